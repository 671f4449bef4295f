// What we read from React's fibers on every platform. Both renderers are built on the same reconciler.

export type Props = Record<string, unknown>;

export interface Fiber {
  type: unknown;
  return: Fiber | null;
  memoizedProps: Props | null;
  stateNode: unknown;
}

export interface Wrapper {
  name: string | undefined;
  /** These may be one render old. */
  props: Props;
}

interface Root {
  callbackNode?: unknown;
  pendingLanes?: number;
  timeoutHandle?: number;
}

interface Named {
  displayName?: string;
  name?: string;
  /** Inside `forwardRef` and `memo`. */
  render?: Named;
  type?: Named;
}

function nameOf(type: Named | null | undefined): string | undefined {
  return type ? (type.displayName ?? type.name ?? nameOf(type.render ?? type.type)) : undefined;
}

/** The components between a view and its parent view, innermost first. */
export function wrappersOf(host: Fiber | undefined): Wrapper[] {
  const found: Wrapper[] = [];
  for (let fiber = host?.return; fiber && typeof fiber.type !== 'string'; fiber = fiber.return) {
    found.push({ name: nameOf(fiber.type as Named | null), props: fiber.memoizedProps ?? {} });
  }
  return found;
}

/** The fibers above a class component, itself included, innermost first. */
export function fibersAbove(instance: object): Fiber[] {
  const found: Fiber[] = [];
  for (
    let fiber = (instance as { _reactInternals: Fiber | null })._reactInternals;
    fiber;
    fiber = fiber.return
  )
    found.push(fiber);
  return found;
}

/** Whether React has updates queued that it could render now, such as a transition's. */
export function hasQueuedWork(instance: object): boolean {
  const root = fibersAbove(instance).pop()?.stateNode as Root | null | undefined;
  // React holds back what replaces a Suspense fallback for up to 300 ms, on a timer of its own.
  return (Boolean(root?.callbackNode) && root?.pendingLanes !== 0) || (root?.timeoutHandle ?? -1) !== -1;
}
