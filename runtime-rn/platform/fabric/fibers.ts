// All that we read from Fabric's own part of React's fibers.
import { Component, type ReactNode } from 'react';
import type { Rect } from '../../types/elements.ts';
import { fibersAbove, type Fiber, type Props } from '../wrappers.ts';

const OFFSCREEN_TAG = 22;

interface Offscreen {
  tag: number;
  memoizedState: object | null;
}

export interface HostFiber extends Fiber {
  stateNode: {
    node: unknown;
    canonical?: { currentProps: Props; publicInstance: HostElement | null };
  } | null;
}

/** What a ref to a native view is. */
export interface HostElement extends Record<
  `${'client' | 'offset'}${'Width' | 'Height'}` | `${'scroll' | 'offset'}${'Top' | 'Left'}`,
  number
> {
  __internalInstanceHandle: HostFiber;
  __nativeTag: number;
  tagName: string;
  textContent: string;
  children: ArrayLike<HostElement>;
  parentElement: HostElement | null;
  getBoundingClientRect(): Rect;
  focus(): void;
  blur(): void;
  setNativeProps(props: Props): void;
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

/** The class component that rendered the view, with no other view in between. */
export function ownerInstanceOf(element: HostElement): Component | undefined {
  let fiber = element.__internalInstanceHandle.return;
  while (fiber && typeof fiber.type !== 'string' && !(fiber.stateNode instanceof Component))
    fiber = fiber.return;
  return fiber?.stateNode instanceof Component ? (fiber.stateNode as Component) : undefined;
}

/** Suspense and Activity hide a view on its shadow node alone. Either of a fiber's two copies may be the current one. */
export function mayBeHiddenByReact(element: HostElement): boolean {
  for (
    let fiber = element.__internalInstanceHandle.return;
    fiber && typeof fiber.type !== 'string';
    fiber = fiber.return
  ) {
    const { tag, memoizedState, alternate } = fiber as Fiber & Offscreen & { alternate: Offscreen | null };
    if (tag === OFFSCREEN_TAG && (memoizedState ?? alternate?.memoizedState)) return true;
  }
  return false;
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
