// The harness that one run of a platform test hands to its component, and what has come of it.
import { useMemo } from 'react';
import { startTimer, stopTimer } from '../clock.ts';
import type { AsyncPlatformTest, PlatformTestHarness } from '../types/platformTest.ts';
import type { RunningTest } from '../types/runner.ts';
import { runCheck } from './assertions.ts';

export interface Row {
  name: string;
  status: 'pending' | 'passed' | 'failed' | 'skipped';
  failures: string[];
}

interface OpenResult {
  fail: (error: unknown) => void;
  end: (options?: { skip?: boolean }) => void;
}

/** So that an async test's timeout, which names it, comes before that of the whole. */
const MARGIN_MS = 1_000;

export class Results {
  /** Replaced with each change. */
  rows: Row[] = [];
  private readonly test: RunningTest;
  private readonly defaultTimeout: number;
  private readonly listeners = new Set<() => void>();
  private readonly asyncTests = new Map<string, AsyncPlatformTest & { giveUp: (when: string) => void }>();

  constructor(test: RunningTest, defaultTimeout: number) {
    this.test = test;
    this.defaultTimeout = defaultTimeout;
  }

  readonly harness: PlatformTestHarness = {
    test: (check, name, { skip = false } = {}) => {
      if (typeof check !== 'function' || typeof name !== 'string')
        throw new TypeError('harness.test() needs a function, then a name.');
      const result = this.open(name);
      if (!skip) runCheck(check, result.fail);
      result.end({ skip });
    },
    useAsyncTest: (name, timeoutMs = this.defaultTimeout) => {
      if (typeof name !== 'string' || !(timeoutMs > 0))
        throw new TypeError('harness.useAsyncTest() needs a name, then a timeout in ms or none.');
      // By name, so that a component which mounts twice, as in StrictMode, carries on with the same test.
      return useMemo(() => this.asyncTest(name, timeoutMs), [name]);
    },
  };

  get isPending(): boolean {
    return this.rows.some(({ status }) => status === 'pending');
  }

  /** Returns a function that stops listening. */
  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  close(): void {
    for (const { giveUp } of this.asyncTests.values()) giveUp('before the test ended');
  }

  private asyncTest(name: string, timeoutMs: number): AsyncPlatformTest {
    const known = this.asyncTests.get(name);
    if (known) return known;
    const result = this.open(name);
    const { stack } = new Error();
    let isOver = false;
    const done = (): void => {
      if (isOver) return;
      isOver = true;
      stopTimer(timer);
      result.end();
    };
    const giveUp = (when: string): void => {
      if (!isOver) result.fail(Object.assign(new Error(`done() was not called ${when}.`), { stack }));
      done();
    };
    const timer =
      timeoutMs < 2 ** 31 ? startTimer(() => giveUp(`within ${timeoutMs} ms`), timeoutMs) : undefined;
    if (timer !== undefined) this.test.extendTimeout(timeoutMs + MARGIN_MS);
    // Events go on coming after `done`, and as in RNTester their steps no longer count.
    const step: AsyncPlatformTest['step'] = (check) =>
      runCheck(check, (error) => isOver || result.fail(error));
    this.asyncTests.set(name, { done, step, giveUp });
    return { done, step };
  }

  private open(name: string): OpenResult {
    const subtest = this.test.subtest(name);
    const row: Row = { name, status: 'pending', failures: [] };
    this.announce([...this.rows, row]);
    return {
      fail: (error) => {
        subtest.fail(error);
        row.failures.push(error instanceof Error ? error.message : String(error));
      },
      end: ({ skip } = {}) => {
        if (skip) subtest.skip();
        subtest.end();
        row.status = row.failures.length > 0 ? 'failed' : skip ? 'skipped' : 'passed';
        this.announce([...this.rows]);
      },
    };
  }

  private announce(rows: Row[]): void {
    this.rows = rows;
    // Later, because a component may report while it renders, when React lets no other one update.
    void Promise.resolve().then(() => this.listeners.forEach((listener) => listener()));
  }
}
