// Takes one file through the app, and carries on with its other tests if one of them kills or hangs it.
import type {
  AppMessage,
  FileSettings,
  RegisteredNode,
  Variant,
  WireError,
} from '../../../runtime-rn/protocol.ts';
import type { Graph } from '../bundler/moduleTable.ts';
import type { Failure, Location, TestCase, TestFile } from '../model.ts';
import { FileScreenshots, type ScreenshotContext } from '../screenshots/fileScreenshots.ts';
import { variantRefusal } from '../screenshots/variants.ts';
import { candidatesInSource, identify, type Candidate } from '../selection/identify.ts';
import type { Selection } from '../selection/selection.ts';
import type { App } from './app.ts';
import { AppLost } from './appConnection.ts';
import { DeviceRequests } from './deviceRequests.ts';
import { prepareFile, type LoadContext, type Prepared } from './fileLoader.ts';
import { FileResults, type FileEventBody } from './fileResults.ts';
import { launchOptionsOf } from './launchOptions.ts';

/** The app times its own tests out. It is stuck only if it stays silent this much longer. */
const GRACE_MS = 5_000;
/** A file's first import of a large library can take a slow phone many seconds. */
const MIN_LOAD_TIMEOUT = 30_000;

export interface FileRunContext extends LoadContext {
  retries: number;
  bail: boolean;
  /** Says it once a session. */
  mention: (message: string) => void;
  onGraph: (file: string, graph: Graph) => void;
}

export class FileRun {
  readonly results: FileResults;
  private readonly file: TestFile;
  private readonly selection: Selection;
  private readonly screenshots: FileScreenshots;
  /** The file is loaded once for its plain tests, and once for each variant. */
  private variant: string | undefined;
  /** By the app's numbers, for one load of the file. */
  private tests = new Map<number, TestCase>();
  private running: { test: TestCase; since: number } | undefined;

  constructor(
    file: TestFile,
    selection: Selection,
    publish: (event: FileEventBody) => void,
    screenshots: ScreenshotContext,
  ) {
    this.file = file;
    this.selection = selection;
    this.results = new FileResults(publish);
    this.screenshots = new FileScreenshots(file, this.results, screenshots);
  }

  async run(context: FileRunContext): Promise<void> {
    const launch = launchOptionsOf(this.file, context.session.controls);
    if ('failure' in launch) {
      this.failWhole([launch.failure]);
      return;
    }
    do {
      this.variant = this.results.unfinished[0]?.variant;
      // Libraries that stay loaded read the direction once, as they load.
      const turnsLayout = this.variantSettings(context)?.direction !== undefined;
      if (turnsLayout) context.session.reset('reload');
      const prepared = await prepareFile(this.file.path, launch.options, context);
      context.onGraph(this.file.path, prepared.graph);
      if (prepared.graph.failures.length > 0) this.failWhole(prepared.graph.failures);
      else await this.runInApp(prepared, context);
      if (turnsLayout) context.session.reset('reload');
    } while (this.results.unfinished.length > 0 && !(context.bail && this.results.hasFailed));
    await this.screenshots.end();
  }

  /** Whatever has no result by now was not run. */
  end(): void {
    this.chooseFromSource();
    this.results.end();
  }

  private async runInApp(
    { app, modules, entries, appEntry }: Prepared,
    context: FileRunContext,
  ): Promise<void> {
    const {
      config: { timeout },
      session,
      signal,
    } = context;
    const requests = new DeviceRequests(session, this.screenshots);
    let limit = timeout && Math.max(timeout, MIN_LOAD_TIMEOUT);
    let since = Date.now();
    app.used = true;
    app.connection.discardQueued();
    app.connection.send({
      type: 'load',
      modules,
      entries,
      settings: { ...this.settings(context), appEntry },
    });

    try {
      for (;;) {
        // Under a debugger, a silent app is paused, or in a loop that a person can look into.
        const deadline = limit === 0 || context.debug ? Infinity : since + limit + GRACE_MS;
        const message = await app.connection.next(deadline, signal);
        if (!message) {
          const cause =
            (await session.explainLoss()) ?? "The app's JavaScript never yielded. Is there an endless loop?";
          session.reset('relaunch');
          this.failRunning('timeout', `Timed out after ${limit} ms. ${cause}`);
          return;
        }
        if (message.type === 'test-end') requests.abandon();
        if (message.type === 'deadline') [limit, since] = [message.ms, Date.now()];
        else if (message.type === 'request')
          requests.answer(message, app.connection, {
            test: this.running?.test,
            locate: (stack) => this.locate(stack, app),
          });
        else if (message.type === 'file-end') {
          this.onFileEnd(message, app, context);
          return;
        } else this.onMessage(message, app, context);
      }
    } catch (error) {
      if (!(error instanceof AppLost)) {
        // A stopped test would go on running in the app.
        session.reset('reload');
        throw error;
      }
      const cause = error.isExplained ? undefined : await session.explainLoss();
      session.reset('relaunch');
      this.failRunning('crash', `Lost the app. ${cause ?? error.message}`);
    } finally {
      await requests.end();
    }
  }

  private variantSettings({ config }: FileRunContext): Variant | undefined {
    return this.variant === undefined ? undefined : config.variants[this.variant];
  }

  private settings(context: FileRunContext): FileSettings {
    const { config, retries, session } = context;
    const { timeout, actionTimeout, debugSynchronization, input } = config;
    const screenshots = {
      mask: config.screenshots.mask ?? [],
      variants: Object.entries(config.variants).flatMap(([name, each]) =>
        variantRefusal(each, session.controls) ? [] : name,
      ),
      variant: this.variantSettings(context),
      namesOnly: this.screenshots.isNamesOnly,
    };
    return {
      timeout,
      actionTimeout,
      debugSynchronization,
      input,
      retries,
      screenshots,
      launch: session.launchOptions,
    };
  }

  private onMessage(message: AppMessage, app: App, context: FileRunContext): void {
    const { bail, config, session, mention } = context;
    if (message.type === 'loaded') {
      for (const [name, variant] of message.nodes.some(({ scenario }) => scenario)
        ? Object.entries(config.variants)
        : []) {
        const refusal = variantRefusal(variant, session.controls);
        if (refusal) mention(`The variant '${name}' is left out on ${session.platform}: ${refusal}`);
      }
      this.chooseRegistered(message.nodes, app);
      app.connection.send({ type: 'run', tests: [...this.tests.keys()], bail });
    } else if (message.type === 'log') {
      const [location] = app.stacks.locations(message.stack);
      this.results.report({
        type: 'log',
        test: this.running?.test,
        level: message.level,
        text: app.stacks.withSourcePlaces(message.text),
        location,
      });
    } else if (message.type === 'test-start') {
      const test = this.tests.get(message.node);
      this.running = test && { test, since: Date.now() };
      if (test) this.results.report({ type: 'test-start', test });
    } else if (message.type === 'test-end') {
      const { status, duration, retries, errors } = message;
      const test = this.tests.get(message.node);
      this.running = undefined;
      if (!test) return;
      const failures = errors.map((error) => this.failureFrom(error, app, test));
      this.results.endTest(test, { status, duration, retries, failures });
    }
  }

  private onFileEnd(
    { errors }: Extract<AppMessage, { type: 'file-end' }>,
    app: App,
    { bail }: FileRunContext,
  ): void {
    const failures = errors.map((error) => this.failureFrom(error, app));
    if (failures.some(({ kind }) => kind === 'load')) return this.failWhole(failures);
    this.results.failFile(failures);
    if (this.due.length > 0 && !(bail && this.results.hasFailed)) {
      this.results.failRest(
        [this.failure('error', 'The file ended with no result for this test.')],
        this.due,
      );
    }
  }

  private get due(): TestCase[] {
    return this.results.unfinished.filter(({ variant }) => variant === this.variant);
  }

  private chooseRegistered(nodes: RegisteredNode[], app: App): void {
    const { file, results } = this;
    const all = identify(nodes, file.tests, (stack) => this.locate(stack, app));
    if (all.length === 0) {
      this.failWhole([this.failure('load', "The file has no tests. Add one with it('...', () => { ... }).")]);
    } else if (!results.hasChosen) {
      const chosen = this.selection.chooseTests(file, all);
      results.choose(
        chosen.map(({ test }) => test),
        all.map(({ test }) => test),
      );
      this.screenshots.claims.registered = all.map(({ test }) => test);
      this.endThoseLeftOut(chosen);
    }
    this.tests = new Map(
      all
        .filter(({ test }) => results.isWaitingFor(test) && test.variant === this.variant)
        .map(({ node, test }) => [node, test]),
    );
  }

  private chooseFromSource(): void {
    if (this.results.hasChosen) return;
    const chosen = this.selection.chooseTests(this.file, candidatesInSource(this.file.tests));
    this.results.choose(chosen.map(({ test }) => test));
    this.endThoseLeftOut(chosen);
  }

  /** `.only` counts within the file, and among the chosen: a test that was asked for by name still runs. */
  private endThoseLeftOut(chosen: Candidate[]): void {
    const hasOnly = chosen.some(({ modifiers }) => modifiers.has('only'));
    for (const { test, modifiers } of chosen) {
      if (modifiers.has('skip') || (hasOnly && !modifiers.has('only')))
        this.results.endTest(test, { status: 'skipped' });
      else if (modifiers.has('todo')) this.results.endTest(test, { status: 'todo' });
    }
  }

  private failWhole(failures: Failure[]): void {
    this.selection.excuse(this.file.path);
    this.chooseFromSource();
    this.results.failRest(failures, this.variant === undefined ? undefined : this.due);
  }

  /** Outside any test, the same would happen on each try, so it costs the rest of the file. */
  private failRunning(kind: Failure['kind'], message: string): void {
    const { running } = this;
    this.running = undefined;
    if (!running) return this.failWhole([this.failure(kind, message)]);
    const failures = [this.failure(kind, message, running.test)];
    this.results.endTest(running.test, { status: 'failed', duration: Date.now() - running.since, failures });
  }

  private failureFrom(error: WireError, app: App, test?: TestCase): Failure {
    const failure = app.stacks.failure(error, this.locationOf(test));
    const change = this.screenshots.changes.get(error.change ?? '');
    return change
      ? { ...failure, change: { id: change.id, revision: change.revision, kind: change.kind } }
      : failure;
  }

  /** A stack's innermost place in the test file. */
  private locate(stack: string, app: App): Location | undefined {
    return app.stacks.locations(stack).find(({ file }) => file === this.file.path);
  }

  private failure(kind: Failure['kind'], message: string, test?: TestCase): Failure {
    const location = this.locationOf(test);
    return { kind, message, location, frames: [{ kind: 'source', location }] };
  }

  private locationOf(test?: TestCase): Location {
    return { line: 1, column: 1, ...test?.position, file: this.file.path };
  }
}
