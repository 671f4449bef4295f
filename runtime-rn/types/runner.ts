// What another test runner needs, to run its tests as ours.

export interface TestReport {
  /** Records a failure, and lets the test go on. An error's `expected` and `actual` become a diff. */
  fail(error: unknown): void;
  /** It then ends as skipped, unless it has failed. */
  skip(reason?: string): void;
  /** Adds a result of its own under this one. It is placed at the line of the test file that led to this call. */
  subtest(title: string): Subtest;
}

export interface Subtest extends TestReport {
  /** Its duration counts from here, or else from when it was added. */
  start(): void;
  /** One that has not ended when its test does has failed. */
  end(): void;
}

export interface RunningTest extends TestReport {
  /** Lets the test run for at least this many ms from now. */
  extendTimeout(ms: number): void;
  /** Calls back on a later turn of the event loop, after all promises, also under fake timers. */
  defer(callback: () => void): void;
  /** For a timeout or an uncaught error, which end the test without its function. The listener can still report. */
  onAbort(listener: () => void): void;
}

/** Declares a test while its file loads, as `it` does. It ends when the promise of `run` does. */
export type DefineTest = (
  test: { title: string; modifier?: 'skip' | 'only' | 'todo' },
  run: (test: RunningTest) => unknown,
) => void;
