// Finds an app that can run a file's current code, and works out what it has to be sent.
import { isDeepStrictEqual } from 'node:util';
import {
  pack,
  type LaunchOptions,
  type ModuleDefinition,
  type PluginSettings,
} from '../../../runtime-rn/protocol.ts';
import { untilAborted } from '../../common/deadline.ts';
import type { Bundler } from '../bundler/bundler.ts';
import type { Graph } from '../bundler/moduleTable.ts';
import type { LoadedConfig } from '../config/load.ts';
import type { CoverageRun } from '../coverage/coverageRun.ts';
import type { DebugRun } from '../debug/debugRun.ts';
import type { SessionEvent } from '../model.ts';
import type { App } from './app.ts';
import type { Session } from './session.ts';

const ANSWER_TIMEOUT = 5_000;

export interface LoadContext {
  session: Session;
  bundler: Bundler;
  config: LoadedConfig;
  signal: AbortSignal;
  debug: DebugRun | undefined;
  coverage: CoverageRun | undefined;
  onSessionEvent: (event: SessionEvent) => void;
}

export interface Prepared {
  app: App;
  graph: Graph;
  modules: ModuleDefinition[];
  entries: string[];
  plugins: PluginSettings;
  appEntry: string | undefined;
}

/** Look at the app's own bundle once a run: a library may have been installed or patched since it booted. */
export async function refreshApp(context: LoadContext): Promise<void> {
  const { session, signal } = context;
  const app = await session.ready(signal);
  // It may have got stuck since the last run, which is no fault of this run's first file.
  if (app.used && !(await app.connection.isResponsive(ANSWER_TIMEOUT, signal))) {
    context.onSessionEvent({
      type: 'notice',
      message: 'Starting the app again, because it does not answer.',
    });
    session.reset('relaunch');
    return;
  }
  const changed = app.modules.findChangedInBundle();
  if (changed === undefined) return;
  await context.bundler.catchUp();
  reloadFor(changed, context);
}

export async function prepareFile(
  file: string,
  launch: LaunchOptions,
  context: LoadContext,
): Promise<Prepared> {
  const { session, bundler, config, signal } = context;
  const app = await session.ready(signal);
  const needsLaunch =
    !isDeepStrictEqual(launch, session.launchOptions) || (app.used && launch.delete === true);
  if (needsLaunch || (app.used && config.isolation !== 'modules')) {
    session.reset(needsLaunch || config.isolation !== 'reload' ? 'relaunch' : 'reload', launch);
    return prepareFile(file, launch, context);
  }

  const paths = [...config.setupFiles, file];
  const halves = config.plugins.flatMap(({ app: path, ...rest }) =>
    path === undefined ? [] : { ...rest, path },
  );
  const table = await bundler.modules(session.platform, context.coverage?.rewrite);
  const build = (entries: string[]): Promise<Graph> =>
    untilAborted(
      table.graph([...halves.map(({ path }) => path), ...entries], app.modules.isBorrowed),
      signal,
    );
  let graph = await build(paths);
  const launchesApp = [...graph.modules.values()].some(({ module }) => module.launchesApp);
  const appEntry = launchesApp ? table.resolveFirst(bundler.projectRoot, bundler.entryNames) : undefined;
  if (appEntry !== undefined) graph = await build([...paths, appEntry]);

  const delta = graph.failures.length > 0 ? { modules: [] } : app.modules.delta(graph);
  if ('changedButLoaded' in delta) {
    reloadFor(delta.changedButLoaded, context);
    return prepareFile(file, launch, context);
  }
  const nameOf = (path: string): string => app.modules.nameOf(path);
  const prepared = {
    app,
    graph,
    modules: delta.modules,
    entries: paths.map(nameOf),
    plugins: {
      file: nameOf(file),
      halves: halves.map(({ name, path, options }) => ({
        name,
        module: nameOf(path),
        options: pack(options),
      })),
    },
    appEntry: appEntry && nameOf(appEntry),
  };
  const isReady =
    !context.debug || graph.failures.length > 0 || (await context.debug.prepare(file, prepared));
  return isReady ? prepared : prepareFile(file, launch, context);
}

function reloadFor(module: string, { session, onSessionEvent }: LoadContext): void {
  onSessionEvent({
    type: 'notice',
    message: `Reloading the app, because ${module} has changed and it stays loaded between files.`,
  });
  session.reset('reload');
}
