// The parts of mocha's core that we drive. mocha ships no types for its inner modules.

declare module 'mocha/lib/runnable.js' {
  import type { Suite } from 'mocha/lib/suite.js';

  export class Runnable {
    type: 'test' | 'hook';
    title: string;
    parent: Suite;
    pending: boolean;
    /** Once set, mocha ignores the end of the runnable's function. */
    timedOut: boolean;
    callback?: (error: unknown) => void;
    timeout(ms?: number | string): unknown;
    retries(): number;
    currentRetry(): number;
    titlePath(): string[];
    isPending(): boolean;
  }
}

declare module 'mocha/lib/test.js' {
  import { Runnable } from 'mocha/lib/runnable.js';

  export class Test extends Runnable {
    constructor(title: string, body?: unknown);
    /** For a retry, which is a copy, the test that was declared. */
    retriedTest(): Test | undefined;
  }
}

declare module 'mocha/lib/context.js' {
  export const Context: new () => object;
}

declare module 'mocha/lib/suite.js' {
  import type { Runnable } from 'mocha/lib/runnable.js';
  import type { Test } from 'mocha/lib/test.js';

  export type HookType = 'beforeAll' | 'afterAll' | 'beforeEach' | 'afterEach';

  export class Suite {
    static create(parent: Suite, title: string): Suite;
    constructor(title: string, context: object, isRoot: boolean);
    root: boolean;
    pending: boolean;
    tests: Test[];
    suites: Suite[];
    timeout(ms?: number): unknown;
    retries(count?: number): unknown;
    addTest(test: Test): void;
    eachTest(visit: (test: Test) => void): void;
    isPending(): boolean;
    beforeAll(title: string, body: unknown): Runnable;
    afterAll(title: string, body: unknown): Runnable;
    beforeEach(title: string, body: unknown): Runnable;
    afterEach(title: string, body: unknown): Runnable;
  }
}

declare module 'mocha/lib/runner.js' {
  import type { Runnable } from 'mocha/lib/runnable.js';
  import type { Suite } from 'mocha/lib/suite.js';
  import type { Test } from 'mocha/lib/test.js';

  export class Runner {
    static immediately: (callback: () => void) => void;
    constructor(suite: Suite);
    test: Test;
    /** How many tests it is to run. */
    total: number;
    on(event: 'test' | 'pending' | 'retry', listener: (test: Test) => void): void;
    on(event: 'hook' | 'hook end', listener: (hook: Runnable) => void): void;
    on(event: 'suite end', listener: (suite: Suite) => void): void;
    runTest(done: (error?: unknown) => void): void;
    fail(runnable: Runnable, error: unknown): void;
    abort(): void;
    runAsync(): Promise<number>;
    dispose(): void;
  }
}
