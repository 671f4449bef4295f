import type { ComponentType } from 'react';

/** One that fails does not throw, so those after it run too. */
export interface PlatformAssertions {
  assert_true: (actual: boolean, description?: string) => void;
  /** By `===`. */
  assert_equals: (actual: unknown, expected: unknown, description?: string) => void;
  assert_not_equals: (actual: unknown, expected: unknown, description?: string) => void;
  assert_greater_than_equal: (actual: number, expected: number, description?: string) => void;
  assert_less_than_equal: (actual: number, expected: number, description?: string) => void;
}

export interface AsyncPlatformTest {
  done: () => void;
  /** Its assertions count towards this test. */
  step: (check: (assertions: PlatformAssertions) => void) => void;
}

export interface PlatformTestHarness {
  test: (check: (assertions: PlatformAssertions) => void, name: string, options?: { skip?: boolean }) => void;
  /** A hook. Its test fails unless `done` is called in time: 10,000 ms by default, and no limit for a person. */
  useAsyncTest: (name: string, timeoutMs?: number) => AsyncPlatformTest;
}

export interface PlatformTestProps {
  harness: PlatformTestHarness;
}

export interface PlatformTestOptions {
  title: string;
  description?: string;
  /** The steps, for a person. */
  instructions?: readonly string[];
  component: ComponentType<PlatformTestProps>;
  /** Performs the steps. Without it the test is manual. */
  drive?: () => unknown;
}

export interface PlatformTest {
  (options: PlatformTestOptions): void;
  skip(options: PlatformTestOptions): void;
  only(options: PlatformTestOptions): void;
}
