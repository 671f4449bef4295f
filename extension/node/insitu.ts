import { existsSync } from 'node:fs';
import path from 'node:path';
import * as v from 'valibot';
import { parseSelector } from '../cli/project.ts';
import { Recording } from '../cli/reporters/recording.ts';
import { InsituError } from '../common/errors.ts';
import { canonicalPath } from '../common/paths.ts';
import { findProjectRoot } from '../common/project.ts';
import { Engine } from '../engine/engine.ts';
import { requireEventType } from '../engine/plugins/listeners.ts';
import { failedRunEnd } from '../engine/plugins/plugins.ts';
import type { InsituEvent } from '../engine/plugins/public.ts';
import type { Insitu, InsituOptions, RunOptions, RunResult } from './public.ts';

const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const insituOptions = v.partial(
  v.strictObject({ root: v.string(), config: v.string(), port: v.pipe(count, v.maxValue(65_535)) }),
);
const runOptions = v.partial(
  v.strictObject({
    paths: v.array(v.string()),
    title: v.string(),
    tags: v.array(v.string()),
    target: v.string(),
    retries: count,
    bail: v.boolean(),
    update: v.boolean(),
    signal: v.instance(AbortSignal),
  }),
);

export async function openInsitu(options: InsituOptions): Promise<Insitu> {
  requireOptions('createInsitu', insituOptions, options);
  const folder = canonicalPath(options.root ?? '.');
  const root = existsSync(folder) ? findProjectRoot(folder) : undefined;
  if (root === undefined)
    throw new InsituError(`There is no React Native project at ${folder}.`, {
      fix: "Pass your app's folder as `root`.",
    });

  const listeners = new Set<{ type: string; listener: (event: InsituEvent) => unknown }>();
  const thrown: unknown[] = [];
  const emit = (event: InsituEvent): void => {
    for (const { type, listener } of listeners) {
      try {
        if (type === '*' || type === event.type)
          Promise.resolve(listener(event)).catch((error: unknown) => thrown.push(error));
      } catch (error) {
        // The engine must not be left in the middle of a file.
        thrown.push(error);
      }
    }
  };
  const configFile = options.config && canonicalPath(path.resolve(folder, options.config));
  const engine = new Engine({ root, configFile, port: options.port, live: true, onEvent: emit });
  let runs: Promise<unknown> = Promise.resolve();
  const closing = new AbortController();

  async function runNow({
    paths = [],
    title,
    update,
    signal: given,
    ...rest
  }: RunOptions): Promise<RunResult> {
    const signal = AbortSignal.any([closing.signal, ...(given ? [given] : [])]);
    const recording = new Recording(() => undefined);
    const include = paths.map((each) => parseSelector(path.resolve(folder, each)));
    emit({ type: 'run-start' });
    const outcome = await engine
      .run(
        { ...rest, include, text: title, screenshots: update ? 'update' : 'compare' },
        {
          signal,
          onEvent(event) {
            recording.add(event);
            emit(event);
          },
        },
      )
      .catch((error: unknown) => {
        emit(failedRunEnd(error, signal));
        thrown.length = 0;
        throw error;
      });
    emit({ type: 'run-end', ...outcome });
    if (thrown.length > 0) throw thrown.splice(0)[0];
    const files = recording.report.files.map(({ file, target, tests, failures }) => ({
      file,
      target,
      tests,
      failures,
    }));
    return { ...outcome, files };
  }

  const insitu: Insitu = {
    async run(given = {}) {
      requireOptions('run', runOptions, given);
      if (closing.signal.aborted)
        throw new InsituError('run() was called after close().', { fix: 'Call createInsitu() again.' });
      const run = runs.then(() => runNow(given));
      runs = run.catch(() => undefined);
      return run;
    },
    on(type: string, listener: unknown) {
      requireEventType(type);
      if (typeof listener !== 'function') throw new TypeError(`on('${type}') needs a function.`);
      const entry = { type, listener: listener as (event: InsituEvent) => unknown };
      listeners.add(entry);
      return () => listeners.delete(entry);
    },
    async close() {
      const wasOpen = !closing.signal.aborted;
      closing.abort();
      await Promise.all([engine.dispose(), runs]);
      if (wasOpen) emit({ type: 'close' });
    },
  };

  // A change to the config starts the plugins again, so each call looks its method up.
  for (const name of (await engine.loadPlugins()).methods.keys()) {
    const method = (...args: unknown[]): unknown => {
      const current = engine.plugins?.methods.get(name);
      if (!current) throw new InsituError(`${name}() is gone: its plugin has stopped.`);
      return current.method(...args);
    };
    Object.assign(insitu, { [name]: method });
  }
  return insitu;
}

function requireOptions(call: string, schema: v.GenericSchema & { entries: object }, options: unknown): void {
  const [issue] = v.safeParse(schema, options).issues ?? [];
  if (Array.isArray(options) || (issue && !issue.path))
    throw new TypeError(`${call}() takes an object of options.`);
  if (!issue) return;
  const key = v.getDotPath(issue) ?? '';
  throw new TypeError(
    issue.expected === 'never'
      ? `${call}() has no option '${key}'. It takes ${Object.keys(schema.entries).join(', ')}.`
      : `${call}() cannot take ${issue.received} as '${key}'. ${issue.message}.`,
  );
}
