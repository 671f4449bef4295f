// All that we read from React's fibers.
import type { ReactNode } from 'react';
import type { Rect } from '../platform.ts';

export type Props = Record<string, unknown>;

export interface Fiber {
  type: unknown;
  return: Fiber | null;
  memoizedProps: Props | null;
  stateNode: {
    node: unknown;
    canonical?: { currentProps: Props; publicInstance: HostElement | null };
  } | null;
}

/** What a ref to a native view is. */
export interface HostElement {
  __internalInstanceHandle: Fiber;
  __nativeTag: number;
  tagName: string;
  textContent: string;
  children: ArrayLike<HostElement>;
  parentElement: HostElement | null;
  getBoundingClientRect(): Rect;
}

/** The fiber's own `memoizedProps` are stale on every other render. */
export function propsOf(element: HostElement): Props {
  return element.__internalInstanceHandle.stateNode?.canonical?.currentProps ?? {};
}

export function shadowNodeOf(element: HostElement): unknown {
  return element.__internalInstanceHandle.stateNode?.node;
}

export function elementOf(fiber: Fiber | null): HostElement | undefined {
  return fiber?.stateNode?.canonical?.publicInstance ?? undefined;
}

/** The props of the components that stand between this view and its parent view, innermost first. */
export function wrapperPropsOf(element: HostElement): Props[] {
  const found: Props[] = [];
  for (
    let fiber = element.__internalInstanceHandle.return;
    fiber && typeof fiber.type !== 'string';
    fiber = fiber.return
  ) {
    if (fiber.memoizedProps) found.push(fiber.memoizedProps);
  }
  return found;
}

export interface Surface {
  rootTag: number;
  initialProps: object;
  /** The app's own root element. */
  children: ReactNode;
}

/** From the props of React Native's AppContainer, which is above every component. */
export function surfaceOf(instance: object): Surface {
  let surface: Surface | undefined;
  for (
    let fiber = (instance as { _reactInternals: Fiber | null })._reactInternals;
    fiber;
    fiber = fiber.return
  ) {
    const props = fiber.memoizedProps;
    if (props && 'rootTag' in props && 'initialProps' in props) surface = props as unknown as Surface;
  }
  if (!surface)
    throw new Error('<Insitu /> must be inside a component that was registered with AppRegistry.');
  return surface;
}
