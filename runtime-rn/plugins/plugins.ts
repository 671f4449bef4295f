// The app halves of the config's plugins, from the start of one file to its end.
import { startTimer, stopTimer } from '../clock.ts';
import { send } from '../connection.ts';
import { importDefault } from '../modules/registry.ts';
import type { EngineMessage, PluginSettings, WireError } from '../protocol.ts';
import { toWireError } from '../runner/errors.ts';
import { settings } from '../settings.ts';
import type { AppHooks, AppPlugin, AppPluginContext, GetPlugin } from '../types/plugins.ts';
import { bridge, setBridgeOpen } from './bridge.ts';
import { unpack } from './values.ts';

type AnyFunction = (...args: unknown[]) => unknown;

const HOOKS: (keyof AppHooks)[] = ['setup', 'file.before', 'test.before', 'test.after', 'file.after'];

const methods = new Map<string, Record<string, AnyFunction>>();
const subscriptions = new Set<{ owner: string; name: string; listener: AnyFunction }>();
let hooks: { owner: string; place: number; name: string; hook: AnyFunction; order: number }[] = [];
let file = '';

/** Starts each, and runs the `setup` hooks. What goes wrong keeps the file from loading. */
export async function startPlugins(given: PluginSettings): Promise<WireError[]> {
  file = given.file;
  setBridgeOpen(true);
  for (const { name, module, options } of given.halves) {
    const errors = await attempt(name, 'as it started', () => {
      const half = importDefault(module);
      if (typeof half !== 'function')
        throw new TypeError(`The default export of ${module} is not a function.`);
      return (half as AppPlugin)(contextFor(name, unpack(options)));
    });
    if (errors.length > 0) return errors;
  }
  return runHooks('setup', {});
}

export function stopPlugins(): void {
  methods.clear();
  subscriptions.clear();
  hooks = [];
}

export function hasHooks(name: keyof AppHooks): boolean {
  return hooks.some((each) => each.name === name);
}

/** A failure stops the hooks that prepare, and not those that tidy up. */
export async function runHooks<Name extends keyof AppHooks>(
  name: Name,
  subject: Omit<AppHooks[Name], 'file'>,
): Promise<WireError[]> {
  const errors: WireError[] = [];
  const due = hooks
    .filter((each) => each.name === name)
    .sort((a, b) => a.order - b.order || a.place - b.place);
  for (const { owner, hook } of due) {
    errors.push(...(await attempt(owner, `in modify('${name}')`, () => hook({ ...subject, file }))));
    if (errors.length > 0 && !name.endsWith('.after')) break;
  }
  return errors;
}

export function hearPublished(
  { name, args }: Extract<EngineMessage, { type: 'published' }>,
  onError: (error: WireError) => void,
): void {
  for (const { owner, listener } of Array.from(subscriptions).filter((each) => each.name === name)) {
    new Promise((resolve) => resolve(listener(...(unpack(args) as unknown[])))).catch((error: unknown) =>
      onError(blame(owner, `in subscribe('${name}')`, error)),
    );
  }
}

export const plugin = ((name: string) => {
  const found = methods.get(name);
  if (found) return found;
  const known = Array.from(methods.keys()).join(', ');
  throw new Error(
    `No plugin named '${name}' has an app half. ${known ? `These have: ${known}.` : 'Add it to `plugins` in the config.'}`,
  );
}) as GetPlugin;

function contextFor(owner: string, options: unknown): AppPluginContext {
  const own: Record<string, AnyFunction> = {};
  methods.set(owner, own);
  const place = methods.size;
  return {
    options,
    bridge,
    modify(name, hook, { order = 0 } = {}) {
      if (!HOOKS.includes(name))
        throw new TypeError(`modify() knows no '${name}' in the app. It takes ${HOOKS.join(', ')}.`);
      if (typeof order !== 'number' || Number.isNaN(order))
        throw new TypeError(`modify('${name}') needs an order that is a number.`);
      hooks.push({ owner, place, name, hook: checked('modify', name, hook), order });
    },
    subscribe(name, listener) {
      const subscription = { owner, name, listener: checked('subscribe', name, listener) };
      subscriptions.add(subscription);
      return () => subscriptions.delete(subscription);
    },
    register(name, method) {
      if (Object.keys(own).includes(name)) throw new Error(`register('${name}') was called twice.`);
      own[name] = checked('register', name, method);
    },
  };
}

function checked(call: string, name: unknown, callback: unknown): AnyFunction {
  if (typeof name === 'string' && typeof callback === 'function') return callback as AnyFunction;
  throw new TypeError(`${call}() needs a name and a function.`);
}

/** Each gets as long as a test. */
async function attempt(owner: string, doing: string, work: () => unknown): Promise<WireError[]> {
  const ms = settings.timeout;
  let timer: ReturnType<typeof startTimer> | undefined;
  send({ type: 'deadline', ms });
  try {
    await new Promise((resolve, reject) => {
      if (ms > 0) timer = startTimer(() => reject(new Error(`It had not finished after ${ms} ms.`)), ms);
      Promise.resolve(work()).then(resolve, reject);
    });
    return [];
  } catch (error) {
    return [blame(owner, doing, error)];
  } finally {
    stopTimer(timer);
  }
}

function blame(owner: string, doing: string, error: unknown): WireError {
  return toWireError(error, { kind: 'hook', lead: `The plugin '${owner}' failed ${doing}` });
}
