/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-unnecessary-type-parameters -- only the caller knows a module's type */
import type { Fn, Mock, SpyOn } from './mocks.ts';

/** A value whose functions are mocks. */
export type Mocked<T> = T extends (...args: any[]) => any
  ? Mock<T> & T
  : T extends new (...args: infer Args) => infer Instance
    ? Mock<(...args: Args) => Instance> & T
    : T extends object
      ? { [K in keyof T]: Mocked<T[K]> } & T
      : T;

export interface FakeTimersOptions {
  /** The real time by default. */
  now?: number | Date;
  /** Names of globals, such as 'Date' or 'setInterval'. */
  doNotFake?: string[];
  /** Moves the clock on with the real time too, in steps of 20 ms or of this many. */
  advanceTimers?: boolean | number;
  /** How many timers `runAllTimers` runs before it gives up. */
  timerLimit?: number;
}

/** All that it changes ends with the test file. A module's `name` must be a string literal. */
export interface Jest {
  fn: Fn;
  spyOn: SpyOn;
  replaceProperty<T extends object, K extends keyof T>(
    owner: T,
    key: K,
    value: T[K],
  ): { replaceValue(value: T[K]): void; restore(): void };
  isMockFunction(value: unknown): value is Mock;
  mocked<T>(value: T): Mocked<T>;
  clearAllMocks(): Jest;
  resetAllMocks(): Jest;
  restoreAllMocks(): Jest;

  /** Runs before the file's imports. With no factory it takes a `__mocks__` file, or else mocks every function. */
  mock(name: string, factory?: () => unknown, options?: { virtual?: boolean }): Jest;
  unmock(name: string): Jest;
  /** Not hoisted: for the `require` calls that follow. */
  doMock(name: string, factory?: () => unknown, options?: { virtual?: boolean }): Jest;
  dontMock(name: string): Jest;
  doUnmock(name: string): Jest;
  setMock(name: string, exports: unknown): Jest;
  requireActual<T = any>(name: string): T;
  requireMock<T = any>(name: string): T;
  createMockFromModule<T = any>(name: string): T;
  /** The next `require` evaluates the project's modules and mock factories again. Libraries stay loaded. */
  resetModules(): Jest;
  isolateModules(work: () => void): Jest;
  isolateModulesAsync(work: () => Promise<void>): Promise<void>;

  useFakeTimers(options?: FakeTimersOptions): Jest;
  useRealTimers(): Jest;
  advanceTimersByTime(ms: number): void;
  advanceTimersByTimeAsync(ms: number): Promise<void>;
  advanceTimersToNextTimer(steps?: number): void;
  advanceTimersToNextTimerAsync(steps?: number): Promise<void>;
  advanceTimersToNextFrame(): void;
  runAllTimers(): void;
  runAllTimersAsync(): Promise<void>;
  runOnlyPendingTimers(): void;
  runOnlyPendingTimersAsync(): Promise<void>;
  clearAllTimers(): void;
  getTimerCount(): number;
  setSystemTime(time?: number | Date): void;
  getRealSystemTime(): number;
  now(): number;

  /** These two are for the file, or for the `describe` that they are called in. */
  setTimeout(ms: number): Jest;
  retryTimes(count: number): Jest;
}
