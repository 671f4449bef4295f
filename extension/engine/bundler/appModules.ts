// What one JavaScript context in the app holds, so that it is sent only what it lacks.
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { MockTarget, ModuleDefinition } from '../../../runtime-rn/protocol.ts';
import { foldersUpFrom, isInside, relativePath } from '../../common/paths.ts';
import { RUNTIME_FOLDER } from '../ownFiles.ts';
import { isLibrary, type Module } from './module.ts';
import type { Graph } from './moduleTable.ts';
import { Stamps } from './stamps.ts';

/** It loads `import()` targets through its own `require`, which must be that of our registry. */
const ASYNC_REQUIRE = /[\\/]asyncRequire(Module)?\.[jt]s$/;

type Delta = { modules: ModuleDefinition[] } | { changedButLoaded: string };

export interface Folders {
  projectRoot: string;
  watchFolders: string[];
}

export class AppModules {
  private readonly projectRoot: string;
  private readonly bundled: Set<string>;
  private readonly bundledStamps = new Stamps();
  private readonly sent = new Map<string, { module: Module; signature: string; fresh: boolean }>();
  private readonly sentById = new Map<string, Module>();

  /** `bundled` names the modules that the app booted with. From a bundle of the app's own, only libraries are borrowed. */
  constructor(
    { projectRoot, watchFolders }: Folders,
    { bundled, embedded }: { bundled: string[]; embedded: boolean },
  ) {
    const files = bundled.map((name) => path.resolve(projectRoot, name));
    this.projectRoot = projectRoot;
    this.bundled = new Set(
      files.filter((file) => !ASYNC_REQUIRE.test(file) && (!embedded || isLibrary(file))),
    );
    // The names come from the device, which must not have us look at other files.
    const above = Array.from(foldersUpFrom(projectRoot), (folder) => path.join(folder, 'node_modules'));
    const folders = [...watchFolders, ...above];
    const isOurs = (file: string): boolean => folders.some((each) => isInside(each, file));
    for (const file of this.bundled) if (isOurs(file)) this.bundledStamps.note(file);
  }

  readonly isBorrowed = (file: string): boolean => this.bundled.has(file);

  /** Tests and the runner must share one copy of the runtime. Its chunks are named by their content. */
  hasOurRuntime(): boolean {
    const ours = [...this.bundled].filter((file) => isInside(RUNTIME_FOLDER, file));
    return ours.length > 0 && ours.every((file) => existsSync(file));
  }

  nameOf(file: string): string {
    return relativePath(this.projectRoot, file);
  }

  /** The name of a module of the app's bundle that is no longer as it is on the disk. */
  findChangedInBundle(): string | undefined {
    const [file] = this.bundledStamps.takeChanged();
    return file && this.nameOf(file);
  }

  moduleWithId(id: string): Module | undefined {
    return this.sentById.get(id);
  }

  /** Takes the modules that it returns as sent. */
  delta(graph: Graph): Delta {
    const fresh = freshModules(graph);
    const changed = [...graph.modules.values()]
      .map((linked) => ({ ...linked, fresh: fresh.has(linked.module.path) }))
      .map((entry) => ({
        ...entry,
        signature: JSON.stringify([entry.module.id, entry.fresh, entry.imports, entry.mocks]),
      }))
      .filter(({ module, signature }) => this.sent.get(module.path)?.signature !== signature);

    const loaded = changed.find(({ module }) => this.sent.get(module.path)?.fresh === false);
    if (loaded) return { changedButLoaded: loaded.module.name };

    return {
      modules: changed.map(({ module, imports, mocks, fresh, signature }) => {
        this.sentById.delete(this.sent.get(module.path)?.module.id ?? '');
        this.sentById.set(module.id, module);
        this.sent.set(module.path, { module, signature, fresh });
        const dependencies = imports.map((file) => file && this.nameOf(file));
        const staticImports = module.dependencies.flatMap(({ data }, index) =>
          data.isESMImport && !data.asyncType ? index : [],
        );
        const { name, code } = module;
        const url = urlOf(module, fresh);
        return { name, code, url, dependencies, fresh, staticImports, mocks: mocks && this.byName(mocks) };
      }),
    };
  }

  private byName(targets: Record<string, MockTarget>): Record<string, MockTarget> {
    return Object.fromEntries(
      Object.entries(targets).map(([specifier, { name, required, manual }]) => [
        specifier,
        {
          name: this.nameOf(name),
          required: required && this.nameOf(required),
          manual: manual && this.nameOf(manual),
        },
      ]),
    );
  }
}

/** The project's modules, and every library module that leads to one: it would hold on to the old copy. */
function freshModules({ modules }: Graph): Set<string> {
  const importers = new Map<string | null, Set<string>>();
  const fresh = new Set<string>();
  for (const [file, { module, imports }] of modules) {
    if (!module.isLibrary || module.isShippedMock) fresh.add(file);
    for (const imported of imports)
      importers.set(imported, (importers.get(imported) ?? new Set<string>()).add(file));
  }
  // A Set's iterator also visits what is added on the way.
  for (const file of fresh) for (const importer of importers.get(file) ?? []) fresh.add(importer);
  return fresh;
}

export function moduleIdIn(url: string): string | undefined {
  return /\/@insitu\/(?:fresh|loaded)\/(\w+)\//.exec(url)?.[1];
}

function urlOf({ id, name }: Module, fresh: boolean): string {
  // The name is only there to be read; the id is what is looked up.
  const readable = name.replaceAll('../', '').replace(/[^\w./@-]/g, '_');
  return `/@insitu/${fresh ? 'fresh' : 'loaded'}/${id}/${readable}`;
}
