import type { ComponentType, ReactElement, ReactNode } from 'react';

export interface RenderOptions {
  /** Goes around the element, also on `rerender`. For providers. */
  wrapper?: ComponentType<{ children: ReactNode }>;
}

export interface Rendered {
  /** Updates the tree, keeping its state. */
  rerender: (element: ReactElement) => Promise<void>;
  unmount: () => Promise<void>;
}

/** Shows the element in place of what was there, until the test ends. Resolves once its effects have run. */
export type Render = (element: ReactElement, options?: RenderOptions) => Promise<Rendered>;
