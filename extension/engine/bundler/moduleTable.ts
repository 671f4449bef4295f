// One platform's modules, shared by all test files. Metro's own graphs would hold React Native once per file.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parseExpression } from '@babel/parser';
import { MISSING, type MockTarget } from '../../../runtime-rn/protocol.ts';
import type { FileChange } from '../../common/affected.ts';
import type { Failure } from '../model.ts';
import { readSourceFile } from '../sourceFiles.ts';
import { importFailure, transformFailure } from './buildFailures.ts';
import type { FileMapSync } from './fileMapSync.ts';
import type { Compiler, Dependency, Resolved } from './metro.ts';
import { findMockTargets, missingPath, type MockTargets } from './mockTargets.ts';
import { Module, isLibrary, isMadeUp } from './module.ts';
import { adaptIfMsw } from './msw.ts';
import { Stamps } from './stamps.ts';

export interface LinkedModule {
  module: Module;
  /** Paths, in the order of `module.dependencies`. Null is one that is allowed to be missing. */
  imports: (string | null)[];
  /** By path too. */
  mocks?: Record<string, MockTarget>;
}

/** What some entries need, by path, beyond what the app's bundle has. */
export interface Graph {
  modules: Map<string, LinkedModule>;
  /** Every file that was reached, also one that did not build. */
  files: Set<string>;
  /** Those that `require.context` lists. */
  folders: Set<string>;
  failures: Failure[];
}

interface ModuleTableOptions {
  projectRoot: string;
  compiler: Compiler;
  /** Absent when nothing is watched. */
  sync: FileMapSync | undefined;
}

export class ModuleTable {
  private readonly options: ModuleTableOptions;
  private readonly modules = new Map<string, Promise<Module>>();
  private readonly stamps = new Stamps();
  /** Valid until the file map changes. */
  private resolutions = new WeakMap<Module, (Resolved | null)[]>();
  /** Those whose code depends on other files than their own. */
  private readonly generated = new Set<string>();

  constructor(options: ModuleTableOptions) {
    this.options = options;
  }

  /** Drops the modules whose files have changed. */
  refresh(): void {
    const changed = this.stamps.takeChanged();
    for (const file of changed) this.modules.delete(file);
    if (changed.length > 0) this.forgetGenerated();
  }

  /** For what Metro's watcher reports. NativeWind changes a library's module in memory, and tells only that. */
  hear(changes: FileChange[]): void {
    this.resolutions = new WeakMap();
    this.forgetGenerated();
    for (const { path: file } of changes) if (isLibrary(file)) this.modules.delete(file);
  }

  /** The first of these imports that resolves from the folder. */
  resolveFirst(folder: string, names: string[]): string | undefined {
    for (const name of names) {
      try {
        return this.options.compiler.resolve(path.join(folder, 'package.json'), { name, data: { locs: [] } })
          .path;
      } catch {
        // The next may.
      }
    }
    return undefined;
  }

  async graph(entries: string[], isBorrowed: (file: string) => boolean): Promise<Graph> {
    const { sync } = this.options;
    const graph = await this.traverse(entries, isBorrowed);
    // A file that was created a moment ago may be the one that is missing, or a better match.
    if (!sync || !(sync.isBehind || graph.failures.some(({ kind }) => kind === 'import'))) return graph;
    await sync.catchUp();
    return this.traverse(entries, isBorrowed);
  }

  /** A module that a mock stands in for need not build, or be there at all: on the web it often is native-only. */
  private async traverse(entries: string[], isBorrowed: (file: string) => boolean): Promise<Graph> {
    const { graph, replaced } = await this.traverseWithout(new Set(), entries, isBorrowed);
    if (graph.failures.length === 0 || replaced.size === 0) return graph;
    return (await this.traverseWithout(replaced, entries, isBorrowed)).graph;
  }

  private async traverseWithout(
    leftOut: Set<string>,
    entries: string[],
    isBorrowed: (file: string) => boolean,
  ): Promise<{ graph: Graph; replaced: Set<string> }> {
    const graph: Graph = { modules: new Map(), files: new Set(), folders: new Set(), failures: [] };
    const mocked: MockTargets[] = [];

    const visit = async (target: Resolved): Promise<void> => {
      if (graph.files.has(target.path) || isBorrowed(target.path) || target.path.endsWith(MISSING)) return;
      graph.files.add(target.path);
      if (target.folder !== undefined) graph.folders.add(target.folder);
      let module: Module;
      try {
        module = await this.load(target);
      } catch (error) {
        // Not kept: the cause may lie outside the file.
        this.modules.delete(target.path);
        graph.failures.push(transformFailure(error, target.path));
        return;
      }
      const skipped = module.isLibrary ? new Set<string>() : leftOut;
      const resolved = this.resolveImports(module, graph.failures, skipped).map((each) =>
        each && skipped.has(each.path) && !each.path.endsWith(MISSING) ? { path: each.path + MISSING } : each,
      );
      const targets = this.mockTargetsOf(module, graph.failures);
      if (targets) mocked.push(targets);
      const imports = resolved.map((each) => each?.path ?? null);
      graph.modules.set(module.path, { module, imports, mocks: targets?.bySpecifier });
      // `require.resolveWeak` names a module without asking for it.
      const wanted = resolved.filter((_, index) => module.dependencies[index]?.data.asyncType !== 'weak');
      wanted.push(...(targets?.needed ?? []).map((file) => ({ path: file })));
      await Promise.all(wanted.filter((each) => each !== null).map(visit));
    };

    await Promise.all(entries.map((entry) => visit({ path: entry })));
    const needed = new Set(mocked.flatMap((targets) => targets.needed));
    const replaced = mocked.flatMap((targets) => targets.replaced).filter((file) => !needed.has(file));
    return { graph, replaced: new Set(replaced) };
  }

  private forgetGenerated(): void {
    for (const file of this.generated) this.modules.delete(file);
    this.generated.clear();
  }

  private mockTargetsOf(module: Module, failures: Failure[]): MockTargets | undefined {
    if (module.jestCalls.length === 0) return undefined;
    const { projectRoot, compiler, sync } = this.options;
    const resolve = (from: string, dependency: Dependency): string => {
      const target = compiler.resolve(from, dependency);
      this.noteFolders(target);
      return target.path;
    };
    return findMockTargets(
      module,
      { projectRoot, resolve, dependOn: (folder) => sync?.dependOn(folder) },
      failures,
    );
  }

  private load(target: Resolved): Promise<Module> {
    const module = this.modules.get(target.path) ?? this.transform(target);
    this.modules.set(target.path, module);
    return module;
  }

  private async transform({ path: file, source: generated }: Resolved): Promise<Module> {
    if (generated) this.generated.add(file);
    else this.stamps.note(file);
    const source = generated ?? (isMadeUp(file) ? undefined : adaptIfMsw(file, readSource(file)));
    if (source && file.endsWith('.json')) requireExpression(source);
    const transformed = await this.options.compiler.transform(file, source);
    // Tailwind builds a style sheet from the class names in all other files.
    if (transformed.output.some(({ data }) => data.css?.skipCache)) this.generated.add(file);
    return new Module(file, source, transformed, this.options);
  }

  private resolveImports(module: Module, failures: Failure[], mocked: Set<string>): (Resolved | null)[] {
    const known = this.resolutions.get(module);
    if (known) return known;

    let isComplete = true as boolean;
    const resolved = module.dependencies.map((dependency) => {
      try {
        const target = this.options.compiler.resolve(module.path, dependency);
        this.noteFolders(target);
        return target;
      } catch (error) {
        const missing = missingPath(module.path, dependency.name, this.options.projectRoot);
        isComplete &&= dependency.data.isOptional === true && !mocked.has(missing);
        if (mocked.has(missing)) return { path: missing };
        if (!dependency.data.isOptional) failures.push(importFailure(error, module, dependency));
        return null;
      }
    });
    if (isComplete) this.resolutions.set(module, resolved);
    return resolved;
  }

  private noteFolders({ path: file, folder }: Resolved): void {
    const { sync } = this.options;
    if (!sync || isLibrary(file)) return;
    if (folder !== undefined) return sync.dependOn(folder, { recursive: true });
    sync.dependOn(path.dirname(file));
    // A new `Cart.tsx` would win over `Cart/index.tsx`.
    if (path.basename(file).startsWith('index.')) sync.dependOn(path.dirname(path.dirname(file)));
  }
}

function readSource(file: string): Buffer {
  if (!/\.([cm]?[jt]sx?|json)$/.test(file)) return readFileSync(file);
  return Buffer.from(readSourceFile(file, isLibrary(file) || file.endsWith('.json') ? Infinity : undefined));
}

/** Metro pastes JSON in unread, so a mistake would show only in the app, and in the file that imports it. */
function requireExpression(source: Buffer): void {
  try {
    JSON.parse(source.toString());
  } catch {
    parseExpression(source.toString());
  }
}
