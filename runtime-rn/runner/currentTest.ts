// What assertions need to know of the test that is under way.

export interface CurrentTest {
  /** Its full title. A second test of the same title has ` (2)` after it, and so on. */
  name(): string;
  /** Declared with `it.failing`. */
  isFailing: boolean;
  /** Fails the test and lets it go on. */
  record(error: unknown): void;
}

let current: CurrentTest | undefined;

export function setCurrentTest(test: CurrentTest | undefined): void {
  current = test;
}

/** A new object for each try. Undefined as the file loads, and in `beforeAll` and `afterAll`. */
export function currentTest(): CurrentTest | undefined {
  return current;
}
