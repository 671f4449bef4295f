// Delivers events as the native side does: to the handler that the renderer registers with it.
import type { HostElement } from './fibers.ts';
import {
  globals,
  privateInterface,
  type EventHandler,
  type NativeEvent,
  type UIManager,
} from './internals.ts';

let handler: EventHandler | undefined;
let isDispatching = false;
const commandListeners = new Set<UIManager['dispatchCommand']>();

/** The renderer hands over its handler once, as it loads, so this must come first. */
export function captureEvents(): void {
  const manager = globals.nativeFabricUIManager;
  if (!manager)
    throw new Error("Insitu needs React Native's New Architecture. Turn it on, and build the app again.");
  const {
    registerEventHandler,
    unstable_getCurrentEventPriority,
    unstable_DiscreteEventPriority,
    dispatchCommand,
  } = manager;

  // A host object refuses assignment, and native code crashes if the global is swapped for a wrapper.
  Object.defineProperty(manager, 'registerEventHandler', {
    configurable: true,
    value(registered: EventHandler) {
      handler = registered;
      registerEventHandler(registered);
    },
  });
  // React commits the updates of a real touch at once, and it should those of ours.
  Object.defineProperty(manager, 'unstable_getCurrentEventPriority', {
    configurable: true,
    value: () => (isDispatching ? unstable_DiscreteEventPriority : unstable_getCurrentEventPriority()),
  });
  Object.defineProperty(manager, 'dispatchCommand', {
    configurable: true,
    value(...args: Parameters<typeof dispatchCommand>) {
      for (const listener of commandListeners) listener(...args);
      dispatchCommand(...args);
    },
  });
}

/** Hears every event, ours and the native side's. Returns a function that stops listening. */
export function onEvent(listener: (type: string, event: NativeEvent) => void): () => void {
  const subscription = privateInterface()?.RawEventEmitter.addListener('*', ({ eventName, nativeEvent }) =>
    listener(eventName, nativeEvent),
  );
  return () => subscription?.remove();
}

/** Hears every command that JavaScript sends to a native view. Returns a function that stops listening. */
export function onCommand(listener: UIManager['dispatchCommand']): () => void {
  commandListeners.add(listener);
  return () => commandListeners.delete(listener);
}

export function dispatch(element: HostElement, type: string, payload: object): void {
  const deliver = findRoute();
  isDispatching = true;
  try {
    deliver(element, type, { ...payload, target: element.__nativeTag });
  } catch (error) {
    // Where a handler's error goes when the event is native.
    globals.ErrorUtils.reportFatalError(error);
  } finally {
    isDispatching = false;
  }
}

function findRoute(): (element: HostElement, type: string, payload: object) => void {
  const captured = handler;
  if (captured) return (element, type, payload) => captured(element.__internalInstanceHandle, type, payload);

  // From 0.88 on, that handler only passes events on to this function.
  const { dispatchNativeEvent, ReactNativeFeatureFlags } = privateInterface() ?? {};
  if (dispatchNativeEvent && ReactNativeFeatureFlags?.enableNativeEventTargetEventDispatching?.())
    return dispatchNativeEvent;
  throw new Error(
    "Insitu cannot send touches, because React Native's renderer loaded before it did. " +
      "Make `import 'react-native-insitu/embed';` the first import of your entry file.",
  );
}
