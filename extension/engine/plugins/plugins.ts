import { toProblem } from '../../common/errors.ts';
import type { MetroConfig } from '../bundler/metroConfig.ts';
import { importFile } from '../config/importFile.ts';
import { DEFAULT_GLOBS, type DiscoveryRules } from '../discovery/rules.ts';
import type { RunOutcome } from '../model.ts';
import { transformerWith } from './babel.ts';
import { runPluginCode, type Owner } from './blame.ts';
import { Bridge } from './bridge.ts';
import type { PluginEntry } from './entries.ts';
import { Listeners } from './listeners.ts';
import { Modifiers } from './modifiers.ts';
import type { InsituEvent, NodePlugin, NodePluginContext } from './public.ts';
import { tapePlugin } from './tape.ts';

type RunEnd = Extract<InsituEvent, { type: 'run-end' }>;
type AnyFunction = (...args: unknown[]) => unknown;

/** The Node API's own. A `then` would make it pass for a promise. */
const RESERVED_METHODS = ['run', 'on', 'close', 'then'];

/** The Node halves of a project's plugins, from their start until the config changes or the session stops. */
export class Plugins {
  readonly bridge = new Bridge();
  readonly methods = new Map<string, { owner: Owner; method: AnyFunction }>();
  rules: DiscoveryRules = { globs: [...DEFAULT_GLOBS], runners: [] };
  private readonly root: string;
  private readonly entries: PluginEntry[];
  private readonly modifiers = new Modifiers();
  private readonly listeners = new Listeners();
  private readonly ends: RunEnd[] = [];
  private runsUnderWay = 0;

  static async start(root: string, entries: PluginEntry[]): Promise<Plugins> {
    const plugins = new Plugins(root, entries);
    try {
      await plugins.install({ name: 'tape' }, () => Promise.resolve(tapePlugin));
      for (const { name, node: file, options } of entries) {
        if (file === undefined) continue;
        await plugins.install({ name, file }, () => loadHalf(file), options);
      }
      const { modifiers, rules } = plugins;
      plugins.rules = {
        globs: await modifiers.apply('globs', rules.globs),
        runners: await modifiers.apply('runners', rules.runners),
      };
      return plugins;
    } catch (error) {
      await plugins.close().catch(() => undefined);
      throw error;
    }
  }

  private constructor(root: string, entries: PluginEntry[]) {
    this.root = root;
    this.entries = entries;
  }

  /** Where the app halves lie, which may be behind a link. */
  get appFolders(): string[] {
    return this.entries.flatMap(({ folder }) => folder ?? []);
  }

  async modifyMetro(own: MetroConfig): Promise<MetroConfig> {
    const config = await this.modifiers.apply('metro.config', own);
    const added = await this.modifiers.apply('babel', { plugins: [], presets: [] });
    const babelTransformerPath = transformerWith(added, this.root, config.transformer.babelTransformerPath);
    return { ...config, transformer: { ...config.transformer, babelTransformerPath } };
  }

  emit(event: InsituEvent): void {
    this.listeners.emit(event);
  }

  /** Tells of the run's start and end, and waits until all of it has been heard. Runs that overlap count as one. */
  async around(run: () => Promise<RunOutcome>, signal: AbortSignal): Promise<RunOutcome> {
    if (this.runsUnderWay++ === 0) this.emit({ type: 'run-start' });
    let outcome: RunOutcome;
    try {
      outcome = await run();
    } catch (error) {
      await this.endRun(failedRunEnd(error, signal)).catch(() => undefined);
      throw error;
    }
    await this.endRun({ type: 'run-end', ...outcome });
    return outcome;
  }

  async close(): Promise<void> {
    this.emit({ type: 'close' });
    await this.listeners.settle();
  }

  private async endRun(end: RunEnd): Promise<void> {
    this.ends.push(end);
    if (--this.runsUnderWay > 0) return;
    const ends = this.ends.splice(0);
    const worst =
      ends.find(({ problem }) => problem) ??
      ends.find(({ status }) => status === 'failed') ??
      ends.find(({ status }) => status === 'cancelled');
    this.emit({ ...(worst ?? end), unmatched: ends.flatMap(({ unmatched }) => unmatched) });
    await this.listeners.settle();
  }

  private async install(owner: Owner, load: () => Promise<NodePlugin>, options?: unknown): Promise<void> {
    let hasStarted = false;
    const checked = (call: string, name: unknown, callback: unknown): AnyFunction => {
      if (hasStarted)
        throw new Error(`The plugin '${owner.name}' called ${call}() after its function had ended.`);
      if (typeof name !== 'string' || typeof callback !== 'function')
        throw new TypeError(`${call}() needs a name and a function.`);
      return callback as AnyFunction;
    };
    const context: NodePluginContext = {
      root: this.root,
      options,
      modify: (name, hook, more) =>
        this.modifiers.add(owner, name, checked('modify', name, hook), more?.order),
      bridge: (name, handler, more) =>
        this.bridge.add(owner, name, checked('bridge', name, handler), more?.timeout),
      publish: (name, ...args) => this.bridge.publish(name, args),
      register: (name, method) => this.addMethod(owner, name, checked('register', name, method)),
      on: (type: string, listener: unknown) => this.listeners.add(owner, type, checked('on', type, listener)),
    };
    await runPluginCode(owner, 'as it started', async () => (await load())(context));
    hasStarted = true;
  }

  private addMethod(owner: Owner, name: string, method: AnyFunction): void {
    const taken = this.methods.get(name);
    if (taken) throw new Error(`the plugin '${taken.owner.name}' has already registered '${name}'.`);
    if (RESERVED_METHODS.includes(name)) throw new Error(`register() cannot take the name '${name}'.`);
    this.methods.set(name, { owner, method });
  }
}

export function failedRunEnd(error: unknown, signal: AbortSignal): RunEnd {
  return signal.aborted
    ? { type: 'run-end', status: 'cancelled', unmatched: [] }
    : { type: 'run-end', status: 'failed', unmatched: [], problem: toProblem(error) };
}

async function loadHalf(file: string): Promise<NodePlugin> {
  const module = await importFile(file);
  const half = module?.default ?? module;
  if (typeof half !== 'function') throw new Error(`the default export of ${file} is not a function.`);
  return half as NodePlugin;
}
