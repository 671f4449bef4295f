// Wraps the app's timers: short ones make it busy, and those of the project are dropped when their file ends.
import { now } from '../clock.ts';
import { patch } from '../patches.ts';
import { noteLeftover } from '../runner/leftovers.ts';
import { callerOf } from '../stacks.ts';
import { beginTask, isQuiet, quietly } from './busy.ts';

type AnyFunction = (...args: unknown[]) => unknown;

/** A timer that keeps starting itself again is an interval in all but name once it has gone on for this long too. */
const LONGEST_BUSY_MS = 1_500;
/** One that starts this soon after another of its length fired is taken to follow from it, perhaps through an effect. */
const FOLLOWS_WITHIN_MS = 100;
const FRAME = -1;

const KINDS = [
  { start: 'setTimeout', stop: 'clearTimeout', delayOf: (ms: unknown) => Number(ms) || 0 },
  { start: 'requestAnimationFrame', stop: 'cancelAnimationFrame', delayOf: () => FRAME },
  { start: 'requestIdleCallback', stop: 'cancelIdleCallback', delayOf: () => Infinity },
  { start: 'setInterval', stop: 'clearInterval', delayOf: () => Infinity },
];

/** By delay: when the last such timer fired, and when its chain began. */
const chains = new Map<number, { firedAt: number; since: number }>();
let lastLoopFrameAt = 0;
let isTouching = false;

export function trackTimers(): void {
  const globals = globalThis as unknown as Record<string, AnyFunction | undefined>;
  // Timeouts and intervals share their ids, and either function stops both.
  const shared = new Map<unknown, () => void>();
  for (const kind of KINDS) {
    const [start, stop] = [globals[kind.start], globals[kind.stop]];
    if (start && stop)
      track(kind, { start, stop }, kind.start.startsWith('set') ? shared : new Map<unknown, () => void>());
  }
}

/** The timers that React Native itself starts while it handles a touch only draw the press. */
export function whileTouching<T>(work: () => T): T {
  isTouching = true;
  try {
    return work();
  } finally {
    isTouching = false;
  }
}

/** What starts from here on is the test's doing, as a debounce is, and no timer's. */
export function breakTimerChains(): void {
  chains.clear();
}

/** Something unknown draws frame after frame, as Reanimated does on the web. */
export function isDrawingFrames(): boolean {
  return now() - lastLoopFrameAt < 100;
}

function track(
  kind: (typeof KINDS)[number],
  real: Record<'start' | 'stop', AnyFunction>,
  pending: Map<unknown, () => void>,
): void {
  const { start, stop } = real;
  const end = (id: unknown): void => {
    pending.get(id)?.();
    pending.delete(id);
  };
  const cancel = (id: unknown): void => {
    stop(id);
    end(id);
  };

  patch(globalThis, kind.stop, cancel);
  patch(globalThis, kind.start, (callback: unknown, ...rest: unknown[]) => {
    if (typeof callback !== 'function') return start(callback, ...rest);
    const trace = new Error();
    const delay = kind.delayOf(rest[0]);
    const chain = chains.get(delay);
    const since = chain && now() - chain.firedAt <= FOLLOWS_WITHIN_MS ? chain.since : now();
    const isEndless = now() - since >= LONGEST_BUSY_MS;
    const wasQuiet = isQuiet();
    if (delay === FRAME && isEndless && !wasQuiet) lastLoopFrameAt = now();

    const id = start(
      (...args: unknown[]) => {
        const fired = { since, firedAt: Infinity };
        if (delay <= LONGEST_BUSY_MS && !wasQuiet) chains.set(delay, fired);
        try {
          if (wasQuiet) quietly(() => (callback as AnyFunction)(...args));
          else (callback as AnyFunction)(...args);
        } finally {
          fired.firedAt = now();
          if (kind.start !== 'setInterval') end(id);
        }
      },
      ...rest,
    );

    const forget = noteLeftover(trace, () => cancel(id));
    const endTask = delay <= LONGEST_BUSY_MS ? beginTimerTask(delay, trace, { isEndless }) : undefined;
    pending.set(id, () => {
      forget();
      endTask?.();
    });
    return id;
  });
}

function beginTimerTask(delay: number, trace: Error, { isEndless }: { isEndless: boolean }): () => void {
  const wasTouching = isTouching;
  const isReactNatives = (): boolean => !callerOf(trace).includes('/@insitu/');
  return beginTask({
    what: delay === FRAME ? 'an animation frame' : `a timer of ${delay} ms`,
    trace,
    counts() {
      if (wasTouching) return !isReactNatives();
      // React Native's own chains of timers, such as a list's batches, do end.
      return !isEndless || (delay !== FRAME && isReactNatives());
    },
  });
}
