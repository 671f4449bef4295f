// What locators and actions need of a platform.
import type { Point, Rect, ViewState } from '../types/elements.ts';
import type { Wrapper } from './wrappers.ts';

/** Nothing tells JavaScript when a commit is on a device's screen. It takes a frame or two. */
export const MOUNT_MS = 50;

/** A live view on the screen. One view is always the same object. Its flags ignore its ancestors. */
export interface View {
  readonly parent: View | undefined;
  readonly children: View[];
  readonly kind: 'text' | 'input' | 'switch' | 'image' | 'scroll' | 'view';
  /** The components that rendered it, up to its parent view. */
  readonly wrappers: Wrapper[];
  readonly testID: string | undefined;
  /** All the text inside it, or an input's value. */
  readonly text: string;
  readonly label: string | undefined;
  /** As it was given, in ARIA's words or React Native's. */
  readonly role: string | undefined;
  readonly state: ViewState;
  /** Its accessibility value. */
  readonly value: string | number | undefined;
  readonly focused: boolean;
  /** In points, from the window's top left corner. */
  readonly frame: Rect;
  /** In React's tree but not on the screen at all: `display: none`, or a screen that another has replaced. */
  readonly absent: boolean;
  readonly opacity: number;
  /** Its background hides what is behind it. */
  readonly opaque: boolean;
  /** By its `pointerEvents`, touches may pass through it. */
  readonly ignoresTouches: boolean;
  /** Text within text. It has no box of its own on every platform, and then its frame is its parent's. */
  readonly inline: boolean;
  /** Cuts off children that reach past its frame. */
  readonly clips: boolean;
  /** Drawn above the rest, so its ancestors do not cut it off. */
  readonly floats: boolean;
  readonly field: Field | undefined;
  readonly scroller: Scroller | undefined;
}

/** What the native side of a TextInput does. */
export interface Field {
  readonly editable: boolean;
  readonly maxLength: number | undefined;
  readonly placeholder: string | undefined;
  focus(): void;
  /** Sets the text as a person's edit would. `key` is the one that did it, if one did. */
  edit(text: string, key?: string): void;
  /** False if the key only makes a new line here. */
  submit(): boolean;
}

/** What the native side of a ScrollView does. Offsets are along its one axis, in points. */
export interface Scroller {
  readonly horizontal: boolean;
  readonly offset: number;
  readonly range: { min: number; max: number };
  /** The offset may follow a moment later. */
  scrollTo(offset: number): void;
  /** Tells the app of a phase of the drag. */
  announce(phase: 'start' | 'end' | 'rest'): void;
}

/** `time` is in ms, on a clock of the caller's, from which gestures get their speed. */
export interface Finger {
  /** How long it has to stay down for the app to see a press, in ms. */
  readonly shortestPress: number;
  moveTo(point: Point, time: number): void;
  lift(time: number): void;
}

export interface Screen {
  readonly frame: Rect;
  /** What holds all that tests render, modals included. */
  roots(): View[];
  /** The view that a finger at this point would touch. */
  viewAt(point: Point): View | undefined;
  /** Puts a finger down on the view. */
  touch(view: View, point: Point, time: number): Finger;
  /** In the units in which the device takes real input. */
  toDevice(point: Point): Point;
  /** Has the device send real input, once it shows the last commit, and waits for that input to reach the app. */
  aroundRealInput(send: () => Promise<void>): Promise<void>;
}
