// Hermes takes an `await` for the function's return, so a step over one would leave the test and never come back.
import { parse } from '@babel/parser';
import type { SyntaxNode } from '../discovery/parse.ts';
import type { Inspector, ScriptLocation } from './inspector.ts';

type Point = SyntaxNode['loc']['start'];

const FUNCTION = /Function|Method$/;
/** Babel turns each `await` into a `yield`, unless it is told not to. */
const SUSPENDS = /^(Await|Yield)Expression$/;
/** Blocks and `try` have no code of their own to stop at. */
const STATEMENT = /^(?!Block|Empty|Try|Labeled).*Statement$|^VariableDeclaration$/;

/** Ends such a step with breakpoints of our own, on the function's other statements. */
export class AwaitSteps {
  private idsInApp: unknown[] = [];

  /** False if the step needs no help, or no statement could end it. `code` is that of the script at `from`. */
  async prepare(inspector: Inspector, from: ScriptLocation, code: string): Promise<boolean> {
    const ends = endsOfStep(code, { line: from.lineNumber + 1, column: from.columnNumber ?? 0 });
    const set = ends.map(async ({ line, column }) => {
      const location = { scriptId: from.scriptId, lineNumber: line - 1, columnNumber: column };
      this.idsInApp.push((await inspector.send('Debugger.setBreakpoint', { location })).breakpointId);
    });
    // Hermes refuses one where the person has their own, which then ends the step.
    await Promise.allSettled(set);
    return ends.length > 0;
  }

  /** With no `inspector`, they have gone with the app. */
  end(inspector: Inspector | undefined): void {
    for (const breakpointId of this.idsInApp.splice(0))
      void inspector?.send('Debugger.removeBreakpoint', { breakpointId }).catch(() => undefined);
  }
}

function endsOfStep(code: string, at: Point): Point[] {
  const holdsIt = ({ loc }: SyntaxNode): boolean => !isBefore(at, loc.start) && isBefore(at, loc.end);
  const program = parse(code, { attachComment: false, errorRecovery: true }).program as unknown as SyntaxNode;
  const owner = nodesIn(program, holdsIt).findLast((node) => FUNCTION.test(node.type) && holdsIt(node));
  if (!owner) return [];
  const statements = nodesIn(owner, ({ type }) => !FUNCTION.test(type)).filter(isStatement);
  const current = statements.findLast(holdsIt);
  const parts = current ? nodesIn(current, (node) => !FUNCTION.test(node.type) && !isStatement(node)) : [];
  if (!parts.some(({ type }) => SUSPENDS.test(type))) return [];
  return statements.filter((node) => node !== current).map(({ loc }) => loc.start);
}

/** Outer ones first. It looks inside those that `isEntered`. */
function nodesIn(parent: SyntaxNode, isEntered: (node: SyntaxNode) => boolean): SyntaxNode[] {
  const children = Object.values(parent).flat().filter(isNode);
  return children.flatMap((node) => (isEntered(node) ? [node, ...nodesIn(node, isEntered)] : [node]));
}

function isNode(value: unknown): value is SyntaxNode {
  return typeof (value as Partial<SyntaxNode> | null | undefined)?.type === 'string';
}

function isStatement({ type }: SyntaxNode): boolean {
  return STATEMENT.test(type);
}

function isBefore(a: Point, b: Point): boolean {
  return a.line < b.line || (a.line === b.line && a.column < b.column);
}
