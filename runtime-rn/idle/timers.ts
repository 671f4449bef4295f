// Wraps the app's timers: short ones make it busy, and those of the project are dropped when their file ends.
import { now } from '../clock.ts';
import { patch } from '../patches.ts';
import { noteLeftover } from '../runner/leftovers.ts';
import { callerOf } from '../stacks.ts';
import { beginTask, isQuiet, quietly } from './busy.ts';

type AnyFunction = (...args: unknown[]) => unknown;

const LONGEST_BUSY_MS = 1_500;
/** A timer that has started itself again this often is an interval in all but name. */
const REPEATS_OF_AN_INTERVAL = 3;
/** One that starts this soon after another has fired is taken to follow from it, perhaps through a promise. */
const FOLLOWS_WITHIN_MS = 10;
const FRAME = -1;

const KINDS = [
  { start: 'setTimeout', stop: 'clearTimeout', delayOf: (ms: unknown) => Number(ms) || 0 },
  { start: 'requestAnimationFrame', stop: 'cancelAnimationFrame', delayOf: () => FRAME },
  { start: 'requestIdleCallback', stop: 'cancelIdleCallback', delayOf: () => Infinity },
  { start: 'setInterval', stop: 'clearInterval', delayOf: () => Infinity },
];

let lastFired: { delay: number; repeats: number; at: number } | undefined;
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
    const repeats =
      lastFired?.delay === delay && now() - lastFired.at <= FOLLOWS_WITHIN_MS ? lastFired.repeats + 1 : 0;
    const wasQuiet = isQuiet();
    if (delay === FRAME && repeats >= REPEATS_OF_AN_INTERVAL && !wasQuiet) lastLoopFrameAt = now();

    const id = start(
      (...args: unknown[]) => {
        const fired = { delay, repeats, at: Infinity };
        lastFired = fired;
        try {
          if (wasQuiet) quietly(() => (callback as AnyFunction)(...args));
          else (callback as AnyFunction)(...args);
        } finally {
          fired.at = now();
          if (kind.start !== 'setInterval') end(id);
        }
      },
      ...rest,
    );

    const forget = noteLeftover(trace, () => cancel(id));
    const endTask =
      delay <= LONGEST_BUSY_MS && repeats < REPEATS_OF_AN_INTERVAL ? beginTimerTask(delay, trace) : undefined;
    pending.set(id, () => {
      forget();
      endTask?.();
    });
    return id;
  });
}

function beginTimerTask(delay: number, trace: Error): () => void {
  const wasTouching = isTouching;
  return beginTask({
    what: delay === FRAME ? 'an animation frame' : `a timer of ${delay} ms`,
    trace,
    counts: () => !wasTouching || callerOf(trace).includes('/@insitu/'),
  });
}
