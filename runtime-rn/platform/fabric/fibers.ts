// All that we read from Fabric's own part of React's fibers.
import type { ReactNode } from 'react';
import type { Rect } from '../../types/elements.ts';
import { fibersAbove, type Fiber, type Props } from '../wrappers.ts';

export interface HostFiber extends Fiber {
  stateNode: {
    node: unknown;
    canonical?: { currentProps: Props; publicInstance: HostElement | null };
  } | null;
}

/** What a ref to a native view is. */
export interface HostElement extends Record<
  `${'scroll' | 'client' | 'offset'}${'Width' | 'Height'}` | 'scrollTop' | 'scrollLeft',
  number
> {
  __internalInstanceHandle: HostFiber;
  __nativeTag: number;
  tagName: string;
  textContent: string;
  children: ArrayLike<HostElement>;
  parentElement: HostElement | null;
  nextElementSibling: HostElement | null;
  getBoundingClientRect(): Rect;
  focus(): void;
  blur(): void;
}

/** The fiber's own `memoizedProps` are stale on every other render. */
export function propsOf(element: HostElement): Props {
  return element.__internalInstanceHandle.stateNode?.canonical?.currentProps ?? {};
}

export function shadowNodeOf(element: HostElement): unknown {
  return element.__internalInstanceHandle.stateNode?.node;
}

export function elementOf(fiber: HostFiber | null): HostElement | undefined {
  return fiber?.stateNode?.canonical?.publicInstance ?? undefined;
}

export interface Surface {
  rootTag: number;
  initialProps: object;
  /** The app's own root element. */
  children: ReactNode;
}

/** From the props of React Native's AppContainer, which is above every component. */
export function surfaceOf(instance: object): Surface {
  const containers = fibersAbove(instance).filter(
    ({ memoizedProps: props }) => props && 'rootTag' in props && 'initialProps' in props,
  );
  const surface = containers.pop()?.memoizedProps;
  if (!surface)
    throw new Error('<Insitu /> must be inside a component that was registered with AppRegistry.');
  return surface as unknown as Surface;
}
