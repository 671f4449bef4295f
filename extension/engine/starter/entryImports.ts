// Tests skip the app's entry, so what it imports for effect (polyfills, gesture-handler, styles) goes in a setup file.
import { statSync } from 'node:fs';
import path from 'node:path';
import { relativePath } from '../../common/paths.ts';
import { readText } from '../../common/text.ts';
import { parseSource, type SyntaxNode } from '../discovery/parse.ts';
import { readExpoConfig } from '../inference/expo.ts';
import { dependsOn, readManifest } from '../inference/manifest.ts';

const ENDINGS = ['', '/index'].flatMap((folder) =>
  ['', '.tsx', '.ts', '.jsx', '.js'].map((type) => folder + type),
);
const ROUTER_ENTRY = /(^|\/)expo-router\/entry/;
const EXPO_ENTRY = /(^|\/)expo\/AppEntry/;
const STARTS_APP =
  /\b(registerComponent|registerRootComponent|renderRootComponent)\(|expo-router\/entry|expo\/AppEntry/;

/** The folder whose every file expo-router takes for a route. */
export function findRouterRoot(root: string): string | undefined {
  if (!dependsOn(root, 'expo-router')) return undefined;
  const usual = statSync(path.join(root, 'src/app'), { throwIfNoEntry: false }) ? 'src/app' : 'app';
  return path.resolve(root, readExpoConfig(root).extra?.router?.root ?? usual);
}

/** Specifiers that work from the project's folder, in the order in which the app loads them. */
export function findSideEffectImports(root: string): string[] {
  const visited = new Set<string>();

  function importsOf(file: string | undefined): string[] {
    if (file === undefined || visited.has(file)) return [];
    visited.add(file);
    return bareImportsIn(file).flatMap((specifier) => {
      const local = specifier.startsWith('.') ? path.resolve(path.dirname(file), specifier) : undefined;
      const source = findSource(local);
      // What starts the app stays out, and is searched in its turn.
      const inner =
        behindExpoEntry(specifier) ??
        (source && STARTS_APP.test(readText(source)) ? importsOf(source) : undefined);
      return inner ?? (local ? relativePath(root, local).replace(/^(?!\.\.\/)/, './') : specifier);
    });
  }

  function behindExpoEntry(specifier: string): string[] | undefined {
    if (ROUTER_ENTRY.test(specifier))
      return importsOf(findSource(path.join(findRouterRoot(root) ?? root, '_layout')));
    return EXPO_ENTRY.test(specifier) ? importsOf(findSource(path.join(root, 'App'))) : undefined;
  }

  const index = findSource(path.join(root, 'index'));
  const { main = index ?? 'expo/AppEntry' } = readManifest(root);
  return [...new Set(behindExpoEntry(main) ?? importsOf(findSource(path.resolve(root, main)) ?? index))];
}

function findSource(base: string | undefined): string | undefined {
  const isFile = (file: string): boolean => {
    try {
      return statSync(file).isFile();
    } catch {
      return false;
    }
  };
  return base && ENDINGS.map((ending) => base + ending).find(isFile);
}

/** `import 'x'` and `require('x');` at the top level. */
function bareImportsIn(file: string): string[] {
  const parsed = parseSource(file, readText(file));
  const statements = 'program' in parsed ? (parsed.program.body as SyntaxNode[]) : [];
  return statements.flatMap((statement) => {
    const { source, specifiers, expression } = statement as SyntaxNode & {
      source?: { value: unknown };
      specifiers?: unknown[];
      expression?: { callee?: { name?: string }; arguments?: { value?: unknown }[] };
    };
    const imported =
      statement.type === 'ImportDeclaration' && specifiers?.length === 0 ? source?.value : undefined;
    const specifier = expression?.callee?.name === 'require' ? expression.arguments?.[0]?.value : imported;
    return typeof specifier === 'string' ? specifier : [];
  });
}
