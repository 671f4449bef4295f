// Finds an app that can run a file's current code, and works out what it has to be sent.
import type { ModuleDefinition } from '../../../runtime-rn/protocol.ts';
import { untilAborted } from '../../common/deadline.ts';
import type { Bundler } from '../bundler/bundler.ts';
import type { Graph } from '../bundler/moduleTable.ts';
import type { LoadedConfig } from '../config/load.ts';
import type { SessionEvent } from '../model.ts';
import type { App } from './app.ts';
import type { Session } from './session.ts';

export interface LoadContext {
  session: Session;
  bundler: Bundler;
  config: LoadedConfig;
  signal: AbortSignal;
  onSessionEvent: (event: SessionEvent) => void;
}

export interface Prepared {
  app: App;
  graph: Graph;
  modules: ModuleDefinition[];
  entries: string[];
}

/** Look at the app's own bundle once a run: a library may have been installed or patched since it booted. */
export async function refreshApp(context: LoadContext): Promise<void> {
  const app = await context.session.ready(context.signal);
  const changed = app.modules.findChangedInBundle();
  if (changed === undefined) return;
  await context.bundler.catchUp();
  reloadFor(changed, context);
}

export async function prepareFile(file: string, context: LoadContext): Promise<Prepared> {
  const { session, bundler, config, signal } = context;
  const app = await session.ready(signal);
  if (app.used && config.isolation !== 'modules') {
    session.reset(config.isolation);
    return prepareFile(file, context);
  }

  const paths = [...config.setupFiles, file];
  const table = await bundler.modules(session.platform);
  const graph = await untilAborted(table.graph(paths, app.modules.isBorrowed), signal);
  const delta = graph.failures.length > 0 ? { modules: [] } : app.modules.delta(graph);
  if ('changedButLoaded' in delta) {
    reloadFor(delta.changedButLoaded, context);
    return prepareFile(file, context);
  }
  return { app, graph, modules: delta.modules, entries: paths.map((path) => app.modules.nameOf(path)) };
}

function reloadFor(module: string, { session, onSessionEvent }: LoadContext): void {
  onSessionEvent({
    type: 'notice',
    message: `Reloading the app, because ${module} has changed and it stays loaded between files.`,
  });
  session.reset('reload');
}
