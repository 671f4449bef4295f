import type { Position, TestNode } from '../model.ts';
import { IdMaker } from './ids.ts';
import { dottedName, findTestNames, type Kind } from './names.ts';
import type { SyntaxNode } from './parse.ts';

/** Code in these may run any number of times. */
const REPEATING =
  /^(For(In|Of)?Statement|(Do)?WhileStatement|(Arrow)?Function(Expression|Declaration)|(Object|Class)Method)$/;
const MODIFIERS = ['skip', 'only', 'todo'] as const;

interface Declaration {
  kind: Kind;
  modifier: TestNode['modifier'];
  each: boolean;
}

interface Scope {
  parentId: string | undefined;
  siblings: TestNode[];
  dynamic: boolean;
}

export function findTests(program: SyntaxNode, text: string): TestNode[] {
  const names = findTestNames(program);
  const ids = new IdMaker();
  let lines: string[] | undefined;

  function visit(node: SyntaxNode, scope: Scope): void {
    const declaration =
      node.type === 'CallExpression' ? readDeclaration(node.callee as SyntaxNode, names) : undefined;
    const [titleNode, body] = declaration ? (node.arguments as SyntaxNode[]) : [];
    if (!declaration || !titleNode) {
      visitChildren(node, REPEATING.test(node.type) ? { ...scope, dynamic: true } : scope);
      return;
    }

    const { kind, modifier, each } = declaration;
    const literal = literalText(titleNode);
    const title = literal ?? sourceOf(titleNode);
    const dynamic = scope.dynamic || each || literal === undefined;
    const id = ids.next(scope.parentId, dynamic ? `${kind}*` : kind, [title]);
    const children: TestNode[] = [];
    scope.siblings.push({
      id,
      kind,
      title,
      dynamic,
      modifier,
      start: toPosition(node.loc.start),
      end: toPosition(node.loc.end),
      children,
    });
    if (kind === 'suite' && body) visitChildren(body, { parentId: id, siblings: children, dynamic });
  }

  function visitChildren(node: SyntaxNode, scope: Scope): void {
    for (const key in node) {
      const value = node[key];
      if (typeof value !== 'object' || key === 'loc' || key === 'parent') continue;
      for (const child of Array.isArray(value) ? (value as unknown[]) : [value]) {
        if (typeof (child as Partial<SyntaxNode> | null)?.type === 'string')
          visit(child as SyntaxNode, scope);
      }
    }
  }

  function sourceOf({ loc: { start, end } }: SyntaxNode): string {
    lines ??= text.split(/\r\n|[\n\r\u2028\u2029]/);
    const covered = lines.slice(start.line - 1, end.line);
    covered.push(covered.pop()?.slice(0, end.column) ?? '');
    return covered
      .join(' ')
      .slice(start.column)
      .replace(/\s+/g, ' ')
      .replace(/^`(.*)`$/, '$1');
  }

  const tests: TestNode[] = [];
  visitChildren(program, { parentId: undefined, siblings: tests, dynamic: false });
  return tests;
}

function readDeclaration(callee: SyntaxNode, names: Map<string, Kind>): Declaration | undefined {
  // `it.each(rows)(...)` and it.each`table`(...) call what another call returns.
  const inner =
    callee.type === 'CallExpression'
      ? callee.callee
      : callee.type === 'TaggedTemplateExpression'
        ? callee.tag
        : undefined;
  const parts = dottedName((inner as SyntaxNode | undefined) ?? callee);
  const each = inner !== undefined;
  if (!parts || (each && parts.pop() !== 'each')) return undefined;

  const modifier = MODIFIERS.find((name) => name === parts.at(-1));
  const kind = names.get((modifier ? parts.slice(0, -1) : parts).join('.'));
  return kind && { kind, modifier, each };
}

function literalText(node: SyntaxNode): string | undefined {
  if (typeof node.value === 'string') return node.value;
  if (node.type === 'TemplateLiteral') {
    const [only, ...others] = node.quasis as { value: { cooked: string } }[];
    return others.length === 0 ? only?.value.cooked : undefined;
  }
  if (node.type !== 'BinaryExpression' || node.operator !== '+') return undefined;
  const [left, right] = [literalText(node.left as SyntaxNode), literalText(node.right as SyntaxNode)];
  return left === undefined || right === undefined ? undefined : left + right;
}

function toPosition({ line, column }: { line: number; column: number }): Position {
  return { line, column: column + 1 };
}
