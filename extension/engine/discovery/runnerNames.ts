// Which names in a file declare tests of another runner, such as tape.
import type { RunnerSyntax } from '../plugins/public.ts';
import { dottedName } from './names.ts';
import type { SyntaxNode } from './parse.ts';

/** Keys are local names, and `local.name` for a whole module's exports. */
export function findRunnerNames(program: SyntaxNode, runners: RunnerSyntax[]): Map<string, RunnerSyntax> {
  const names = new Map<string, RunnerSyntax>();
  const bind = (local: unknown, source: unknown, exported: string): void => {
    const name = dottedName(local as SyntaxNode)?.join('.');
    const runner = runners.find(({ module }) => module === (source as SyntaxNode | undefined)?.value);
    if (!runner || name === undefined) return;
    if (runner.tests.includes(exported)) names.set(name, runner);
    if (exported === 'default') for (const each of runner.tests) names.set(`${name}.${each}`, runner);
  };
  const exportIn = (node: unknown): string =>
    ((node as SyntaxNode | undefined)?.name as string | undefined) ?? 'default';

  for (const statement of program.body as SyntaxNode[]) {
    if (statement.type === 'ImportDeclaration') {
      for (const { local, imported } of statement.specifiers as SyntaxNode[])
        bind(local, statement.source, exportIn(imported));
    }
    for (const { id, init } of (statement.declarations ?? []) as {
      id: SyntaxNode;
      init: SyntaxNode | null;
    }[]) {
      const call = (init?.type === 'MemberExpression' ? init.object : init) as SyntaxNode | null;
      if ((call?.callee as SyntaxNode | undefined)?.name !== 'require') continue;
      const [source] = call?.arguments as SyntaxNode[];
      bind(id, source, exportIn(init?.property));
      for (const { key, value } of (id.properties ?? []) as SyntaxNode[])
        if (key) bind(value, source, exportIn(key));
    }
  }
  return names;
}
