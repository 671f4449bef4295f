// What a debugger is told of the app's scripts. Source maps are added here, so the app never carries one.
import { moduleIdIn } from '../bundler/appModules.ts';
import type { Graph, LinkedModule } from '../bundler/moduleTable.ts';
import { importsOf, withImports, type Imports } from './imports.ts';
import type { Params } from './inspector.ts';
import { sourceMapUrlOf } from './sourceMap.ts';

interface Script extends Params {
  scriptId: string;
  url: string;
}

interface Known {
  linked: LinkedModule;
  imports: Imports;
}

export class Scripts {
  private readonly announce: (script: Params) => void;
  /** By module id: what the files of this run are made of. */
  private readonly known = new Map<string, Known>();
  private readonly urls = new Map<unknown, string>();
  /** An app that has run before also holds code from before an edit, in which no breakpoint should bind. */
  private heldBack: Script[] = [];
  private newlyMapped: string[] = [];

  constructor(announce: (script: Params) => void) {
    this.announce = announce;
  }

  expect(graph: Graph, nameOf: (file: string) => string): void {
    for (const linked of graph.modules.values()) {
      const { id, isLibrary } = linked.module;
      if (!this.known.has(id))
        this.known.set(id, {
          linked,
          imports: isLibrary ? (new Map() as Imports) : importsOf(linked, nameOf),
        });
    }
    for (const script of this.heldBack.splice(0)) this.parsed(script);
  }

  parsed(params: Params): void {
    // The map of the app's bundle is huge and has none of our code. With `hasSourceURL`, VS Code would set
    // breakpoints by script id, which lasts for one context and on Hermes loses the condition.
    const script = {
      ...(params as Script),
      sourceMapURL: undefined,
      hasSourceURL: undefined,
      embedderName: undefined,
    };
    const known = this.knownAt(script.url);
    if (!known && script.url.includes('/@insitu/fresh/')) {
      this.heldBack.push(script);
      return;
    }
    this.urls.set(script.scriptId, script.url);
    if (known?.linked.module.source === undefined) return this.announce(script);
    this.newlyMapped.push(script.scriptId);
    this.announce({ ...script, sourceMapURL: sourceMapUrlOf(known.linked.module, known.imports) });
  }

  /** The ids of the project's scripts that were announced since the last call. */
  takeNewlyMapped(): string[] {
    return this.newlyMapped.splice(0);
  }

  hasAnyOfProject(): boolean {
    return [...this.urls.values()].some((url) => this.knownAt(url)?.linked.module.isLibrary === false);
  }

  urlOf(scriptId: unknown): string | undefined {
    return this.urls.get(scriptId);
  }

  /** Hermes keeps no source. */
  codeOf(scriptId: unknown): string | undefined {
    return this.knownAt(this.urlOf(scriptId))?.linked.module.code;
  }

  /** Makes code that is typed in the debugger fit to run in the script at `url`. */
  adapt(code: unknown, url: unknown): unknown {
    const imports = this.knownAt(url)?.imports;
    return imports && typeof code === 'string' ? withImports(code, imports) : code;
  }

  contextEnded(): void {
    this.urls.clear();
    this.heldBack = [];
    this.newlyMapped = [];
  }

  private knownAt(url: unknown): Known | undefined {
    return typeof url === 'string' ? this.known.get(moduleIdIn(url) ?? '') : undefined;
  }
}
