// Metro leaves no variable for an import: `Chip` becomes `require(...).Chip` wherever it is used.
// So an expression that is typed in a debugger gets the same treatment.
import { parse } from '@babel/parser';
import type { LinkedModule } from '../bundler/moduleTable.ts';
import { parseSource, type SyntaxNode } from '../discovery/parse.ts';

/** By local name, an expression for the value. `__insituImport` is in runtime-rn/modules/debugging.ts. */
export type Imports = Map<string, string>;

/** Where an identifier names something, and does not read it. */
const NAMING_KEYS = new Set(['id', 'params', 'param', 'label', 'meta']);

export function importsOf({ module, imports }: LinkedModule, nameOf: (file: string) => string): Imports {
  const found: Imports = new Map();
  const parsed = parseSource(module.path, module.source ?? '');
  for (const node of 'program' in parsed ? (parsed.program.body as SyntaxNode[]) : []) {
    if (node.type !== 'ImportDeclaration') continue;
    const { value } = node.source as SyntaxNode;
    // A Babel plugin may have changed the specifier, as aliases do.
    const named = module.dependencies.findIndex(({ name }) => name === value);
    const placed = module.dependencies.findIndex(({ data }) =>
      data.locs.some(({ start }) => start.line === node.loc.start.line),
    );
    const file = imports[named] ?? imports[placed];
    if (!file) continue;
    for (const specifier of node.specifiers as SyntaxNode[]) {
      const values = [nameOf(file), exportedName(specifier)].map((each) => JSON.stringify(each));
      found.set((specifier.local as SyntaxNode).name as string, `__insituImport(${values.join(', ')})`);
    }
  }
  return found;
}

function exportedName({ type, imported }: SyntaxNode): unknown {
  if (type === 'ImportDefaultSpecifier') return 'default';
  if (type === 'ImportNamespaceSpecifier') return '*';
  return (imported as SyntaxNode).name ?? (imported as SyntaxNode).value;
}

/** A variable of the same name wins over the import, and a global does not: a browser has its own `Text`. */
export function withImports(code: string, imports: Imports): string {
  let program: unknown;
  try {
    ({ program } = parse(code, { attachComment: false, allowAwaitOutsideFunction: true }));
  } catch {
    // The app words the error.
    return code;
  }
  const uses = [...readsIn(program)].sort((a, b) => b.start - a.start);
  return uses.reduce((text, { name, start, end, isShorthand }) => {
    const value = imports.get(name);
    if (value === undefined) return text;
    const read = `(typeof ${name} === 'undefined' || ${name} === globalThis.${name} ? ${value} : ${name})`;
    return text.slice(0, start) + (isShorthand ? `${name}: ${read}` : read) + text.slice(end);
  }, code);
}

interface Read {
  name: string;
  start: number;
  end: number;
  isShorthand: boolean;
}

function* readsIn(tree: unknown, isShorthand = false): Generator<Read> {
  if (typeof tree !== 'object' || tree === null) return;
  const node = tree as SyntaxNode & Read;
  if (node.type === 'Identifier') yield { name: node.name, start: node.start, end: node.end, isShorthand };
  for (const [key, child] of Object.entries(node)) {
    const isMemberName = (key === 'property' || key === 'key') && !node.computed;
    const isAssigned =
      (node.type === 'AssignmentExpression' && key === 'left') || node.type === 'UpdateExpression';
    if (key === 'loc' || NAMING_KEYS.has(key) || isMemberName || isAssigned) continue;
    yield* readsIn(child, node.shorthand === true);
  }
}
