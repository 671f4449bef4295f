// Timers and listeners that a file leaves behind would fire in the next one.
// Only those that the project's own code started are dropped: libraries stay loaded, and count on theirs.
import { patch } from '../patches.ts';
import type { ListenerApi } from '../platform/platform.ts';
import { callerOf } from '../stacks.ts';

interface Leftover {
  /** Kept as an error, because formatting a stack is the costly part and most timers fire in time. */
  trace: Error;
  drop: () => void;
  isTimer: boolean;
}

const PROJECT = ['/@insitu/fresh/'];

const leftovers = new Set<Leftover>();

/** `trace` was made in the function that the starter called. Returns a function for when it has ended by itself. */
export function noteLeftover(trace: Error, drop: () => void, { isTimer } = { isTimer: false }): () => void {
  const leftover = { trace, drop, isTimer };
  leftovers.add(leftover);
  return () => leftovers.delete(leftover);
}

/** Whether the project's code, or a library that it imports, has a timer that is yet to fire. */
export function hasOwnTimers(): boolean {
  return Array.from(leftovers).some(({ isTimer, trace }) => isTimer && callerOf(trace).includes('/@insitu/'));
}

/** Drops what the modules with these URLs started. */
export function dropLeftoversOf(urls: string[], among = Array.from(leftovers)): void {
  for (const leftover of among) {
    const caller = callerOf(leftover.trace);
    if (!urls.some((url) => caller.includes(url))) continue;
    leftovers.delete(leftover);
    leftover.drop();
  }
}

/** Returns a function that drops what the project starts from now on. */
export function markLeftovers(): () => void {
  const earlier = new Set(leftovers);
  return () =>
    dropLeftoversOf(
      PROJECT,
      Array.from(leftovers).filter((each) => !earlier.has(each)),
    );
}

export function dropLeftovers(): void {
  dropLeftoversOf(PROJECT);
  leftovers.clear();
}

export function trackListeners(api: ListenerApi): void {
  const add = Reflect.get(api.owner, api.method) as ((...args: unknown[]) => unknown) | undefined;
  if (!add) return;
  patch(api.owner, api.method, function (this: unknown, ...args: unknown[]) {
    const result = add.apply(this, args);
    noteLeftover(new Error(), () => api.remove({ args, result }));
    return result;
  });
}
