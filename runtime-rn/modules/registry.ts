// Test files and all that they import live here, apart from Metro's registry, so that they can be evaluated again.
// A module that the engine has not defined is borrowed from the app's bundle.
import { keepingChangesOf } from '../expect/mocks.ts';
import { MISSING } from '../missing.ts';
import { platform } from '../platform/platform.ts';
import type { ModuleDefinition } from '../protocol.ts';
import { requireBundled } from './appBundle.ts';
import { currentMocks, findMock, forgetMocks, type MockTable, type ModuleMock } from './mockTable.ts';

type Exports = Record<string, unknown> | null | undefined;
/** What a module has in place of Metro's ids: a name, or a function that loads one of its own imports. */
type Id = string | null | (() => unknown);
type Require = (id: Id, specifier?: string) => unknown;
type Factory = (
  global: object,
  require: Require,
  importDefault: Require,
  importAll: Require,
  module: { exports: unknown },
  exports: unknown,
  dependencies: Id[],
  jest: object | undefined,
) => void;

interface Entry {
  definition: ModuleDefinition;
  factory?: Factory;
}

type Instance = { exports: unknown } | { error: unknown };
/** What has been evaluated since the last reset. */
type Scope = Map<Entry | ModuleMock, Instance>;

/** Where an import leads. Metro puts imports off until their first use, and a reset meanwhile must not move them. */
interface Origin {
  scope: Scope;
  mocks?: MockTable;
}

/** Expo's Babel preset turns an import from `react-native` into one of these on the web. */
const WEB_EXPORT = /^(.*\/react-native-web\/dist\/(?:cjs\/)?)exports\/(\w+)\/index\.js$/;

const entries = new Map<string, Entry>();
const borrowed = new Map<string, unknown>();
/** Libraries, which no reset reaches. */
const kept: Scope = new Map();
const loading: Entry[] = [];
const creating = new Set<ModuleMock>();
let current: Scope = new Map();
let generation = 0;
let jestFor: ((definition: ModuleDefinition) => object) | undefined;

export function defineModules(definitions: ModuleDefinition[]): void {
  for (const definition of definitions) {
    // A new session sends everything again. A library that it finds unchanged stays loaded.
    const known = entries.get(definition.name);
    if (known?.definition.url === definition.url) known.definition = definition;
    else entries.set(definition.name, { definition });
  }
}

/** A module that names others in calls of `jest` gets a `jest` of its own. */
export function provideJest(create: (definition: ModuleDefinition) => object): void {
  jestFor = create;
}

/** Goes up each time that fresh modules start over. */
export function currentGeneration(): number {
  return generation;
}

/** For a new file: the next import of a fresh module, or of one that threw, evaluates it again. */
export function resetModules(): void {
  forgetMocks();
  startScope();
  for (const [entry, instance] of kept) if ('error' in instance) kept.delete(entry);
}

/** From now on `require` evaluates fresh modules and mocks again. Returns a function that brings the old ones back. */
export function startScope(): () => void {
  const before = current;
  generation += 1;
  current = new Map();
  return () => (current = before);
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
    const { exports } = (current.get(entry) ?? {}) as { exports?: unknown };
    reset.push({ name: entry.definition.name, url: entry.definition.url, exports });
    current.delete(entry);
    for (const dependency of entry.definition.dependencies) names.add(dependency);
  }
  return reset;
}

export function isLoading(): boolean {
  return loading.length > 0;
}

/** What a module that stays loaded does as it loads, it will not do again for the next file. */
export function isLoadingOnce(): boolean {
  return loading[loading.length - 1]?.definition.fresh === false;
}

/** The real module, whatever is mocked. */
export function requireModule(name: string, origin: Origin = { scope: current }): unknown {
  if (name.endsWith(MISSING)) {
    throw new Error(
      `${name.replace(MISSING, '')} cannot be found or built for this target, so only its mock can be imported. Call jest.mock() before anything imports it.`,
    );
  }
  const entry = entries.get(name);
  if (!entry) {
    if (!borrowed.has(name)) borrowed.set(name, requireBundled(name));
    return borrowed.get(name);
  }
  const { fresh } = entry.definition;
  const known = (fresh ? origin.scope : kept).get(entry);
  if (known && 'error' in known) throw known.error;
  if (known) return known.exports;
  if (fresh) return inScope(origin.scope, () => evaluate(entry, origin));
  const load = (): unknown => evaluate(entry, { scope: kept });
  return isLoadingOnce() ? load() : keepingChangesOf(load);
}

export function requireMock(mock: ModuleMock, name: string, scope = current): unknown {
  if (!scope.has(mock)) {
    if (creating.has(mock))
      throw new Error(`The mock of ${name} imports itself. For the real module, use jest.requireActual().`);
    creating.add(mock);
    try {
      scope.set(mock, { exports: inScope(scope, () => mock.create()) });
    } finally {
      creating.delete(mock);
    }
  }
  return (scope.get(mock) as { exports: unknown }).exports;
}

function inScope<T>(scope: Scope, work: () => T): T {
  if (scope === current) return work();
  const before = current;
  current = scope;
  try {
    return work();
  } finally {
    current = before;
  }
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

function evaluate(entry: Entry, { scope, mocks }: Origin): unknown {
  const { definition } = entry;
  const module = { exports: {} };
  const origin = { scope, mocks };
  // Set first, so that a cycle sees the exports so far.
  scope.set(entry, module);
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
      idsOf(definition, origin),
      definition.mocks && jestFor?.(definition),
    );
    return module.exports;
  } catch (error) {
    scope.set(entry, { error });
    throw error;
  } finally {
    origin.mocks ??= currentMocks();
    loading.pop();
  }
}

function idsOf(
  { name: importer, dependencies, fresh, staticImports }: ModuleDefinition,
  origin: Origin,
): Id[] {
  if (!fresh) return dependencies;
  return dependencies.map((name, index) => {
    if (name === null) return null;
    const isStatic = staticImports.includes(index);
    // Among themselves, libraries keep the real ones.
    const load = isInPackage(importer) && isInPackage(name) ? requireModule : requireOrMock;
    return () => load(name, isStatic ? origin : { scope: current });
  });
}

function isInPackage(name: string): boolean {
  return name.includes('node_modules/');
}

export function requireOrMock(name: string, origin: Origin = { scope: current }): unknown {
  const { scope, mocks } = origin;
  const mock = findMock(name, mocks);
  if (mock) return requireMock(mock, name, scope);
  const [, folder, exported] = WEB_EXPORT.exec(name) ?? [];
  const whole = folder === undefined ? undefined : findMock(`${folder}index.js`, mocks);
  if (!whole || exported === undefined) return requireModule(name, origin);
  return { __esModule: true, default: (requireMock(whole, name, scope) as Exports)?.[exported] };
}

function requireId(id: Id, specifier?: string): unknown {
  if (id === null) throw new Error(`Cannot find module '${specifier ?? ''}'`);
  return typeof id === 'function' ? id() : requireModule(id);
}

export function importDefault(id: Id): unknown {
  const exports = requireId(id) as Exports;
  return exports?.__esModule ? exports.default : exports;
}

export function importAll(id: Id): unknown {
  const exports = requireId(id) as Exports;
  return exports?.__esModule ? exports : { ...exports, default: exports };
}

const moduleRequire = Object.assign((id: Id, specifier?: string) => requireId(id, specifier), {
  importDefault,
  importAll,
  context(): never {
    throw new Error('require.context needs transformer.unstable_allowRequireContext in your Metro config.');
  },
});
