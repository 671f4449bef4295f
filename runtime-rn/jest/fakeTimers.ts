// Jest's fake timers. React Native's own timers stay real: touches, lists, layout and `fetch` run on them.
import type * as FakeTimers from '@sinonjs/fake-timers';
import { isMockFunction } from '@vitest/spy';
import { followsFakeClock, onFakeClock, setClockFaked } from '../idle/fakeClock.ts';
import { replace } from '../patches.ts';
import { platform } from '../platform/platform.ts';
import { callerOf } from '../stacks.ts';
import type { FakeTimersOptions } from '../types/jest.ts';

type AnyFunction = (...args: unknown[]) => unknown;
type Clock = ReturnType<typeof FakeTimers.install>;

// The bundle evaluates a required library on its first use.
declare const require: (name: '@sinonjs/fake-timers') => typeof FakeTimers;

const STARTERS = ['setTimeout', 'setInterval', 'requestAnimationFrame', 'requestIdleCallback'];
const STOPPERS = ['clearTimeout', 'clearInterval', 'cancelAnimationFrame', 'cancelIdleCallback'];
const OPTIONS = ['now', 'doNotFake', 'advanceTimers', 'timerLimit', 'legacyFakeTimers'];

const globals = globalThis as unknown as Record<string, unknown>;
const RealDate = Date;

let installed: { clock: Clock; undos: (() => void)[] } | undefined;

export function realSystemTime(): number {
  return RealDate.now();
}

export function fakeClock(): Clock | undefined {
  return installed?.clock;
}

export function requireClock(method: string): Clock {
  if (!installed) throw new Error(`jest.${method}() needs fake timers. Call jest.useFakeTimers() first.`);
  return installed.clock;
}

export function timeOf(time: unknown, call: string): number {
  const ms = typeof time === 'number' || time instanceof RealDate ? Number(time) : NaN;
  if (!Number.isFinite(ms)) throw new TypeError(`${call} needs a valid Date or a number of milliseconds.`);
  return ms;
}

export function useFakeTimers(given: FakeTimersOptions | 'modern' = {}): void {
  const { now = realSystemTime(), doNotFake = [], advanceTimers, timerLimit = 100_000 } = optionsOf(given);
  const startsAt = timeOf(now, 'jest.useFakeTimers({ now })');
  useRealTimers();
  const isFaked = (name: string): boolean => name in globals && !doNotFake.includes(name);

  // The library changes this object, and we choose what of it the app gets to see.
  const fakes: Record<string, unknown> = {
    ...Object.fromEntries([...STARTERS, ...STOPPERS].map((name) => [name, bound(globals[name])])),
    Date: RealDate,
    Intl: globals.Intl,
    performance: { now: () => 0 },
    Promise,
    // The async methods wait for this between timers. React Native's own is a microtask, and lets no promise settle.
    setImmediate: (next: () => void) => void platform().flushRejections().then(next),
  };
  const clock = require('@sinonjs/fake-timers')
    .withGlobal(fakes)
    .install({
      now: startsAt,
      loopLimit: timerLimit,
      toNotFake: ['setImmediate'],
      ignoreMissingTimers: true,
      shouldClearNativeTimers: true,
      shouldAdvanceTime: Boolean(advanceTimers),
      advanceTimeDelta: typeof advanceTimers === 'number' ? advanceTimers : undefined,
    });

  const replacements: [string, unknown][] = [
    ...STARTERS.map((name): [string, unknown] => [name, starter(name, clock, fakes[name] as AnyFunction)]),
    ...STOPPERS.map((name): [string, unknown] => [name, fakes[name]]),
    ['Date', fakes.Date],
    ['performance', withNow(globals.performance, (fakes.performance as { now: AnyFunction }).now)],
    ['Intl', isFaked('Date') ? fakes.Intl : globals.Intl],
  ];
  const undos = replacements
    .filter(([name]) => isFaked(name) || STOPPERS.includes(name))
    .map(([name, fake]) => replace(globals, name, fake));
  installed = { clock, undos };
  setClockFaked(isFaked('Date') || isFaked('requestAnimationFrame'));
}

export function useRealTimers(): void {
  if (!installed) return;
  const { clock, undos } = installed;
  installed = undefined;
  for (const undo of undos) undo();
  setClockFaked(false);
  clock.setTickMode({ mode: 'manual' });
  // A library that loaded meanwhile may have kept the fake Date, and stays loaded.
  Object.defineProperty(clock, 'now', { get: realSystemTime, set: () => undefined });
}

function optionsOf(given: unknown): FakeTimersOptions {
  if (given === 'modern') return {};
  if (given === 'legacy' || (given as { legacyFakeTimers?: unknown } | null)?.legacyFakeTimers)
    throw new Error("Jest's legacy fake timers are not available. Call jest.useFakeTimers() without them.");
  if (typeof given !== 'object' || given === null)
    throw new TypeError('jest.useFakeTimers() takes an object of options.');
  const unknown = Object.keys(given).find((key) => !OPTIONS.includes(key));
  if (unknown === undefined) return given;
  throw new TypeError(
    `jest.useFakeTimers() has no option '${unknown}'. It takes now, doNotFake, advanceTimers and timerLimit.`,
  );
}

function bound(timer: unknown): unknown {
  return (timer as AnyFunction | undefined)?.bind(globalThis);
}

function starter(name: string, clock: Clock, fake: AnyFunction): AnyFunction {
  const real = globals[name] as AnyFunction;
  return (callback, ...rest) => {
    // Someone may have kept this function.
    if (installed?.clock !== clock) return real(callback, ...rest);
    if (followsFakeClock())
      return fake((...args: unknown[]) => onFakeClock(() => (callback as AnyFunction)(...args)), ...rest);
    const caller = callerOf(new Error(), isMockFunction(globals[name]) ? 1 : 0);
    return (caller.includes('/@insitu/') ? fake : real)(callback, ...rest);
  };
}

/** React holds the real object, and goes on scheduling by the real time. */
function withNow(performance: unknown, now: AnyFunction): unknown {
  if (typeof performance !== 'object' || performance === null) return performance;
  return new Proxy(performance, {
    get(real, key): unknown {
      const value: unknown = Reflect.get(real, key);
      return key === 'now' ? now : typeof value === 'function' ? value.bind(real) : value;
    },
  });
}
