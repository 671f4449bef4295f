import type { ComponentType, ReactElement, ReactNode } from 'react';
import type { Locator, Rect } from './elements.ts';

export interface RenderOptions {
  /** Goes around the element, also on `rerender`. For providers. */
  wrapper?: ComponentType<{ children: ReactElement }>;
}

/** A view as every platform has it: with no styles, and with no View that has nothing to tell. */
export interface RenderedNode {
  type: string;
  props: Record<string, string | number | boolean>;
  children: (RenderedNode | string)[] | null;
}

export interface Rendered {
  /** What is on the screen now, for a snapshot. */
  toJSON: () => RenderedNode | RenderedNode[] | null;
  /** Updates the tree, keeping its state. */
  rerender: (element: ReactElement) => Promise<void>;
  unmount: () => Promise<void>;
}

/** Shows the element in place of what was there, until the test ends. Resolves once its effects have run. */
export type Render = (element: ReactElement, options?: RenderOptions) => Promise<Rendered>;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the props of a component that is known only by name
export type LaunchArgs = Record<string, any>;

export interface HarnessOptions {
  /** Goes around every `render`, `mount` and scenario of the file. `launchArgs` holds the props given to `mount`. */
  wrapper?: ComponentType<{ children: ReactNode; launchArgs: LaunchArgs }>;
  /** Painted over in every screenshot of the file. Rectangles start at the corner of a whole screen's picture. */
  mask?: (Locator | Rect)[];
}

export interface RegisterComponent {
  <Props>(component: ComponentType<Props>, defaults?: Partial<Props>): void;
  <Props>(name: string, component: ComponentType<Props>, defaults?: Partial<Props>): void;
}

/** Renders a registered component, with these props over its defaults. */
export type Mount = (name: string, props?: LaunchArgs) => Promise<Rendered>;

/** Each is tried until it holds or `actionTimeout` has passed. */
export interface SpyAssertion {
  toHaveBeenCalled(): Promise<void>;
  toHaveBeenCalledTimes(count: number): Promise<void>;
  lastCalledWith(...args: unknown[]): Promise<void>;
}
