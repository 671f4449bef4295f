import { Engine } from '../../extension/engine/engine.ts';

/** A live engine, as the editor has one, with each run's events gathered. */
export class LiveEngine {
  notices = [];

  constructor(project, { port } = {}) {
    this.project = project;
    this.engine = new Engine({
      root: project.root,
      live: true,
      port,
      onEvent: ({ type, message }) => type === 'notice' && this.notices.push(message),
    });
  }

  /** Selectors are names of files, or objects whose `path` is one. */
  async run(include, { signal = new AbortController().signal, onEvent, exclude = [], ...request } = {}) {
    const absolute = (each) =>
      typeof each === 'string'
        ? { path: this.project.path(each) }
        : { ...each, path: this.project.path(each.path) };
    const events = [];
    const outcome = await this.engine.run(
      { ...request, include: include.map(absolute), exclude: exclude.map(absolute) },
      {
        signal,
        onEvent(event) {
          events.push(event);
          onEvent?.(event);
        },
      },
    );
    const ends = events.filter(({ type }) => type === 'test-end');
    return {
      ...outcome,
      events,
      tests: ends.map(({ test }) => test),
      outcomes: ends.map(
        ({ test, result }) => `${[...test.ancestorTitles, test.title].join(' ')}: ${result.status}`,
      ),
      failures: events.flatMap((event) => event.result?.failures ?? event.failures ?? []),
      logs: events.filter(({ type }) => type === 'log').map(({ text }) => text),
    };
  }

  dispose() {
    return this.engine.dispose();
  }
}

/** For a `describe`, after `useProject`. */
export function useEngine(project) {
  const handle = {};
  before(() => Object.setPrototypeOf(handle, new LiveEngine(project)));
  after(() => handle.dispose());
  return handle;
}
