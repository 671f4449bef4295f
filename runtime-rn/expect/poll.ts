import { now, startTimer, stopTimer } from '../clock.ts';
import { ViewLocator } from '../elements/locator.ts';
import { step, type Step } from '../elements/step.ts';
import { settings } from '../settings.ts';
import type { PollOptions } from '../types/expect.ts';

type Matchers = Record<string, ((...args: unknown[]) => unknown) | undefined> & { not: Matchers };
type Assert = (value: unknown, message?: string) => object;

const UNSUPPORTED = /^(resolves|rejects|toThrow.*|to.*Snapshot|toMatchScreenshot)$/;
const NO_ANSWER = Symbol('no answer');

/** Matchers that call `read` again until they hold. They go by the real time, whatever is faked. */
export function poll(assert: Assert, read: unknown, options: PollOptions = {}, isNegated = false): object {
  const { timeout = settings.actionTimeout, interval = 50, message } = options;
  if (typeof read !== 'function')
    throw new TypeError(
      'expect.poll() needs a function that returns the value, as in expect.poll(() => count).',
    );
  if (![timeout, interval].every((ms) => Number.isFinite(ms) && ms >= 0))
    throw new TypeError('expect.poll() needs a timeout and an interval in milliseconds.');

  const matcher =
    (name: string) =>
    (...args: unknown[]): Promise<void> =>
      step(`expect.poll(…)${isNegated ? '.not' : ''}.${name}()`, (current) =>
        repeat(current, { timeout, interval }, async () => {
          const value = await (read as () => unknown)();
          if (value instanceof ViewLocator) throw new TypeError('It got a locator. Use expect(locator).');
          const assertion = assert(value, message) as Matchers;
          await (isNegated ? assertion.not : assertion)[name]?.(...args);
        }),
      );

  return new Proxy(
    {},
    {
      get(_, key): unknown {
        if (typeof key === 'symbol' || key === 'then') return undefined;
        if (key === 'not') return poll(assert, read, options, !isNegated);
        if (UNSUPPORTED.test(key)) throw new TypeError(`expect.poll() cannot be used with ${key}.`);
        const isMatcher = key.startsWith('to') && key in assert(undefined);
        if (!isMatcher) throw new TypeError(`expect.poll() has no matcher named ${key}.`);
        return matcher(key);
      },
    },
  );
}

async function repeat(
  current: Step,
  { timeout, interval }: { timeout: number; interval: number },
  check: () => Promise<void>,
): Promise<void> {
  const deadline = now() + timeout;
  let last: { message?: string; expected?: unknown; actual?: unknown; showDiff?: unknown } | undefined;
  for (;;) {
    try {
      if ((await within(deadline - now(), check())) !== NO_ANSWER) return;
    } catch (error) {
      last = error instanceof Error ? error : { message: String(error) };
    }
    if (now() >= deadline) break;
    await current.sleep(Math.min(interval, deadline - now()));
  }
  const { message = 'its function never answered.', expected, actual, showDiff } = last ?? {};
  const error = current.error(`failed after ${timeout} ms: ${message}`, 'AssertionError');
  throw Object.assign(error, { expected, actual, showDiff });
}

function within(ms: number, work: Promise<void>): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const timer = startTimer(() => resolve(NO_ANSWER), Math.max(0, ms));
    void work.then(resolve, reject).finally(() => stopTimer(timer));
  });
}
