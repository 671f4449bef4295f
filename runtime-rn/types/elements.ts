/** A string must be equal; a regular expression may match any part. */
export type TextPattern = string | RegExp;

export interface Matcher {
  /** The matcher as it was written. */
  readonly description: string;
}

export interface By {
  /** By `testID`. */
  id(pattern: TextPattern): Matcher;
  /** By the whole text of a Text, or the value of a TextInput. */
  text(pattern: TextPattern): Matcher;
}

/** A way to find one view. It looks again each time that it is used. */
export interface Locator {
  /** Waits until the view is visible, enabled and uncovered, and resolves once React has committed the result. */
  tap(): Promise<void>;
}

/** Each is tried until it holds or `actionTimeout` has passed. */
export interface LocatorMatchers {
  toBeVisible(): Promise<void>;
  toHaveText(pattern: TextPattern): Promise<void>;
}
