import { stringify } from '@vitest/utils/display';
import type { PlatformAssertions } from '../types/platformTest.ts';

const show = (value: unknown): string => stringify(value, 3, { min: true });

/** Runs the check, and hands on each assertion that fails and whatever it throws. */
export function runCheck(
  check: (assertions: PlatformAssertions) => unknown,
  fail: (error: unknown) => void,
): void {
  const assert = (
    holds: boolean,
    description: string | undefined,
    reason: () => string,
    diff?: object,
  ): void => {
    if (holds) return;
    const message = description ? `${description}: ${reason()}` : reason();
    fail(Object.assign(new Error(message), { name: 'AssertionError' }, diff));
  };
  try {
    const returned = check({
      assert_true: (actual, description) =>
        assert(actual, description, () => `expected true, got ${show(actual)}`),
      assert_equals: (actual, expected, description) =>
        assert(actual === expected, description, () => `expected ${show(expected)}, got ${show(actual)}`, {
          actual,
          expected,
        }),
      assert_not_equals: (actual, expected, description) =>
        assert(actual !== expected, description, () => `expected anything but ${show(expected)}`),
      assert_greater_than_equal: (actual, expected, description) =>
        assert(
          actual >= expected,
          description,
          () => `expected at least ${show(expected)}, got ${show(actual)}`,
        ),
      assert_less_than_equal: (actual, expected, description) =>
        assert(
          actual <= expected,
          description,
          () => `expected at most ${show(expected)}, got ${show(actual)}`,
        ),
    });
    if (typeof (returned as Partial<Promise<unknown>> | undefined)?.then === 'function')
      throw new TypeError(
        'The function is async, so its result would come before its assertions. Wait with useAsyncTest().',
      );
  } catch (error) {
    fail(error);
  }
}
