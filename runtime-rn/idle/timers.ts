// Wraps the app's timers: short ones make it busy, and those of the project are dropped when their file ends.
import { now } from '../clock.ts';
import { patch } from '../patches.ts';
import { noteLeftover } from '../runner/leftovers.ts';
import { callerOf, framesOf, projectFramesIn } from '../stacks.ts';
import { beginTask, isQuiet, quietly } from './busy.ts';
import { LONGEST_BUSY_MS, noteStart } from './loops.ts';

type AnyFunction = (...args: unknown[]) => unknown;

const FRAME = -1;
const IDLE = -2;
const NAMES: Record<number, string> = { [FRAME]: 'an animation frame', [IDLE]: 'an idle callback' };

const KINDS = [
  { start: 'setTimeout', stop: 'clearTimeout', delayOf: (ms: unknown) => Math.max(0, Number(ms) || 0) },
  { start: 'requestAnimationFrame', stop: 'cancelAnimationFrame', delayOf: () => FRAME },
  // react-native-web's lists render their next batch in one.
  { start: 'requestIdleCallback', stop: 'cancelIdleCallback', delayOf: () => IDLE },
  { start: 'setInterval', stop: 'clearInterval', delayOf: () => Infinity },
];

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
    const wasQuiet = isQuiet();
    const run = delay <= LONGEST_BUSY_MS && !wasQuiet ? beginShortTimer(delay, trace) : undefined;

    const id = start(
      (...args: unknown[]) => {
        run?.fired();
        try {
          if (wasQuiet) quietly(() => (callback as AnyFunction)(...args));
          else (callback as AnyFunction)(...args);
        } finally {
          if (kind.start !== 'setInterval') end(id);
        }
      },
      ...rest,
    );

    const forget = noteLeftover(trace, () => cancel(id), { isTimer: true });
    pending.set(id, () => {
      forget();
      run?.end();
    });
    return id;
  });
}

/** Returns nothing for one that does not make the app busy. */
function beginShortTimer(delay: number, trace: Error): { fired: () => void; end: () => void } | undefined {
  const caller = callerOf(trace);
  const isReactNatives = !caller.includes('/@insitu/');
  if (isTouching && isReactNatives) return undefined;

  const what = NAMES[delay] ?? `a timer of ${delay} ms`;
  // React Native's own chains of timers, such as a list's batches, do end.
  const run =
    isReactNatives && delay >= 0
      ? undefined
      : noteStart([what, caller, projectFramesIn(framesOf(trace))].join());
  if (run?.isLoop && delay === FRAME) lastLoopFrameAt = now();
  return { fired: () => run?.ended(), end: run?.isLoop ? () => undefined : beginTask({ what, trace }) };
}
