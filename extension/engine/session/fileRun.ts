// Takes one file through the app, and carries on with its other tests if one of them kills or hangs it.
import type { AppMessage, WireError } from '../../../runtime-rn/protocol.ts';
import type { Graph } from '../bundler/moduleTable.ts';
import { Attendant } from '../inspect/attendant.ts';
import type { Pauses } from '../inspect/pauses.ts';
import type { Failure, Location, RunRequest, TestCase, TestFile, TestResult } from '../model.ts';
import type { Bridge } from '../plugins/bridge.ts';
import { FileScreenshots, type ScreenshotContext } from '../screenshots/fileScreenshots.ts';
import { identify } from '../selection/identify.ts';
import type { Selection } from '../selection/selection.ts';
import { FileSnapshots } from '../snapshots/fileSnapshots.ts';
import type { App } from './app.ts';
import { AppLost } from './appConnection.ts';
import { DeviceRequests } from './deviceRequests.ts';
import { prepareFile, type LoadContext, type Prepared } from './fileLoader.ts';
import { FileResults, type FileEventBody } from './fileResults.ts';
import { fileSettings, mentionVariantsLeftOut } from './fileSettings.ts';
import { FileTests } from './fileTests.ts';
import { launchOptionsOf } from './launchOptions.ts';

/** The app times its own tests out. It is stuck only if it stays silent this much longer. */
const GRACE_MS = 5_000;
/** A file's first import of a large library can take a slow phone many seconds. */
const MIN_LOAD_TIMEOUT = 30_000;

/** The file is to go on elsewhere. */
class DeviceLost extends Error {}

export interface FileRunContext extends LoadContext {
  request: RunRequest;
  pauses: Pauses;
  bridge: Bridge;
  isLastFile: boolean;
  /** Whether another device could take the file over. */
  canMove: () => boolean;
  /** Says it once a session. */
  mention: (message: string) => void;
  onGraph: (file: string, graph: Graph) => void;
}

export class FileRun {
  readonly results: FileResults;
  private readonly file: TestFile;
  private readonly tests: FileTests;
  private readonly screenshots: FileScreenshots;
  private readonly snapshots: FileSnapshots;
  private readonly attendant: Attendant;

  constructor(
    file: TestFile,
    selection: Selection,
    publish: (event: FileEventBody) => void,
    screenshots: ScreenshotContext,
  ) {
    this.file = file;
    this.results = new FileResults(publish);
    this.tests = new FileTests(file, selection, this.results);
    this.screenshots = new FileScreenshots(file, this.results, screenshots);
    this.snapshots = new FileSnapshots(file, this.results);
    this.attendant = new Attendant(screenshots.store.root, this.results);
  }

  async run(context: FileRunContext): Promise<void> {
    const { syntaxError, isRefused } = this.file;
    if (syntaxError && isRefused) {
      this.tests.failRunning('load', syntaxError.message);
      return;
    }
    const launch = launchOptionsOf(this.file, context.session.controls);
    if ('failure' in launch) {
      this.tests.failWhole([launch.failure]);
      return;
    }
    do {
      const variant = this.results.unfinished[0]?.variant;
      this.tests.variant = variant;
      // Libraries that stay loaded read the direction once, as they load.
      const turnsLayout = variant !== undefined && context.config.variants[variant]?.direction !== undefined;
      if (turnsLayout) context.session.reset('reload');
      const prepared = await prepareFile(this.file.path, launch.options, context);
      context.onGraph(this.file.path, prepared.graph);
      if (prepared.graph.failures.length > 0) this.tests.failWhole(prepared.graph.failures);
      else await this.runInApp(prepared, context);
      if (turnsLayout) context.session.reset('reload');
    } while (this.results.unfinished.length > 0 && !(context.request.bail && this.results.hasFailed));
    await this.screenshots.end();
    for (const message of this.snapshots.end()) context.onSessionEvent({ type: 'notice', message });
  }

  /** Whatever has no result by now was not run. */
  end(): void {
    this.tests.chooseFromSource();
    this.results.end();
  }

  private async runInApp(
    { app, modules, entries, plugins, appEntry }: Prepared,
    context: FileRunContext,
  ): Promise<void> {
    const {
      config: { timeout },
      session,
      signal,
    } = context;
    const requests = new DeviceRequests(context, this.screenshots, this.attendant);
    let limit = timeout && Math.max(timeout, MIN_LOAD_TIMEOUT);
    let since = Date.now();
    const load = { variant: this.tests.variant, namesOnly: this.screenshots.isNamesOnly };
    app.used = true;
    app.connection.discardQueued();
    context.bridge.apps.add(app.connection);
    app.connection.send({
      type: 'load',
      modules,
      entries,
      plugins,
      settings: {
        ...fileSettings(context, load),
        snapshots: this.snapshots.settingsFor(context.request),
        appEntry,
      },
    });

    try {
      for (;;) {
        // Under a debugger, a silent app is paused, or in a loop that a person can look into.
        const deadline = limit === 0 || context.debug ? Infinity : since + limit + GRACE_MS;
        const message = await app.connection.next(deadline, signal);
        if (!message) {
          const cause =
            (await session.explainLoss()) ?? "The app's JavaScript never yielded. Is there an endless loop?";
          await this.onLoss('timeout', `Timed out after ${limit} ms. ${cause}`, context);
          return;
        }
        if (message.type === 'test-end') requests.abandon();
        if (message.type === 'deadline') [limit, since] = [message.ms, Date.now()];
        else if (message.type === 'request')
          requests.answer(message, app.connection, {
            test: this.tests.running,
            locate: (stack) => this.locate(stack, app),
          });
        else if (message.type === 'file-end') {
          this.onFileEnd(message, app, context);
          return;
        } else this.onMessage(message, app, context);
      }
    } catch (error) {
      if (error instanceof DeviceLost) throw error;
      if (!(error instanceof AppLost)) {
        // A stopped test would go on running in the app.
        session.reset((await requests.windDown()) ? 'reload' : 'relaunch');
        throw error;
      }
      const cause = error.isExplained ? undefined : await session.explainLoss();
      await this.onLoss('crash', `Lost the app. ${cause ?? error.message}`, context);
    } finally {
      context.bridge.apps.delete(app.connection);
      await requests.end();
    }
  }

  /** A device that has gone is no test's fault, so in a pool the test gets another. */
  private async onLoss(
    kind: Failure['kind'],
    message: string,
    { session, canMove }: FileRunContext,
  ): Promise<void> {
    const moves = canMove() && (await session.isDeviceGone());
    session.reset('relaunch');
    if (!moves || !this.tests.putOffRunning()) this.tests.failRunning(kind, message);
    if (moves) throw new DeviceLost(message);
  }

  private onMessage(message: AppMessage, app: App, context: FileRunContext): void {
    if (message.type === 'loaded') {
      if (message.nodes.some(({ scenario }) => scenario)) mentionVariantsLeftOut(context);
      const registered = identify(message.nodes, this.file.tests, (stack) => this.locate(stack, app));
      if (!this.results.hasChosen) this.screenshots.claims.registered = registered.map(({ test }) => test);
      this.snapshots.registered ??= registered.map(({ test }) => test);
      const tests = this.tests.choose(registered);
      const { bail = false } = context.request;
      app.connection.send({ type: 'run', tests, bail, keep: this.keepsRender(app, context) });
    } else if (message.type === 'coverage') {
      context.coverage?.add(message.hits, this.file.path, this.tests.running?.id);
    } else if (message.type === 'step-start') {
      const locations = app.stacks.locations(message.stack);
      this.results.report({ type: 'step-start', step: message.step, name: message.name, locations });
    } else if (message.type === 'step-end') {
      this.results.report(message);
    } else if (message.type === 'snapshot') {
      this.snapshots.note(message, { test: this.tests.running, ...app.stacks.origin(message.stack) });
    } else if (message.type === 'log') {
      const [location] = app.stacks.locations(message.stack);
      this.results.report({
        type: 'log',
        test: this.tests.running,
        level: message.level,
        text: app.stacks.withSourcePlaces(message.text),
        location,
      });
    } else if (message.type === 'bridge') {
      void context.bridge
        .answer(message, context.config.actionTimeout)
        .then((answer) => app.connection.send(answer));
    } else if (message.type === 'subtest') {
      this.tests.subtests?.add(message, this.locate(message.stack, app));
    } else if (message.type === 'subtest-end') {
      const test = this.tests.subtests?.get(message.id);
      if (test) this.results.endTest(test, this.resultFrom(message, app, test));
    } else if (message.type === 'test-start') {
      this.tests.start(message.node);
    } else if (message.type === 'test-end') {
      if (!this.tests.mayEnd(message)) throw new AppLost('It reported on a test that was not running.');
      const test = this.tests.stop(message.node);
      if (!test) return;
      this.results.endTest(test, {
        ...this.resultFrom(message, app, test),
        retries: message.retries,
        ...this.attendant.pictureOf(test),
      });
    }
  }

  /** An app with a screen of its own gets that back, and coverage has to see the render unmount. */
  private keepsRender(app: App, { request, session, isLastFile }: FileRunContext): boolean {
    const isLastLoad = isLastFile && this.tests.due.length === this.results.unfinished.length;
    return request.keep === true && !request.coverage && isLastLoad && session.isVisible && !app.isEmbedded;
  }

  private onFileEnd(
    { errors }: Extract<AppMessage, { type: 'file-end' }>,
    app: App,
    { request: { bail } }: FileRunContext,
  ): void {
    const failures = errors.map((error) => this.failureFrom(error, app));
    if (failures.some(({ kind }) => kind === 'load')) return this.tests.failWhole(failures);
    this.results.failFile(failures);
    if (!(bail && this.results.hasFailed)) this.tests.failDue('The file ended with no result for this test.');
  }

  private resultFrom(
    { status, duration, errors, reason }: Extract<AppMessage, { type: 'test-end' | 'subtest-end' }>,
    app: App,
    test: TestCase,
  ): Omit<TestResult, 'retries'> {
    const failures = errors.map((error) => this.failureFrom(error, app, test));
    return { status, duration, failures, ...(reason === undefined ? {} : { reason }) };
  }

  private failureFrom(error: WireError, app: App, test?: TestCase): Failure {
    const failure = app.stacks.failure(error, this.tests.locationOf(test));
    const change = this.screenshots.changes.get(error.change ?? '');
    return change
      ? { ...failure, change: { id: change.id, revision: change.revision, kind: change.kind } }
      : failure;
  }

  /** A stack's innermost place in the test file. */
  private locate(stack: string, app: App): Location | undefined {
    return app.stacks.locations(stack).find(({ file }) => file === this.file.path);
  }
}
