/* eslint-disable @typescript-eslint/no-explicit-any -- matchers take and stand for values of any type */
import type { Device } from './device.ts';
import type { Locator, LocatorMatchers } from './elements.ts';
import type { ScreenshotMatchers } from './screenshots.ts';

declare const IS_ANY: unique symbol;

type Constructor = abstract new (...args: any[]) => unknown;

/** `R` is what a matcher returns. Add your own to this interface when you call `expect.extend`. */
export interface Matchers<R> {
  toBe(expected: unknown): R;
  toEqual(expected: unknown): R;
  toStrictEqual(expected: unknown): R;
  toMatchObject(expected: object): R;
  toHaveProperty(path: string | readonly (string | number)[], value?: unknown): R;
  toBeInstanceOf(expected: Constructor): R;
  toBeDefined(): R;
  toBeUndefined(): R;
  toBeNull(): R;
  toBeNaN(): R;
  toBeTruthy(): R;
  toBeFalsy(): R;
  toBeGreaterThan(expected: number | bigint): R;
  toBeGreaterThanOrEqual(expected: number | bigint): R;
  toBeLessThan(expected: number | bigint): R;
  toBeLessThanOrEqual(expected: number | bigint): R;
  toBeCloseTo(expected: number, digits?: number): R;
  toMatch(expected: string | RegExp): R;
  toContain(item: unknown): R;
  toContainEqual(item: unknown): R;
  toHaveLength(length: number): R;
  toThrow(expected?: string | RegExp | Error | Constructor): R;
  toHaveBeenCalled(): R;
  toHaveBeenCalledTimes(count: number): R;
  toHaveBeenCalledWith(...args: unknown[]): R;
  toHaveBeenLastCalledWith(...args: unknown[]): R;
  toHaveBeenNthCalledWith(nth: number, ...args: unknown[]): R;
  toHaveReturned(): R;
  toHaveReturnedTimes(count: number): R;
  toHaveReturnedWith(value: unknown): R;
  toHaveLastReturnedWith(value: unknown): R;
  toHaveNthReturnedWith(nth: number, value: unknown): R;
}

/** A snapshot that does not match fails the test, which goes on. */
interface SnapshotMatchers<R> {
  /** Kept in `__snapshots__/<test file>.snap`. `hint` goes into its name. */
  toMatchSnapshot(hint?: string): R;
  /** Insitu writes the argument. */
  toMatchInlineSnapshot(snapshot?: string): R;
}

interface ValueSnapshotMatchers<R> {
  toMatchSnapshot(hint?: string): R;
  /** `properties` holds matchers, such as `expect.any(Date)`, for the parts that vary. */
  toMatchSnapshot(properties: object, hint?: string): R;
  toMatchInlineSnapshot(snapshot?: string): R;
  toMatchInlineSnapshot(properties: object, snapshot?: string): R;
  toThrowErrorMatchingSnapshot(hint?: string): R;
  toThrowErrorMatchingInlineSnapshot(snapshot?: string): R;
}

export interface PollOptions {
  /** In ms. `actionTimeout` by default. */
  timeout?: number;
  /** In ms. 50 by default. */
  interval?: number;
  message?: string;
}

type Negatable<T> = T & { not: T };

export type Assertion = Negatable<Matchers<void>> &
  ValueSnapshotMatchers<void> &
  Record<'resolves' | 'rejects', Negatable<Matchers<Promise<void>>> & ValueSnapshotMatchers<Promise<void>>>;

export interface MatcherContext {
  isNot: boolean;
  equals(a: unknown, b: unknown): boolean;
  utils: Record<'printExpected' | 'printReceived' | 'stringify', (value: unknown) => string> & {
    matcherHint(name: string, received?: string, expected?: string, options?: object): string;
  };
}

export interface MatcherResult {
  pass: boolean;
  message(): string;
  /** With both, the failure shows a diff. */
  expected?: unknown;
  actual?: unknown;
}

type CustomMatcher = (
  this: MatcherContext,
  received: any,
  ...args: any[]
) => MatcherResult | Promise<MatcherResult>;

interface PartialMatchers {
  arrayContaining(items: readonly unknown[]): any;
  objectContaining(properties: object): any;
  stringContaining(part: string): any;
  stringMatching(pattern: string | RegExp): any;
  closeTo(expected: number, digits?: number): any;
}

interface Assert {
  // A value typed `any` is taken by the first of these.
  (value: { readonly [IS_ANY]: true }): Assertion & Negatable<LocatorMatchers> & ScreenshotMatchers;
  (locator: Locator): Negatable<LocatorMatchers> & SnapshotMatchers<Promise<void>> & ScreenshotMatchers;
  (device: Device): Assertion & ScreenshotMatchers;
  (value: unknown, message?: string): Assertion;
}

export interface Expect extends Assert, PartialMatchers {
  /** A failure fails the test, which goes on. */
  soft: Assert;
  /** Calls `read` again until the matcher holds. */
  poll(read: () => unknown, options?: PollOptions): Negatable<Omit<Matchers<Promise<void>>, 'toThrow'>>;
  /** A plugin of pretty-format, until the end of the file. */
  addSnapshotSerializer(serializer: {
    test(value: any): boolean;
    serialize?(value: any, ...rest: any[]): string;
    print?(value: any, ...rest: any[]): string;
  }): void;
  not: PartialMatchers;
  any(type: unknown): any;
  anything(): any;
  /** The test fails unless it makes exactly this many assertions. */
  assertions(count: number): void;
  hasAssertions(): void;
  /** Adds matchers until the end of the file. */
  extend(matchers: Record<string, CustomMatcher>): void;
}
