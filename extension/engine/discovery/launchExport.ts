// `export const launch = { ... }` has to be known before the app starts, so it is read from the source.
import type { TestFile } from '../model.ts';
import { withoutTypes, type SyntaxNode } from './parse.ts';

const NOT_LITERAL = Symbol('not a literal');

export function findLaunchExport(program: SyntaxNode): TestFile['launch'] {
  const declarators = (program.body as SyntaxNode[])
    .filter(({ type }) => type === 'ExportNamedDeclaration')
    .flatMap(({ declaration }) => ((declaration as SyntaxNode | null)?.declarations ?? []) as SyntaxNode[]);
  const found = declarators.find(({ id }) => (id as SyntaxNode).name === 'launch');
  if (!found) return undefined;
  const value = found.init ? valueOf(found.init as SyntaxNode) : NOT_LITERAL;
  const { line, column } = found.loc.start;
  return { position: { line, column: column + 1 }, value: value === NOT_LITERAL ? undefined : value };
}

function valueOf(given: SyntaxNode): unknown {
  const node = withoutTypes(given);
  if (['string', 'number', 'boolean'].includes(typeof node.value)) return node.value;
  if (node.type === 'UnaryExpression' && node.operator === '-') {
    const operand = valueOf(node.argument as SyntaxNode);
    return typeof operand === 'number' ? -operand : NOT_LITERAL;
  }
  if (node.type !== 'ObjectExpression') return NOT_LITERAL;

  const entries = (node.properties as SyntaxNode[]).map(({ key, value, computed }) =>
    key && value && !computed
      ? [(key as SyntaxNode).name ?? (key as SyntaxNode).value, valueOf(value as SyntaxNode)]
      : ['', NOT_LITERAL],
  );
  return entries.some(([, value]) => value === NOT_LITERAL) ? NOT_LITERAL : Object.fromEntries(entries);
}
