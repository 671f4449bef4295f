import type { WaitBuilder } from '../wait/builder.ts';

/** A string must be equal; a regular expression may match any part. */
export type TextPattern = string | RegExp;

/** In points. */
export interface Point {
  x: number;
  y: number;
}

export interface Rect extends Point {
  width: number;
  height: number;
}

export type Direction = 'up' | 'down' | 'left' | 'right' | 'top' | 'bottom';

export interface ViewState {
  disabled?: boolean;
  checked?: boolean | 'mixed';
  selected?: boolean;
  expanded?: boolean;
  busy?: boolean;
}

export interface RoleOptions extends ViewState {
  /** Its label, or else its placeholder or its text. */
  name?: TextPattern;
}

export interface Matcher {
  /** The matcher as it was written. */
  readonly description: string;
  and(other: Matcher): Matcher;
  withAncestor(ancestor: Matcher): Matcher;
  withDescendant(descendant: Matcher): Matcher;
}

export interface By {
  /** By `testID`. */
  id(pattern: TextPattern): Matcher;
  /** By the whole text of a Text, or the value of a TextInput. */
  text(pattern: TextPattern): Matcher;
  /** By accessibility label; where no view has it, by the text of a Text. */
  label(pattern: TextPattern): Matcher;
  role(role: TextPattern, options?: RoleOptions): Matcher;
  placeholder(pattern: TextPattern): Matcher;
  /** By a component's name, such as 'TextInput' or 'ProductCard', or by a kind of view, such as 'input-field'. */
  type(pattern: TextPattern): Matcher;
}

export interface InputOptions {
  /** `native` sends real input through the device. The config's `input` by default. */
  input?: 'in-app' | 'native';
}

/** With `x` and `y`, the finger lands that far from the view's top left corner. */
export type TapOptions = InputOptions & Partial<Point>;

export interface LongPressOptions extends TapOptions {
  /** In ms. 750 by default. */
  duration?: number;
}

export interface Attributes {
  /** The `testID`. */
  identifier: string;
  text: string;
  label?: string;
  role?: string;
  placeholder?: string;
  value?: string | number | boolean;
  enabled: boolean;
  visible: boolean;
  focused: boolean;
  frame: Rect;
  /** When several views match: all of them. The other fields are then the first's. */
  elements?: Attributes[];
}

/**
 * A way to find a view, which looks again each time that it is used. An action waits until the app is idle and the view
 * is visible, enabled, at rest and uncovered, and resolves once React has committed what it caused.
 */
export interface Locator {
  /** One of several matches, in reading order, from 0. */
  atIndex(index: number): Locator;
  tap(options?: TapOptions): Promise<void>;
  multiTap(times: number, options?: TapOptions): Promise<void>;
  longPress(options?: LongPressOptions | number, duration?: number): Promise<void>;
  /** Key by key, after the text that is there. `\n` is the return key. */
  typeText(text: string, options?: InputOptions): Promise<void>;
  replaceText(text: string): Promise<void>;
  clearText(): Promise<void>;
  tapReturnKey(options?: InputOptions): Promise<void>;
  tapBackspaceKey(options?: InputOptions): Promise<void>;
  /** By this many points. Detox's start position is accepted, and makes no difference here. */
  scroll(distance: number, direction?: Direction, startX?: number, startY?: number): Promise<void>;
  scrollTo(edge: Direction, startX?: number, startY?: number): Promise<void>;
  /** `share` is the distance as a share of the screen, and the start is in shares of the view. */
  swipe(
    direction: Direction,
    speed?: 'fast' | 'slow',
    share?: number,
    startX?: number,
    startY?: number,
  ): Promise<void>;
  swipe(direction: Direction, options: InputOptions): Promise<void>;
  swipe(direction: Direction, speed: 'fast' | 'slow', share: number, options: InputOptions): Promise<void>;
  getAttributes(): Promise<Attributes>;
  /** Conditions that resolve to a boolean and never fail the test. */
  wait(): WaitBuilder<Locator>;
}

/** Each is tried until it holds or time is up. */
export interface LocatorMatchers<R = Promise<void>> {
  toExist(): R;
  /** At least this much of it is on the screen. 75 by default. */
  toBeVisible(percent?: number): R;
  toBeEnabled(): R;
  toBeFocused(): R;
  toHaveText(pattern: TextPattern): R;
  toHaveLabel(pattern: TextPattern): R;
  toHaveId(pattern: TextPattern): R;
  /** A TextInput's text, or another view's accessibility value. */
  toHaveValue(value: TextPattern | number): R;
  toHaveToggleValue(value: boolean): R;
  toHaveCount(count: number): R;
  /** In the window's coordinates, to within a point. */
  toHaveLayout(layout: Partial<Rect>): R;
  /** Detox's older spellings of `.not.toExist()` and `.not.toBeVisible()`. */
  toNotExist(): R;
  toBeNotVisible(): R;
}

/** Awaited as it is, it waits for `actionTimeout`. */
export interface PendingWait extends PromiseLike<void> {
  withTimeout(ms: number): Promise<void>;
  whileElement(list: Matcher): {
    scroll(distance: number, direction?: Direction, startX?: number, startY?: number): Promise<void>;
  };
}

export type WaitForMatchers = LocatorMatchers<PendingWait> & { not: LocatorMatchers<PendingWait> };
