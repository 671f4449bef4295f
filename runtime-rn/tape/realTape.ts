// The project's tape. It expects some of Node's globals, and is lent them only for the moments that it reads them.

export interface TapeResult {
  ok: boolean;
  name: unknown;
  operator?: string;
  todo?: unknown;
  actual?: unknown;
  expected?: unknown;
  error?: unknown;
}

/** The part of tape's `Test` that its own harness works with. */
export interface TapeTest {
  name: string;
  assertCount: number;
  calledEnd?: boolean;
  _plan?: number;
  _skip?: unknown;
  _todo?: unknown;
  _teardown?: (() => unknown)[];
  run: () => void;
  end: () => void;
  timeoutAfter: (ms: number) => void;
  on(event: 'result', listener: (result: TapeResult | string) => void): void;
  on(event: 'test', listener: (subtest: TapeTest) => void): void;
  on(event: 'prerun' | 'end', listener: () => void): void;
}

interface TestClass {
  new (...args: unknown[]): TapeTest;
  prototype: { _assert: (...args: unknown[]) => void };
}

declare const require: (name: string) => TestClass;

/** What tape gets for `setImmediate`. React Native's own does not wait for promises, and browsers have none. */
export const turns = { defer: (callback: () => void): void => void setTimeout(callback, 0) };

function lending<T>(globals: Record<string, unknown>, work: () => T): T {
  const before = Object.keys(globals).map(
    (name) => [name, Object.getOwnPropertyDescriptor(globalThis, name)] as const,
  );
  for (const [name, descriptor] of before) {
    // Metro declares `process` with `var`, which makes it a property that can only be written.
    const { configurable = true, enumerable } = descriptor ?? {};
    Object.defineProperty(globalThis, name, {
      value: globals[name],
      configurable,
      enumerable,
      writable: true,
    });
  }
  try {
    return work();
  } finally {
    for (const [name, descriptor] of before) {
      if (descriptor) Object.defineProperty(globalThis, name, descriptor);
      else Reflect.deleteProperty(globalThis, name);
    }
  }
}

export const Test = lending({ setImmediate: (callback: () => void) => turns.defer(callback) }, () =>
  require('tape/lib/test'),
);

const assert = Test.prototype._assert;
Test.prototype._assert = function (ok, ...rest) {
  const call = (): void => assert.call(this, ok, ...rest);
  // With these it looks for the failure's place in a stack.
  if (ok) call();
  else
    lending(
      { __dirname: '/tape', process: { ...(Reflect.get(globalThis, 'process') as object), cwd: () => '/' } },
      call,
    );
};
