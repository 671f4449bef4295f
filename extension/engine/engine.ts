import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Affected, FileChange } from '../common/affected.ts';
import { untilAborted } from '../common/deadline.ts';
import { InsituError, messageOf } from '../common/errors.ts';
import { isInside, relativePath } from '../common/paths.ts';
import { CONFIG_FILES } from '../common/project.ts';
import { AffectedTests } from './affected.ts';
import { metroSettingsFiles } from './bundler/metroConfig.ts';
import { Stamps } from './bundler/stamps.ts';
import { loadConfig, type LoadedConfig } from './config/load.ts';
import type { CoverageRun } from './coverage/coverageRun.ts';
import type { Instrumenter } from './coverage/instrumenter.ts';
import { DebugRun } from './debug/debugRun.ts';
import { Catalog } from './discovery/catalog.ts';
import { belongsToProject, surveyProject, type Survey } from './discovery/testFiles.ts';
import { Pauses } from './inspect/pauses.ts';
import type { DeviceInfo, FileEvent, RunOutcome, RunRequest, SessionEvent, TargetInfo } from './model.ts';
import { requireReactNative } from './packages.ts';
import { Plugins } from './plugins/plugins.ts';
import { ReviewStore } from './review/store.ts';
import { noteOrphans } from './screenshots/stale.ts';
import { Selection } from './selection/selection.ts';
import { refreshApp } from './session/fileLoader.ts';
import { FileRun, type FileRunContext } from './session/fileRun.ts';
import type { Session } from './session/session.ts';
import { chooseTarget, listDevices, listTargets, type NamedTarget } from './targets/index.ts';
import { Workbench } from './workbench.ts';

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

export type TargetChoice = Pick<RunRequest, 'target' | 'device' | 'headed'>;

export interface RunOptions {
  onEvent: (event: FileEvent) => void;
  signal: AbortSignal;
}

interface Configured {
  config: LoadedConfig;
  plugins: Plugins;
}

/** Runs one project's tests, and keeps Metro and the app alive between runs. */
export class Engine {
  readonly pauses = new Pauses();
  /** From when the config has loaded until it changes. */
  plugins: Plugins | undefined;
  private readonly options: EngineOptions;
  private catalog: Catalog;
  private readonly affected: AffectedTests | undefined;
  private readonly settingsFiles: string[];
  private readonly settingsStamps = new Stamps();
  private readonly mentioned = new Set<string>();
  private stopping = new AbortController();
  private isDisposed = false;
  private config: LoadedConfig | undefined;
  private knownDefault: NamedTarget | undefined;
  private instrumenter: Instrumenter | undefined;
  private workbench: Workbench | undefined;
  private runs: Promise<unknown> = Promise.resolve();
  private configuring: Promise<unknown> = Promise.resolve();

  constructor(options: EngineOptions) {
    const { root, configFile, live, onAffected } = options;
    this.options = {
      ...options,
      onEvent: (event) => {
        options.onEvent(event);
        this.plugins?.emit(event);
      },
    };
    this.catalog = new Catalog(root);
    this.settingsFiles = [
      ...(configFile ? [configFile] : CONFIG_FILES.map((name) => path.join(root, name))),
      ...metroSettingsFiles(root),
    ];
    if (live && onAffected)
      this.affected = new AffectedTests({ root, settingsFiles: this.settingsFiles, onAffected });
  }

  /** Whether saves are being heard, so that a run which could not start may be tried again after one. */
  get isWatching(): boolean {
    return this.options.live && this.workbench?.isBroken === false;
  }

  /** For a watcher other than Metro's. When it returns, `onAffected` has heard of all that is stale by now. */
  saved(changes: FileChange[]): void {
    this.affected?.hear([...changes, ...this.affected.unheard()]);
  }

  /** Reads the config and the project's files, and touches no device. */
  async targets(): Promise<TargetInfo[]> {
    return listTargets(this.options.root, await this.configure());
  }

  async loadPlugins(): Promise<Plugins> {
    return (await this.configureWithPlugins()).plugins;
  }

  async devices(target: string): Promise<DeviceInfo[]> {
    return listDevices(this.options.root, await this.choose(await this.configure(), { target }));
  }

  defaultTarget(): Promise<Pick<TargetInfo, 'name' | 'platform'>> {
    return this.target(undefined);
  }

  async target(wanted: string | undefined): Promise<Pick<TargetInfo, 'name' | 'platform'>> {
    const { name, target } = await this.choose(await this.configure(), { target: wanted });
    return { name, platform: target.platform };
  }

  /** Gets as far as it can without changing a device. */
  async prepare(choice: TargetChoice): Promise<void> {
    const named = await this.chooseUnlessStopped(choice);
    await (named.target.platform === 'web' ? this.warmUp(choice) : this.ensureWorkbench().bundler);
  }

  async warmUp(choice: TargetChoice = {}): Promise<void> {
    const named = await this.chooseUnlessStopped(choice);
    await (await this.ensureWorkbench().session(named)).ready();
  }

  async liveSessions(): Promise<Session[]> {
    return this.workbench?.liveSessions() ?? [];
  }

  /** Cancels all runs, stops Metro and the apps, and puts the devices back as they were. A later run starts anew. */
  async stop(): Promise<void> {
    this.stopping.abort();
    this.stopping = new AbortController();
    const { workbench, runs } = this;
    this.workbench = undefined;
    this.knownDefault = undefined;
    // The next run must not find the device half put back.
    this.configuring = Promise.all([this.configuring, runs.then(() => workbench?.dispose())]).then(() =>
      this.stopPlugins(),
    );
    await this.configuring;
  }

  /** Runs take turns. Rejects if the run could not be carried out. */
  async run(request: RunRequest, options: RunOptions): Promise<RunOutcome> {
    const own = new AbortController();
    const signal = AbortSignal.any([options.signal, this.stopping.signal, own.signal]);
    const earlier = this.runs;
    const run = untilAborted(earlier, signal).then(async () => {
      const configured = await untilAborted(this.configureWithPlugins(), signal);
      const onEvent = (event: FileEvent): void => {
        options.onEvent(event);
        configured.plugins.emit(event);
      };
      const runNow = (): Promise<RunOutcome> =>
        this.runNow(request, configured, { onEvent, signal }, () => own.abort());
      return configured.plugins.around(runNow, signal);
    });
    this.runs = Promise.allSettled([earlier, run]).then(() => undefined);
    try {
      return await run;
    } catch (error) {
      if (signal.aborted) return { status: 'cancelled', unmatched: [] };
      throw error;
    }
  }

  async dispose(): Promise<void> {
    this.isDisposed = true;
    await this.stop();
  }

  private chooseUnlessStopped(choice: TargetChoice): Promise<NamedTarget> {
    const chosen = this.configure().then((config) => this.choose(config, choice));
    return untilAborted(chosen, this.stopping.signal);
  }

  private async choose(config: LoadedConfig, { target, device, headed }: TargetChoice): Promise<NamedTarget> {
    // Finding the default asks the devices, and its answer should not change under a session.
    const named =
      (target === undefined && this.knownDefault) || (await chooseTarget(this.options.root, config, target));
    if (target === undefined) this.knownDefault = named;
    return {
      ...named,
      device: device ?? named.device,
      headed: named.target.platform === 'web' && headed === true,
    };
  }

  private async runNow(
    request: RunRequest,
    { config, plugins }: Configured,
    { onEvent, signal }: RunOptions,
    cancel: () => void,
  ): Promise<RunOutcome> {
    const { root } = this.options;
    const named = await untilAborted(this.choose(config, request), signal);
    const { platform } = named.target;
    const selection = new Selection(root, request);
    const { files, baselineFolders } = this.findTestFiles(request);
    const waiting = selection.chooseFiles(files, platform);
    if (waiting.length === 0 && !this.options.live)
      return { status: 'failed', unmatched: selection.unmatched(platform) };

    this.affected?.willRun(waiting);
    const coverage =
      request.coverage && waiting.length > 0 ? await this.startCoverage(config, platform) : undefined;
    const measured = async (): Promise<Pick<RunOutcome, 'coverage'>> =>
      coverage ? { coverage: await coverage.finish(signal) } : {};
    const store = new ReviewStore(root);
    const mode = request.screenshots ?? 'compare';
    const begin = (file: string): FileRun =>
      new FileRun(
        this.catalog.read(file) ?? { path: file, tests: [] },
        selection,
        (event) => onEvent({ ...event, target: named.name, file }),
        { store, target: named.name, platform, mode, config: config.screenshots },
      );

    let hasFailed = false;
    let session: Session | undefined;
    let debug: DebugRun | undefined;
    try {
      const workbench = this.ensureWorkbench();
      session = await untilAborted(workbench.session(named), signal);
      await session.ready(signal);
      const bundler = await workbench.bundler;
      if (request.debug) {
        debug = new DebugRun({
          session,
          signal,
          onEvent: (event, file) => onEvent({ ...event, target: named.name, file }),
          onNotice: (message) => this.options.onEvent({ type: 'notice', message }),
          onLeave: cancel,
        });
      }
      const context: Omit<FileRunContext, 'isLastFile'> = {
        debug,
        coverage,
        session,
        bundler,
        config,
        signal,
        request,
        pauses: this.pauses,
        bridge: plugins.bridge,
        mention: (message) => this.mention(message),
        onSessionEvent: this.options.onEvent,
        onGraph: (file, graph) => this.affected?.note(file, platform, graph),
      };
      await untilAborted(bundler.refresh(), signal);
      await refreshApp(context);
      this.warnOfRoutes(waiting, bundler.routesFolder(platform));

      for (let file = waiting.shift(); file !== undefined; file = waiting.shift()) {
        const fileRun = begin(file);
        await fileRun.run({ ...context, isLastFile: waiting.length === 0 }).finally(() => fileRun.end());
        hasFailed ||= fileRun.results.hasFailed;
        if (hasFailed && request.bail) return { status: 'failed', unmatched: [], ...(await measured()) };
      }
    } finally {
      debug?.end();
      session?.endRun();
      for (const file of waiting) begin(file).end();
    }
    for (const folder of baselineFolders.filter((each) => selection.holdsAllOf(each))) {
      for (const change of await noteOrphans(store, folder))
        onEvent({ type: 'change', change, target: named.name, file: path.join(root, change.file) });
    }
    store.tidy();
    const unmatched = selection.unmatched(platform);
    return {
      status: hasFailed || unmatched.length > 0 ? 'failed' : 'passed',
      unmatched,
      ...(await measured()),
    };
  }

  private async startCoverage(config: LoadedConfig, platform: string): Promise<CoverageRun> {
    const { root, onEvent } = this.options;
    const { CoverageRun, Instrumenter } = await import('./coverage/index.ts');
    return new CoverageRun({
      root,
      platform,
      thresholds: config.coverage.thresholds ?? {},
      instrumenter: (this.instrumenter ??= new Instrumenter(root, config)),
      onNotice: (message) => onEvent({ type: 'notice', message }),
    });
  }

  private warnOfRoutes(files: string[], routesFolder: string | undefined): void {
    const { root } = this.options;
    for (const file of files) {
      if (routesFolder === undefined || !isInside(routesFolder, file)) continue;
      this.mention(
        `expo-router will make a route of ${relativePath(root, file)} and ship it in your app. Move it out of ${relativePath(root, routesFolder)}/.`,
      );
    }
  }

  private mention(message: string): void {
    if (!this.mentioned.has(message)) this.options.onEvent({ type: 'notice', message });
    this.mentioned.add(message);
  }

  /** A click on one test should not cost a walk of the whole project. */
  private findTestFiles({ include }: RunRequest): Omit<Survey, 'nestedProjects'> {
    const { root } = this.options;
    const named = [...new Set(include.map((selector) => selector.path))];
    const areFiles =
      named.length > 0 &&
      named.every((file) => belongsToProject(root, file, this.catalog.isTest) && this.catalog.read(file));
    return areFiles ? { files: named, baselineFolders: [] } : surveyProject(root, this.catalog.isTest);
  }

  private async configure(): Promise<LoadedConfig> {
    return (await this.configureWithPlugins()).config;
  }

  /** The config as it is on the disk now. A change to it, or to Metro's, Babel's or a plugin, stops what ran under the old one. */
  private configureWithPlugins(): Promise<Configured> {
    const configured = this.configuring.then(async () => {
      const { root, configFile } = this.options;
      if (this.isDisposed) throw new InsituError('The session was stopped.');
      if (this.settingsStamps.takeChanged().length > 0) this.config = undefined;
      const known = this.config && this.plugins && { config: this.config, plugins: this.plugins };
      if (known && !known.config.importsFiles) return known;
      for (const file of this.settingsFiles) this.settingsStamps.note(file);
      const config = await loadConfig(root, configFile);
      if (known && isDeepStrictEqual(config, known.config)) return known;
      await this.workbench?.dispose();
      await this.stopPlugins();
      this.workbench = undefined;
      this.knownDefault = undefined;
      this.instrumenter = undefined;
      this.config = config;
      const files = config.plugins.flatMap(({ node }) => node ?? []);
      for (const file of files) this.settingsStamps.note(file);
      const plugins = await Plugins.start(root, config.plugins);
      this.plugins = plugins;
      this.catalog = new Catalog(root, plugins.rules);
      if (this.affected) this.affected.plugins = { isTest: this.catalog.isTest, files };
      return { config, plugins };
    });
    this.configuring = configured.catch(() => undefined);
    return configured;
  }

  private async stopPlugins(): Promise<void> {
    const { plugins } = this;
    this.plugins = undefined;
    await plugins
      ?.close()
      .catch((error: unknown) => this.options.onEvent({ type: 'notice', message: messageOf(error) }));
  }

  private ensureWorkbench(): Workbench {
    const { root, live, port, onEvent } = this.options;
    if (this.isDisposed) throw new InsituError('The session was stopped.');
    requireReactNative(root);
    if (this.workbench?.isBroken) void this.workbench.dispose();
    if (this.workbench?.isBroken !== false) {
      this.workbench = new Workbench({
        root,
        live,
        port,
        plugins: this.plugins,
        onEvent,
        onChange: (changes) => this.affected?.hear(changes),
      });
    }
    return this.workbench;
  }
}
