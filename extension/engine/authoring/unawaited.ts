// A step whose promise is dropped lets its test go on, or end, before it has done anything.
import type { SyntaxNode } from '../discovery/parse.ts';
import {
  at,
  isFunction,
  listAt,
  nameOf,
  placesAround,
  spanOf,
  type Place,
  type Span,
} from '../discovery/syntax.ts';
import type { Mistake } from './mistakes.ts';
import { declaredBy, type Source } from './source.ts';
import { Steps } from './steps.ts';

const HOOK = /^(before|after)(All|Each)?$/;

export function findUnawaited(source: Source): Mistake[] {
  const steps = new Steps(source);
  return source.places.flatMap((place): Mistake | [] => {
    const step = place.node.type === 'CallExpression' && isDropped(place) && steps.describe(place.node);
    if (!step) return [];
    const body = placesAround(place).find(({ node }) => isFunction(node));
    const message = `${step} is not awaited, so the test goes on before it has finished.`;
    const found = { ...spanOf(place.node), code: 'not-awaited' } as const;
    return isForEachCallback(body)
      ? { ...found, message: `${message} forEach cannot wait: use for…of.` }
      : { ...found, message, fix: body && fixFor(place.node, body, source) };
  });
}

function isDropped({ node, parent }: Place): boolean {
  switch (parent?.node.type) {
    case 'ExpressionStatement':
      return true;
    case 'LogicalExpression':
      return parent.node.right === node && isDropped(parent);
    case 'ConditionalExpression':
      return parent.node.test !== node && isDropped(parent);
    case 'ArrowFunctionExpression':
      return isForEachCallback(parent);
    default:
      return false;
  }
}

function isForEachCallback(body: Place | undefined): boolean {
  return nameOf(at(body?.parent?.node, 'callee', 'property')) === 'forEach';
}

function fixFor(call: SyntaxNode, body: Place, source: Source): Mistake['fix'] {
  const before = (node: SyntaxNode, text: string): Span & { text: string } => {
    const { start } = spanOf(node);
    return { start, end: start, text };
  };
  if (body.node.async) return { title: 'Add await', edits: [before(call, 'await ')] };
  if (!isAwaitedByRunner(body, source)) return undefined;
  return {
    title: 'Add await, and make the function async',
    edits: [before(body.node, 'async '), before(call, 'await ')],
  };
}

/** Making any other function async would only move the mistake to its callers. */
function isAwaitedByRunner({ node, parent }: Place, source: Source): boolean {
  if (!parent || node.generator || node.returnType) return false;
  if (nameOf(at(node, 'key')) === 'waitFor') return true;
  if (nameOf(at(parent.node, 'key')) === 'waitFor') return !parent.node.method;
  const declared = declaredBy(parent.node, source);
  const isBody = declared ? declared.kind === 'test' : HOOK.test(nameOf(at(parent.node, 'callee')) ?? '');
  // Mocha refuses a function that takes `done` and returns a promise too.
  return isBody && (declared?.isTable === true || listAt(node, 'params').length === 0);
}
