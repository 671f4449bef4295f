// One request on one target, from choosing its files to its outcome.
import path from 'node:path';
import { untilAborted } from '../../common/deadline.ts';
import { isInside, relativePath } from '../../common/paths.ts';
import type { AffectedTests } from '../affected.ts';
import type { Bundler } from '../bundler/bundler.ts';
import type { CoverageRun } from '../coverage/coverageRun.ts';
import { DebugRun } from '../debug/debugRun.ts';
import type { Pauses } from '../inspect/pauses.ts';
import type { FileEvent, RunOutcome, RunRequest, SessionEvent } from '../model.ts';
import { ReviewStore } from '../review/store.ts';
import { noteOrphans } from '../screenshots/stale.ts';
import { Selection } from '../selection/selection.ts';
import { refreshApp } from '../session/fileLoader.ts';
import { FileRun } from '../session/fileRun.ts';
import type { Session } from '../session/session.ts';
import type { Setup } from '../setup.ts';
import { baselineFolderOf, type NamedTarget } from '../targets/index.ts';
import { findTestFiles } from './findTestFiles.ts';
import { PoolRun, type DeviceRunContext } from './poolRun.ts';
import { Timings } from './timings.ts';

interface TargetRunOptions {
  root: string;
  live: boolean;
  request: RunRequest;
  named: NamedTarget;
  setup: Setup;
  pauses: Pauses;
  affected: AffectedTests | undefined;
  signal: AbortSignal;
  cancel: () => void;
  onEvent: (event: FileEvent) => void;
  onSessionEvent: (event: SessionEvent) => void;
  /** Says it once a session. */
  mention: (message: string) => void;
}

export class TargetRun {
  private readonly options: TargetRunOptions;
  private readonly selection: Selection;
  private readonly store: ReviewStore;
  private coverage: CoverageRun | undefined;
  private debug: DebugRun | undefined;
  private timings: Timings | undefined;

  constructor(options: TargetRunOptions) {
    this.options = options;
    this.selection = new Selection(options.root, options.request);
    this.store = new ReviewStore(options.root);
  }

  async run(): Promise<RunOutcome> {
    const { root, request, named, setup, live, affected, signal } = this.options;
    const { selection } = this;
    const { platform } = named.target;
    const survey = findTestFiles(root, request, setup.catalog);
    const files = selection.chooseFiles(survey.files, platform);
    if (files.length === 0 && !live) {
      // A shard may be empty.
      const unmatched = selection.unmatched(platform);
      return { status: unmatched.length > 0 ? 'failed' : 'passed', unmatched };
    }

    affected?.willRun(files);
    if (request.coverage && files.length > 0) this.coverage = await setup.startCoverage(platform);
    const hasFailed = await this.runFiles(files);
    const measured = this.coverage ? { coverage: await this.coverage.finish(signal) } : {};
    if (hasFailed && request.bail) return { status: 'failed', unmatched: [], ...measured };

    await this.noteOrphansIn(survey.baselineFolders);
    const unmatched = selection.unmatched(platform);
    return { status: hasFailed || unmatched.length > 0 ? 'failed' : 'passed', unmatched, ...measured };
  }

  private async runFiles(files: string[]): Promise<boolean> {
    const { root, request, named, signal } = this.options;
    const { bundler, sessions } = await this.open().catch((error: unknown) => {
      for (const file of files) this.begin(file).end();
      throw error;
    });
    if (sessions.length > 1) this.timings = new Timings(root, named.name);
    let refreshed: Promise<Bundler> | undefined;
    try {
      return await new PoolRun({
        sessions,
        files: this.timings?.longestFirst(files) ?? files,
        bail: request.bail ?? false,
        signal,
        join: (session) => this.join(session, () => (refreshed ??= this.refresh(bundler, files))),
        begin: (file) => this.begin(file),
        onNotice: (message) => this.notice(message),
      }).run();
    } finally {
      this.debug?.end();
      this.timings?.save();
    }
  }

  private async open(): Promise<{ bundler: Promise<Bundler>; sessions: Session[] }> {
    const { request, named, setup, signal } = this.options;
    const workbench = setup.openWorkbench();
    const sessions = await untilAborted(workbench.sessions(named), signal);
    // A debugger attaches to one app.
    return { bundler: workbench.bundler, sessions: request.debug ? sessions.slice(0, 1) : sessions };
  }

  private async refresh(starting: Promise<Bundler>, files: string[]): Promise<Bundler> {
    const { root, named, mention } = this.options;
    const bundler = await starting;
    await bundler.refresh();
    if (bundler.bundlesWorklets) {
      mention(
        "Worklets' Bundle Mode looks for worklets in the app's bundle, which holds no code of your tests. Turn it off for tests that use one.",
      );
    }
    const routes = bundler.routesFolder(named.target.platform);
    for (const file of files) {
      if (routes === undefined || !isInside(routes, file)) continue;
      mention(
        `expo-router will make a route of ${relativePath(root, file)} and ship it in your app. Move it out of ${relativePath(root, routes)}/.`,
      );
    }
    return bundler;
  }

  private async join(session: Session, freshBundler: () => Promise<Bundler>): Promise<DeviceRunContext> {
    const { request, named, setup, pauses, affected, signal, cancel, onEvent, onSessionEvent, mention } =
      this.options;
    await session.ready(signal);
    if (request.debug) {
      this.debug = new DebugRun({
        session,
        signal,
        onEvent: (event, file) => onEvent({ ...event, target: named.name, file }),
        onNotice: (message) => this.notice(message),
        onLeave: cancel,
      });
    }
    const context: DeviceRunContext = {
      debug: this.debug,
      coverage: this.coverage,
      session,
      bundler: await untilAborted(freshBundler(), signal),
      config: setup.config,
      bridge: setup.plugins.bridge,
      signal,
      request,
      pauses,
      mention,
      onSessionEvent,
      onGraph: (file, graph) => affected?.note(file, session.platform, graph),
    };
    await refreshApp(context);
    return context;
  }

  private begin(file: string): FileRun {
    const { request, named, setup, onEvent } = this.options;
    const { name: target } = named;
    let isWhole = false;
    return new FileRun(
      setup.catalog.read(file) ?? { path: file, tests: [] },
      this.selection,
      (event) => {
        if (event.type === 'tests-chosen') isWhole = event.tests.length === event.all?.length;
        else if (event.type === 'test-end') isWhole &&= event.result.status !== 'not-run';
        else if (event.type === 'file-end' && isWhole) this.timings?.note(file, event.duration);
        onEvent({ ...event, target, file });
      },
      {
        store: this.store,
        target,
        folder: baselineFolderOf(named),
        mode: request.screenshots ?? 'compare',
        config: setup.config.screenshots,
      },
    );
  }

  private async noteOrphansIn(baselineFolders: string[]): Promise<void> {
    const { root, named, onEvent } = this.options;
    for (const folder of baselineFolders.filter((each) => this.selection.holdsAllOf(each))) {
      for (const change of await noteOrphans(this.store, folder))
        onEvent({ type: 'change', change, target: named.name, file: path.join(root, change.file) });
    }
    this.store.tidy();
  }

  private notice(message: string): void {
    this.options.onSessionEvent({ type: 'notice', message });
  }
}
