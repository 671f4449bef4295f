// The time that our own deadlines go by. Under a debugger it stands still while the app is paused.

// Taken before any test can fake or wrap them.
const start = setTimeout.bind(undefined);
const stop = clearTimeout.bind(undefined);
const wallTime = Date.now.bind(Date);

type Timer = ReturnType<typeof start>;

/** Paused code cannot be told so, and its timers are overdue as it resumes. So a pause is known by the missed ticks. */
const TICK_MS = 25;
const SHORTEST_PAUSE_MS = 200;

let ticker: Timer | undefined;
let lastSeen = 0;
let pausedFor = 0;
/** Timers that rang early because of a pause: by their first id, their present one. */
const restarted = new Map<Timer | undefined, Timer>();

export function now(): number {
  const time = wallTime();
  if (ticker !== undefined && time - lastSeen > SHORTEST_PAUSE_MS) pausedFor += time - lastSeen - TICK_MS;
  lastSeen = time;
  return time - pausedFor;
}

/** For time that was not the test's own. */
export function leaveOut(ms: number): void {
  pausedFor += ms;
}

export function startTimer(callback: () => void, ms: number): Timer {
  if (ticker === undefined) return start(callback, ms);
  const due = now() + ms;
  const ring = (): void => {
    const left = due - now();
    restarted.delete(timer);
    if (left > TICK_MS) restarted.set(timer, start(ring, left));
    else callback();
  };
  const timer = start(ring, ms);
  return timer;
}

export function stopTimer(timer: Timer | undefined): void {
  stop(restarted.get(timer) ?? timer);
  restarted.delete(timer);
}

export function leaveOutPauses(isWanted: boolean): void {
  const tick = (): void => {
    now();
    ticker = start(tick, TICK_MS);
  };
  stop(ticker);
  ticker = undefined;
  if (isWanted) tick();
}

/** All that mocha needs of `Date`: it subtracts one from another. */
export class Instant {
  private readonly time = now();

  valueOf(): number {
    return this.time;
  }
}
