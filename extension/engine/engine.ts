import path from 'node:path';
import { untilAborted } from '../common/deadline.ts';
import { CONFIG_FILES } from '../common/project.ts';
import { AffectedTests } from './affected.ts';
import type { FileChange } from './bundler/metro.ts';
import { metroSettingsFiles } from './bundler/metroConfig.ts';
import { Stamps } from './bundler/stamps.ts';
import { loadConfig, type LoadedConfig } from './config/load.ts';
import { Catalog } from './discovery/catalog.ts';
import { belongsToProject, surveyProject } from './discovery/testFiles.ts';
import type { FileEvent, RunOutcome, RunRequest, SessionEvent } from './model.ts';
import { requireReactNative } from './packages.ts';
import { Selection } from './selection/selection.ts';
import { refreshApp } from './session/fileLoader.ts';
import { FileRun, type FileRunContext } from './session/fileRun.ts';
import { chooseTarget } from './targets/index.ts';
import { Workbench } from './workbench.ts';

export interface EngineOptions {
  root: string;
  /** Watch the project, so that later runs see its changes. A single run starts sooner without. */
  live: boolean;
  configFile?: string;
  port?: number;
  onEvent: (event: SessionEvent) => void;
  /** Hears which test files a save bears on, once something has run. */
  onAffected?: (testFiles: string[] | 'all') => void;
}

export interface RunOptions {
  onEvent: (event: FileEvent) => void;
  signal: AbortSignal;
}

/** Runs one project's tests, and keeps Metro and the app alive between runs. */
export class Engine {
  private readonly options: EngineOptions;
  private readonly catalog: Catalog;
  private readonly affected = new AffectedTests();
  private readonly ending = new AbortController();
  private readonly settingsFiles: string[];
  private readonly settingsStamps = new Stamps();
  private config: LoadedConfig | undefined;
  private workbench: Workbench | undefined;
  private runs: Promise<unknown> = Promise.resolve();
  private configuring: Promise<unknown> = Promise.resolve();

  constructor(options: EngineOptions) {
    const { root, configFile } = options;
    this.options = options;
    this.catalog = new Catalog(root);
    this.settingsFiles = [
      ...(configFile ? [configFile] : CONFIG_FILES.map((name) => path.join(root, name))),
      ...metroSettingsFiles(root),
    ];
  }

  /** Whether saves are being heard, so that a run which could not start may be tried again after one. */
  get isWatching(): boolean {
    return this.options.live && this.workbench?.isBroken === false;
  }

  async warmUp(target?: string): Promise<void> {
    const config = await this.configure();
    await this.ensureWorkbench().session(chooseTarget(config, target)).ready();
  }

  /** Runs take turns. Rejects if the run could not be carried out. */
  async run(request: RunRequest, options: RunOptions): Promise<RunOutcome> {
    const signal = AbortSignal.any([options.signal, this.ending.signal]);
    const earlier = this.runs;
    const run = untilAborted(earlier, signal).then(() => this.runNow(request, { ...options, signal }));
    this.runs = Promise.allSettled([earlier, run]).then(() => undefined);
    try {
      return await run;
    } catch (error) {
      if (signal.aborted) return { status: 'cancelled', unmatched: [] };
      throw error;
    }
  }

  async dispose(): Promise<void> {
    this.ending.abort();
    await this.runs;
    await this.workbench?.dispose();
  }

  private async runNow(request: RunRequest, { onEvent, signal }: RunOptions): Promise<RunOutcome> {
    const { root } = this.options;
    const config = await untilAborted(this.configure(), signal);
    const named = chooseTarget(config, request.target);
    const { platform } = named.target;
    const selection = new Selection(root, request);
    const waiting = selection.chooseFiles(this.findTestFiles(request), platform);
    if (waiting.length === 0 && !this.options.live)
      return { status: 'failed', unmatched: selection.unmatched(platform) };

    const begin = (file: string): FileRun =>
      new FileRun(this.catalog.read(file) ?? { path: file, tests: [] }, selection, (event) =>
        onEvent({ ...event, target: named.name, file }),
      );

    let hasFailed = false;
    try {
      const workbench = this.ensureWorkbench();
      const session = workbench.session(named);
      await session.ready(signal);
      const bundler = await workbench.bundler;
      const context: FileRunContext = {
        session,
        bundler,
        config,
        signal,
        retries: request.retries ?? 0,
        bail: request.bail ?? false,
        onSessionEvent: this.options.onEvent,
        onGraph: (file, graph) => this.affected.note(file, graph),
      };
      await untilAborted(bundler.refresh(), signal);
      await refreshApp(context);

      for (let file = waiting.shift(); file !== undefined; file = waiting.shift()) {
        const fileRun = begin(file);
        await fileRun.run(context).finally(() => fileRun.end());
        hasFailed ||= fileRun.results.hasFailed;
        if (hasFailed && request.bail) return { status: 'failed', unmatched: [] };
      }
    } finally {
      for (const file of waiting) begin(file).end();
    }
    const unmatched = selection.unmatched(platform);
    return { status: hasFailed || unmatched.length > 0 ? 'failed' : 'passed', unmatched };
  }

  /** A click on one test should not cost a walk of the whole project. */
  private findTestFiles({ include }: RunRequest): string[] {
    const { root } = this.options;
    const named = [...new Set(include.map((selector) => selector.path))];
    const areFiles =
      named.length > 0 && named.every((file) => belongsToProject(root, file) && this.catalog.read(file));
    return areFiles ? named : surveyProject(root).files;
  }

  /** The config as it is on the disk now. A change to it, or to Metro's or Babel's, stops what ran under the old one. */
  private configure(): Promise<LoadedConfig> {
    const configured = this.configuring.then(async () => {
      if (this.settingsStamps.takeChanged().length > 0) this.config = undefined;
      if (this.config) return this.config;
      for (const file of this.settingsFiles) this.settingsStamps.note(file);
      const config = await loadConfig(this.options.root, this.options.configFile);
      await this.workbench?.dispose();
      this.workbench = undefined;
      this.config = config;
      return config;
    });
    this.configuring = configured.catch(() => undefined);
    return configured;
  }

  private ensureWorkbench(): Workbench {
    const { root, live, port, onEvent } = this.options;
    this.ending.signal.throwIfAborted();
    requireReactNative(root);
    if (this.workbench?.isBroken) void this.workbench.dispose();
    if (this.workbench?.isBroken !== false) {
      this.workbench = new Workbench({
        root,
        live,
        port,
        onEvent,
        onChange: (changes) => this.onChange(changes),
      });
    }
    return this.workbench;
  }

  private onChange(changes: FileChange[]): void {
    const { root, onAffected } = this.options;
    if (!onAffected) return;
    if (changes.some((change) => this.settingsFiles.includes(change.path))) return onAffected('all');
    const testFiles = this.affected.by(changes).filter((file) => belongsToProject(root, file));
    if (testFiles.length > 0) onAffected(testFiles);
  }
}
