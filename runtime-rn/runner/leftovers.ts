// Timers and listeners that a file leaves behind would fire in the next one.
// Only those that the project's own code started are dropped: libraries stay loaded, and count on theirs.
import { patch } from '../patches.ts';
import type { ListenerApi } from '../platform/platform.ts';
import { wasCalledByProject } from '../stacks.ts';

type AnyFunction = (this: unknown, ...args: unknown[]) => unknown;

interface Leftover {
  /** Kept as an error, because formatting a stack is the costly part and most timers fire in time. */
  trace: Error;
  drop(): void;
}

const TIMERS = [
  { start: 'setTimeout', stop: 'clearTimeout', repeats: false },
  { start: 'setInterval', stop: 'clearInterval', repeats: true },
  { start: 'requestAnimationFrame', stop: 'cancelAnimationFrame', repeats: false },
  { start: 'requestIdleCallback', stop: 'cancelIdleCallback', repeats: false },
];

const leftovers = new Set<Leftover>();

export function trackLeftovers(listenerApis: ListenerApi[]): void {
  TIMERS.forEach(trackTimers);
  listenerApis.forEach(trackListeners);
}

export function dropLeftovers(): void {
  const all = Array.from(leftovers);
  leftovers.clear();
  for (const leftover of all) if (wasCalledByProject(leftover.trace)) leftover.drop();
}

function trackTimers({ start, stop, repeats }: (typeof TIMERS)[number]): void {
  const globals = globalThis as unknown as Record<string, AnyFunction | undefined>;
  const [startTimer, stopTimer] = [globals[start], globals[stop]];
  if (!startTimer || !stopTimer) return;

  patch(globals, start, (callback: unknown, ...rest: unknown[]) => {
    if (typeof callback !== 'function') return startTimer(callback, ...rest);
    const leftover: Leftover = { trace: new Error(), drop: () => stopTimer(id) };
    const id = startTimer(
      (...args: unknown[]) => {
        if (!repeats) leftovers.delete(leftover);
        (callback as AnyFunction)(...args);
      },
      ...rest,
    );
    leftovers.add(leftover);
    return id;
  });
}

function trackListeners(api: ListenerApi): void {
  const owner = api.owner as Record<string, AnyFunction | undefined>;
  const add = owner[api.method];
  if (!add) return;

  patch(owner, api.method, function (this: unknown, ...args: unknown[]) {
    const result = add.apply(this, args);
    leftovers.add({ trace: new Error(), drop: () => api.remove({ args, result }) });
    return result;
  });
}
