import {
  fakeClock,
  realSystemTime,
  requireClock,
  timeOf,
  useFakeTimers,
  useRealTimers,
} from './fakeTimers.ts';

export const chainedTimerMethods = { useFakeTimers, useRealTimers };

function duration(ms: unknown, method: string): number {
  if (typeof ms === 'number' && ms >= 0 && ms < Infinity) return ms;
  throw new TypeError(`jest.${method}() needs a number of milliseconds from 0 up.`);
}

export const timerMethods = {
  now: (): number => fakeClock()?.now ?? realSystemTime(),
  getRealSystemTime: realSystemTime,
  getTimerCount: (): number => requireClock('getTimerCount').countTimers(),
  setSystemTime: (time: unknown = 0): void =>
    requireClock('setSystemTime').setSystemTime(timeOf(time, 'jest.setSystemTime()')),

  advanceTimersByTime: (ms: unknown): void =>
    void requireClock('advanceTimersByTime').tick(duration(ms, 'advanceTimersByTime')),
  advanceTimersToNextFrame: (): void => void requireClock('advanceTimersToNextFrame').runToFrame(),
  runAllTimers: (): void => void requireClock('runAllTimers').runAll(),
  runOnlyPendingTimers: (): void => void requireClock('runOnlyPendingTimers').runToLast(),

  advanceTimersToNextTimer(steps = 1): void {
    const clock = requireClock('advanceTimersToNextTimer');
    for (let step = 0; step < steps && clock.countTimers() > 0; step += 1) {
      clock.next();
      // Others may be due at the same time.
      clock.tick(0);
    }
  },

  async advanceTimersByTimeAsync(ms: unknown): Promise<void> {
    await requireClock('advanceTimersByTimeAsync').tickAsync(duration(ms, 'advanceTimersByTimeAsync'));
  },

  async advanceTimersToNextTimerAsync(steps = 1): Promise<void> {
    const clock = requireClock('advanceTimersToNextTimerAsync');
    for (let step = 0; step < steps; step += 1) {
      await clock.nextAsync();
      await clock.tickAsync(0);
      if (clock.countTimers() === 0) return;
    }
  },

  async runAllTimersAsync(): Promise<void> {
    await requireClock('runAllTimersAsync').runAllAsync();
  },

  async runOnlyPendingTimersAsync(): Promise<void> {
    await requireClock('runOnlyPendingTimersAsync').runToLastAsync();
  },

  clearAllTimers(): void {
    const clock = fakeClock();
    if (!clock) return;
    const { now } = clock;
    clock.reset();
    clock.setSystemTime(now);
  },
};
