import type { WaitClock } from './driver.ts';
import { UsageError } from './errors.ts';
import { DEFAULTS, type WaitOptions } from './options.ts';

// Taken before a test can fake them.
const startTimer = setTimeout.bind(undefined);
const stopTimer = clearTimeout.bind(undefined);

export const systemClock: WaitClock = {
  now: Date.now.bind(Date),
  pause: (ms) => new Promise((resolve) => startTimer(resolve, ms)),
  setAlarm(ms, ring) {
    const timer = startTimer(ring, ms);
    return () => stopTimer(timer);
  },
};

type Question = () => boolean | Promise<boolean>;
type Answer = { kind: 'met' | 'unmet' | 'late' } | { kind: 'threw'; error: unknown };

/** The most time, in ms, that is kept back for the last check to answer in. */
const LONGEST_RESERVE = 500;

/** Whether `check` held within the timeout. */
export async function poll(
  check: Question,
  options: Required<WaitOptions>,
  clock: WaitClock,
): Promise<boolean> {
  const { timeout, interval, retries } = options;
  const deadline = clock.now() + timeout;
  const timeLeft = (): number => Math.max(0, deadline - clock.now());
  let errorsInARow = 0;

  for (;;) {
    const askedAt = clock.now();
    const answer = await ask(check, timeout === 0 ? DEFAULTS.timeout : timeLeft(), clock);
    if (answer.kind === 'met') return true;
    if (answer.kind === 'late') return false;
    errorsInARow = answer.kind === 'threw' ? errorsInARow + 1 : 0;
    if (answer.kind === 'threw' && (errorsInARow > retries || answer.error instanceof UsageError))
      throw answer.error;

    // The last check starts early enough to end in time: Detox refuses a call while another is under way.
    const reserve = Math.min(2 * (clock.now() - askedAt), LONGEST_RESERVE);
    if (timeLeft() <= reserve) break;
    await clock.pause(Math.min(interval, timeLeft() - reserve));
  }
  while (timeLeft() > 0) await clock.pause(timeLeft());
  return false;
}

async function ask(check: Question, limit: number, clock: WaitClock): Promise<Answer> {
  let cancelAlarm: (() => void) | undefined;
  try {
    return await new Promise<Answer>((resolve) => {
      cancelAlarm = clock.setAlarm(limit, () => resolve({ kind: 'late' }));
      Promise.resolve()
        .then(check)
        .then(
          (met) => resolve({ kind: met ? 'met' : 'unmet' }),
          (error: unknown) => resolve({ kind: 'threw', error }),
        );
    });
  } finally {
    cancelAlarm?.();
  }
}
