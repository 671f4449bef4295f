import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Affected, FileChange } from '../common/affected.ts';
import { untilAborted } from '../common/deadline.ts';
import { InsituError } from '../common/errors.ts';
import { CONFIG_FILES } from '../common/project.ts';
import { AffectedTests } from './affected.ts';
import { metroSettingsFiles } from './bundler/metroConfig.ts';
import { Stamps } from './bundler/stamps.ts';
import { loadConfig, type LoadedConfig } from './config/load.ts';
import { Pauses } from './inspect/pauses.ts';
import type { DeviceInfo, FileEvent, RunOutcome, RunRequest, SessionEvent, TargetInfo } from './model.ts';
import { Plugins } from './plugins/plugins.ts';
import { findTestFiles } from './run/findTestFiles.ts';
import { TargetRun } from './run/targetRun.ts';
import { Selection } from './selection/selection.ts';
import type { Session } from './session/session.ts';
import { Setup, type TargetChoice } from './setup.ts';
import { baselineFolderOf, listDevices, listTargets, type NamedTarget } from './targets/index.ts';

export interface EngineOptions {
  root: string;
  /** Watch the project, so that later runs see its changes. A single run starts sooner without. */
  live: boolean;
  configFile?: string;
  port?: number;
  onEvent: (event: SessionEvent) => void;
  /** Hears which test files a save bears on, once something has run. */
  onAffected?: (testFiles: Affected) => void;
}

export interface RunOptions {
  onEvent: (event: FileEvent) => void;
  signal: AbortSignal;
}

interface Chosen {
  setup: Setup;
  named: NamedTarget;
}

/** Runs one project's tests, and keeps Metro and the app alive between runs. */
export class Engine {
  readonly pauses = new Pauses();
  private readonly options: EngineOptions;
  private readonly affected: AffectedTests | undefined;
  private readonly settingsFiles: string[];
  private readonly settingsStamps = new Stamps();
  private readonly mentioned = new Set<string>();
  /** The run that each target is busy with. These never reject. */
  private readonly running = new Map<string, Promise<unknown>>();
  private stopping = new AbortController();
  private isDisposed = false;
  /** A setup outlives a config that does not load, so that the save which mends it is heard. */
  private isOutdated = false;
  private setup: Setup | undefined;
  private configuring: Promise<unknown> = Promise.resolve();

  constructor(options: EngineOptions) {
    const { root, configFile, live, onAffected } = options;
    this.options = options;
    this.settingsFiles = [
      ...(configFile ? [configFile] : CONFIG_FILES.map((name) => path.join(root, name))),
      ...metroSettingsFiles(root),
    ];
    if (live && onAffected)
      this.affected = new AffectedTests({ root, settingsFiles: this.settingsFiles, onAffected });
  }

  /** Whether saves are being heard, so that a run which could not start may be tried again after one. */
  get isWatching(): boolean {
    return this.options.live && this.setup?.workbench?.isBroken === false;
  }

  /** From when the config has loaded until it changes. */
  get plugins(): Plugins | undefined {
    return this.setup?.plugins;
  }

  /** For a watcher other than Metro's. When it returns, `onAffected` has heard of all that is stale by now. */
  saved(changes: FileChange[]): void {
    this.affected?.hear([...changes, ...this.affected.unheard()]);
  }

  /** Reads the config and the project's files, and touches no device. */
  async targets(): Promise<TargetInfo[]> {
    return listTargets(this.options.root, (await this.configure()).config);
  }

  async loadPlugins(): Promise<Plugins> {
    return (await this.configure()).plugins;
  }

  async devices(target: string): Promise<DeviceInfo[]> {
    return listDevices((await this.choose({ target })).named);
  }

  defaultTarget(): Promise<Pick<TargetInfo, 'name' | 'platform'>> {
    return this.target(undefined);
  }

  async target(wanted: string | undefined): Promise<Pick<TargetInfo, 'name' | 'platform'>> {
    const { name, target } = (await this.choose({ target: wanted })).named;
    return { name, platform: target.platform };
  }

  /** The name of the folders that hold the target's baselines. */
  async baselineFolder(target: string): Promise<string> {
    return baselineFolderOf((await this.choose({ target })).named);
  }

  /** The files of all the request's shards together. It runs nothing. */
  async filesToSplit(request: RunRequest): Promise<{ target: string; files: string[] }> {
    const { root } = this.options;
    const { setup, named } = await this.choose(request);
    const { files } = findTestFiles(root, request, setup.catalog);
    const selection = new Selection(root, { ...request, shard: undefined });
    return { target: named.name, files: selection.chooseFiles(files, named.target.platform) };
  }

  /** Gets as far as it can without changing a device. */
  async prepare(choice: TargetChoice): Promise<void> {
    const { setup, named } = await untilAborted(this.choose(choice), this.stopping.signal);
    const isOwnBrowser = named.target.platform === 'web' && !named.target.webdriver;
    await (isOwnBrowser ? this.warmUp(choice) : setup.openWorkbench().bundler);
  }

  /** Of a pool, it starts one device. */
  async warmUp(choice: TargetChoice = {}): Promise<void> {
    const { setup, named } = await untilAborted(this.choose(choice), this.stopping.signal);
    // Asking for its session in another way would end the one that is at work.
    if (this.running.has(named.name)) return;
    const [first] = await setup.openWorkbench().sessions(named);
    await first?.warmUp();
  }

  async liveSessions(): Promise<Session[]> {
    return this.setup?.workbench?.liveSessions() ?? [];
  }

  /** Cancels all runs, stops Metro and the apps, and puts the devices back as they were. A later run starts anew. */
  async stop(): Promise<void> {
    this.stopping.abort();
    this.stopping = new AbortController();
    // The next run must not find the device half put back.
    await this.inTurn(() => this.endSetup());
  }

  /** Runs on one target take turns, and those on different ones do not. Rejects if the run could not be carried out. */
  async run(request: RunRequest, options: RunOptions): Promise<RunOutcome> {
    const own = new AbortController();
    const signal = AbortSignal.any([options.signal, this.stopping.signal, own.signal]);
    try {
      for (;;) {
        const chosen = await untilAborted(this.choose(request), signal);
        const { name } = chosen.named;
        const earlier = this.running.get(name);
        if (earlier) await untilAborted(earlier, signal);
        if (earlier || chosen.setup !== this.setup) continue;
        const run = this.runNow(request, chosen, { ...options, signal }, () => own.abort());
        const ended = run.finally(() => this.running.delete(name));
        this.running.set(name, Promise.allSettled([ended]));
        return await ended;
      }
    } catch (error) {
      if (signal.aborted) return { status: 'cancelled', unmatched: [] };
      throw error;
    }
  }

  async dispose(): Promise<void> {
    this.isDisposed = true;
    await this.stop();
  }

  private runNow(
    request: RunRequest,
    { setup, named }: Chosen,
    { onEvent, signal }: RunOptions,
    cancel: () => void,
  ): Promise<RunOutcome> {
    const { root, live } = this.options;
    const run = new TargetRun({
      root,
      live,
      request,
      named,
      setup,
      signal,
      cancel,
      pauses: this.pauses,
      affected: this.affected,
      onEvent(event) {
        onEvent(event);
        setup.plugins.emit(event);
      },
      onSessionEvent: this.announce,
      mention: (message) => {
        if (!this.mentioned.has(message)) this.announce({ type: 'notice', message });
        this.mentioned.add(message);
      },
    });
    return setup.plugins.around(() => run.run(), signal);
  }

  private readonly announce = (event: SessionEvent): void => {
    this.options.onEvent(event);
    this.plugins?.emit(event);
  };

  private async choose(choice: TargetChoice): Promise<Chosen> {
    const setup = await this.configure();
    return { setup, named: await setup.choose(choice) };
  }

  /** By the config as it is on the disk now. A change to it, or to Metro's, Babel's or a plugin, stops what ran under the old one. */
  private configure(): Promise<Setup> {
    return this.inTurn(async () => {
      const { root, configFile } = this.options;
      if (this.isDisposed) throw new InsituError('The session was stopped.');
      this.isOutdated ||= this.settingsStamps.takeChanged().length > 0;
      this.isOutdated ||= (await this.setup?.workbench?.hasLostTrack()) ?? false;
      const known = this.isOutdated ? undefined : this.setup;
      if (known && !known.config.importsFiles) return known;
      for (const file of this.settingsFiles) this.settingsStamps.note(file);
      const config = await loadConfig(root, configFile);
      if (known && isDeepStrictEqual(config, known.config)) return known;
      await this.endSetup();
      this.isOutdated = false;
      return (this.setup = await this.startSetup(config));
    });
  }

  private async startSetup(config: LoadedConfig): Promise<Setup> {
    const { root, live, port } = this.options;
    const files = config.plugins.flatMap(({ node }) => node ?? []);
    for (const file of files) this.settingsStamps.note(file);
    const setup = new Setup(config, {
      root,
      live,
      port,
      plugins: await Plugins.start(root, config.plugins),
      onEvent: this.announce,
      onChange: (changes) => this.affected?.hear(changes),
    });
    if (this.affected) this.affected.plugins = { isTest: setup.catalog.isTest, files };
    return setup;
  }

  private async endSetup(): Promise<void> {
    while (this.running.size > 0) await Promise.all(this.running.values());
    const { setup } = this;
    this.setup = undefined;
    this.affected?.stopWatching();
    await setup?.dispose();
  }

  private inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = this.configuring.then(task);
    this.configuring = result.catch(() => undefined);
    return result;
  }
}
