import type { ComponentType } from 'react';

export interface Point {
  x: number;
  y: number;
}

/** In points, from the window's top left corner. */
export interface Rect extends Point {
  width: number;
  height: number;
}

/** A live view on the screen. One view is always the same object. Its flags ignore its ancestors. */
export interface View {
  readonly parent: View | undefined;
  readonly children: View[];
  readonly kind: 'text' | 'input' | 'view';
  /** Text within text. It has no box of its own on every platform, and then its frame is its parent's. */
  readonly inline: boolean;
  readonly testID: string | undefined;
  /** All the text inside it, or an input's value. */
  readonly text: string;
  readonly frame: Rect;
  /** Not displayed, or wholly transparent. */
  readonly hidden: boolean;
  /** Cuts off children that reach past its frame. */
  readonly clips: boolean;
  /** Drawn above the rest, so its ancestors do not cut it off. */
  readonly floats: boolean;
  readonly disabled: boolean;
}

export interface Finger {
  lift(): void;
}

export interface Screen {
  readonly frame: Rect;
  /** What holds all that tests render, modals included. */
  roots(): View[];
  /** The view that a finger at this point would touch. */
  viewAt(point: Point): View | undefined;
  /** Puts a finger down on the view. */
  touch(view: View, point: Point): Finger;
}

export type UncaughtKind = 'error' | 'rejection';

/** A method that adds a listener, and how to take that listener away again. */
export interface ListenerApi {
  owner: object;
  method: string;
  remove(call: { args: unknown[]; result: unknown }): void;
}

/** All that differs between Fabric and the DOM. */
export interface Platform {
  readonly name: string;
  readonly columns: 'utf16' | 'utf8';
  /** An origin, such as `http://localhost:8081`. */
  readonly serverUrl: string;
  readonly screen: Screen;
  /** Shows the component as the app's whole screen. */
  mount(root: ComponentType): void;
  reload(): void;
  onUncaught(listener: (error: unknown, kind: UncaughtKind) => void): void;
  /** Yields to the event loop, and resolves once the promises rejected so far have been reported. */
  flushRejections(): Promise<void>;
  listenerApis(): ListenerApi[];
  /** A likely cause of this error that is peculiar to the platform. */
  hintFor?(message: string): string | undefined;
}

let current: Platform | undefined;

export function setPlatform(chosen: Platform): void {
  current = chosen;
}

export function platform(): Platform {
  if (!current) {
    throw new Error(
      'This is an Insitu test, which runs inside the app. Start it with `insitu run` or from the editor.',
    );
  }
  return current;
}
