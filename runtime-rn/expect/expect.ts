// Jest's `expect`, put together from the chai plugins of @vitest/expect.
import {
  ASYMMETRIC_MATCHERS_OBJECT,
  GLOBAL_EXPECT,
  JestAsymmetricMatchers,
  JestChaiExpect,
  JestExtend,
  chai,
  setState,
  type ExpectStatic,
} from '@vitest/expect';
import { ViewLocator } from '../elements/locator.ts';
import { isLoadingOnce } from '../modules/registry.ts';
import type { WireError } from '../protocol.ts';
import { toMatchScreenshot } from '../screenshots/match.ts';
import { currentStack } from '../stacks.ts';
import type { Expect, PollOptions } from '../types/expect.ts';
import { assertEventually, locatorChecks, type Check } from './locatorMatchers.ts';
import { poll } from './poll.ts';
import { forgetInlineSnapshots } from './snapshots/compare.ts';
import { snapshotMatchers } from './snapshots/matchers.ts';
import { addSnapshotSerializer, removeSerializers } from './snapshots/serialize.ts';
import { softened } from './soft.ts';

chai.use(JestExtend);
chai.use(JestChaiExpect);
chai.use(JestAsymmetricMatchers);

for (const [name, createCheck] of Object.entries<(...args: never[]) => Check>(locatorChecks)) {
  Object.defineProperty(chai.Assertion.prototype, name, {
    configurable: true,
    writable: true,
    value(this: object, ...args: never[]) {
      return assertEventually(
        chai.util.flag(this, 'object'),
        createCheck(...args),
        chai.util.flag(this, 'negate') === true,
      );
    },
  });
}

Object.defineProperty(chai.Assertion.prototype, 'toMatchScreenshot', {
  configurable: true,
  writable: true,
  value(this: object, ...args: unknown[]) {
    return toMatchScreenshot(chai.util.flag(this, 'object'), args, chai.util.flag(this, 'negate') === true);
  },
});

for (const [name, value] of Object.entries(snapshotMatchers))
  Object.defineProperty(chai.Assertion.prototype, name, { configurable: true, writable: true, value });

/** A locator is an object whether or not its view is there, so these could never fail. */
const ALWAYS_TRUE_OF_A_LOCATOR = Object.fromEntries(
  ['toBeTruthy', 'toBeFalsy', 'toBeDefined', 'toBeUndefined', 'toBeNull'].map((name) => [
    name,
    {
      value() {
        throw new TypeError(
          `${name}() says nothing about a locator. Use \`await expect(locator).toExist()\`.`,
        );
      },
    },
  ]),
);

/** Where the library notes each `.resolves` and `.rejects`. Its `onFinished` functions throw if one was not awaited. */
let promised: { promises?: Promise<unknown>[]; onFinished?: (() => void)[] } = {};
let assertionCount = 0;
let countRule: { call: string; allows(count: number): boolean; stack: string } | undefined;
let undoExtensions: (() => void)[] = [];

const library = chai.expect as unknown as Record<string, unknown> & {
  extend(owner: object, matchers: object): void;
  not: object;
};

function assert(value: unknown, message?: string): object {
  const assertion = chai.expect(value, message);
  chai.util.flag(assertion, 'vitest-test', promised);
  if (value instanceof ViewLocator) Object.defineProperties(assertion, ALWAYS_TRUE_OF_A_LOCATOR);
  return assertion;
}

function counted<T>(assertion: T): T {
  assertionCount += 1;
  return assertion;
}

const ourExpect = Object.assign(
  (value: unknown, message?: string) => counted(assert(value, message)),
  library,
  (globalThis as unknown as Record<symbol, object>)[ASYMMETRIC_MATCHERS_OBJECT],
  {
    soft: (value: unknown, message?: string) => counted(softened(assert(value, message))),
    poll: (read: unknown, options?: PollOptions) => counted(poll(assert, read, options)),
    addSnapshotSerializer,

    assertions(expected: number): void {
      countRule = {
        call: `expect.assertions(${expected})`,
        allows: (count) => count === expected,
        stack: currentStack(),
      };
    },

    hasAssertions(): void {
      countRule = { call: 'expect.hasAssertions()', allows: (count) => count > 0, stack: currentStack() };
    },

    extend(matchers: object): void {
      if (!isLoadingOnce()) {
        for (const owner of [chai.Assertion.prototype, ourExpect, library.not]) {
          undoExtensions.push(...Object.keys(matchers).map((name) => restorer(owner, name)));
        }
      }
      library.extend(ourExpect, matchers);
    },
  },
);

setState({}, ourExpect as unknown as ExpectStatic);
Object.defineProperty(globalThis, GLOBAL_EXPECT, { value: ourExpect, configurable: true, writable: true });

export const expect = ourExpect as unknown as Expect;

function restorer(owner: object, name: string): () => void {
  const before = Object.getOwnPropertyDescriptor(owner, name);
  return () => (before ? Reflect.defineProperty(owner, name, before) : Reflect.deleteProperty(owner, name));
}

export function removeCustomMatchers(): void {
  for (const undo of undoExtensions.reverse()) undo();
  undoExtensions = [];
  removeSerializers();
  forgetInlineSnapshots();
}

export function resetAssertionCount(): void {
  promised = {};
  assertionCount = 0;
  countRule = undefined;
}

export function unawaitedAssertion(): unknown {
  try {
    for (const check of promised.onFinished?.splice(0) ?? []) check();
    return undefined;
  } catch (error) {
    // Its verdict would otherwise fall on a later test.
    for (const promise of promised.promises ?? []) promise.catch(() => undefined);
    return error;
  }
}

export function wrongAssertionCount(): WireError | undefined {
  if (!countRule || countRule.allows(assertionCount)) return undefined;
  const message = `AssertionError: ${countRule.call}, but the test made ${assertionCount}.`;
  return { kind: 'assertion', message, stack: countRule.stack };
}
