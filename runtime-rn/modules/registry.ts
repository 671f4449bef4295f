// Test files and all that they import live here, apart from Metro's registry, so that they can be evaluated again.
// A module that the engine has not defined is borrowed from the app's bundle.
import { keepingChangesOf } from '../expect/mocks.ts';
import { platform } from '../platform/platform.ts';
import type { ModuleDefinition } from '../protocol.ts';
import { requireBundled } from './appBundle.ts';

type Exports = Record<string, unknown> | null | undefined;
type Require = (name: string | null, specifier?: string) => unknown;
type Factory = (
  global: object,
  require: Require,
  importDefault: Require,
  importAll: Require,
  module: { exports: unknown },
  exports: unknown,
  dependencies: ModuleDefinition['dependencies'],
) => void;

interface Entry {
  definition: ModuleDefinition;
  factory?: Factory;
  module?: { exports: unknown };
  thrown?: { error: unknown };
}

const entries = new Map<string, Entry>();
const borrowed = new Map<string, unknown>();
const loading: Entry[] = [];
let generation = 0;

export function defineModules(definitions: ModuleDefinition[]): void {
  for (const definition of definitions) {
    // A new session sends everything again. A library that it finds unchanged stays loaded.
    const known = entries.get(definition.name);
    if (known?.definition.url === definition.url) known.definition = definition;
    else entries.set(definition.name, { definition });
  }
}

/** Goes up each time that fresh modules start over. */
export function currentGeneration(): number {
  return generation;
}

/** The next import of a fresh module, or of one that threw, evaluates it again. */
export function resetModules(): void {
  generation += 1;
  for (const entry of entries.values()) {
    if (entry.definition.fresh) entry.module = undefined;
    entry.thrown = undefined;
  }
}

/** Makes this module start over, with the fresh ones that it imports. Returns them as they were. */
export function resetModulesUnder(name: string): { name: string; url: string; exports: unknown }[] {
  generation += 1;
  const names = new Set<string | null>([name]);
  const reset = [];
  // A Set's iterator also visits what is added on the way.
  for (const each of names) {
    const entry = entries.get(each ?? '');
    if (!entry?.definition.fresh) continue;
    reset.push({ name: entry.definition.name, url: entry.definition.url, exports: entry.module?.exports });
    entry.module = undefined;
    entry.thrown = undefined;
    for (const dependency of entry.definition.dependencies) names.add(dependency);
  }
  return reset;
}

/** What a module that stays loaded does as it loads, it will not do again for the next file. */
export function isLoadingOnce(): boolean {
  return loading[loading.length - 1]?.definition.fresh === false;
}

export function requireModule(name: string | null, specifier?: string): unknown {
  if (name === null) throw new Error(`Cannot find module '${specifier ?? ''}'`);
  const entry = entries.get(name);
  if (!entry) {
    if (!borrowed.has(name)) borrowed.set(name, requireBundled(name));
    return borrowed.get(name);
  }
  if (entry.thrown) throw entry.thrown.error;
  if (entry.module) return entry.module.exports;
  const startsLoadingOnce = !entry.definition.fresh && !isLoadingOnce();
  return (startsLoadingOnce ? keepingChangesOf(() => evaluate(entry)) : evaluate(entry)).exports;
}

/** Runs none of them. */
export function compileFreshModules(): void {
  for (const entry of entries.values()) {
    try {
      if (entry.definition.fresh) factoryOf(entry);
    } catch {
      // It throws again when it is imported, where the error belongs.
    }
  }
}

function factoryOf(entry: Entry): Factory {
  const { code, url } = entry.definition;
  return (entry.factory ??= (0, eval)(`${code}\n//# sourceURL=${platform().serverUrl}${url}`) as Factory);
}

function evaluate(entry: Entry): { exports: unknown } {
  const { dependencies } = entry.definition;
  const module = { exports: {} };
  // Set first, so that a cycle sees the exports so far.
  entry.module = module;
  loading.push(entry);
  try {
    factoryOf(entry).call(
      undefined,
      globalThis,
      moduleRequire,
      importDefault,
      importAll,
      module,
      module.exports,
      dependencies,
    );
    return module;
  } catch (error) {
    entry.module = undefined;
    entry.thrown = { error };
    throw error;
  } finally {
    loading.pop();
  }
}

export function importDefault(name: string | null): unknown {
  const exports = requireModule(name) as Exports;
  return exports?.__esModule ? exports.default : exports;
}

export function importAll(name: string | null): unknown {
  const exports = requireModule(name) as Exports;
  return exports?.__esModule ? exports : { ...exports, default: exports };
}

const moduleRequire = Object.assign(
  (name: string | null, specifier?: string) => requireModule(name, specifier),
  {
    importDefault,
    importAll,
    context(): never {
      throw new Error('require.context needs transformer.unstable_allowRequireContext in your Metro config.');
    },
  },
);
