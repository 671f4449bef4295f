// Which names in a file stand for `describe` and `it`.
import type { SyntaxNode } from './parse.ts';

export type Kind = 'suite' | 'test';

const API: [string, Kind][] = [
  ['describe', 'suite'],
  ['it', 'test'],
  ['test', 'test'],
  ['platformTest', 'test'],
  ['xdescribe', 'suite'],
  ['fdescribe', 'suite'],
  ['xit', 'test'],
  ['xtest', 'test'],
  ['fit', 'test'],
];

/** Keys are local names, and `namespace.name` for whole modules. */
export function findTestNames(program: SyntaxNode): Map<string, Kind> {
  const names = new Map(API);

  const bind = (local: string, original: string | undefined, known: Map<string, Kind>): void => {
    const kind = original === undefined ? undefined : known.get(original);
    if (kind) names.set(local, kind);
    else names.delete(local);
  };
  const bindModule = (local: string): void => {
    for (const [name, kind] of API) names.set(`${local}.${name}`, kind);
  };

  // Any module counts, because projects re-export ours from their own helpers.
  const exported = new Map(API);
  for (const statement of program.body as SyntaxNode[]) {
    if (statement.type === 'ImportDeclaration') {
      for (const specifier of statement.specifiers as SyntaxNode[]) {
        const local = nameOf(specifier.local) ?? '';
        if (specifier.type === 'ImportNamespaceSpecifier') bindModule(local);
        else bind(local, nameOf(specifier.imported), exported);
      }
    } else if (statement.type === 'FunctionDeclaration') {
      names.delete(nameOf(statement.id) ?? '');
    } else if (statement.type === 'VariableDeclaration') {
      for (const { id, init } of statement.declarations as { id: SyntaxNode; init: SyntaxNode | null }[]) {
        const local = nameOf(id);
        if (local === undefined) {
          for (const { key, value } of (id.properties ?? []) as SyntaxNode[])
            bind(nameOf(value) ?? '', nameOf(key), exported);
        } else if (nameOf(init?.callee) === 'require') {
          bindModule(local);
        } else {
          bind(local, dottedName(init)?.join('.'), names);
        }
      }
    }
  }
  return names;
}

/** `['it', 'skip']` for `it.skip`; nothing for an expression that is more than names and dots. */
export function dottedName(node: SyntaxNode | null): string[] | undefined {
  const name = nameOf(node);
  if (name !== undefined) return [name];
  if (node?.type !== 'MemberExpression' || node.computed) return undefined;
  const owner = dottedName(node.object as SyntaxNode);
  return owner && [...owner, nameOf(node.property) ?? ''];
}

function nameOf(node: unknown): string | undefined {
  const identifier = node as SyntaxNode | null | undefined;
  return identifier?.type === 'Identifier' ? (identifier.name as string) : undefined;
}
