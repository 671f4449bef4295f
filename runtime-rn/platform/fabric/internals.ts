// All that we take from React Native's private JavaScript, apart from fibers (fibers.ts).
import { requireBundledEndingIn } from '../../modules/appBundle.ts';
import type { HostFiber } from './fibers.ts';

export type EventHandler = (target: HostFiber, type: string, payload: object) => void;

export interface UIManager {
  registerEventHandler: (handler: EventHandler) => void;
  unstable_getCurrentEventPriority: () => number;
  unstable_DiscreteEventPriority: number;
  dispatchCommand: (shadowNode: unknown, name: string, args: unknown[]) => void;
  findNodeAtPoint(
    shadowNode: unknown,
    x: number,
    y: number,
    callback: (fiber: HostFiber | null) => void,
  ): void;
}

type EventTypes = Record<string, unknown>;

export interface ViewConfig {
  bubblingEventTypes?: EventTypes;
  directEventTypes?: EventTypes;
}

interface ViewConfigRegistry {
  register: (name: string, describe: () => ViewConfig) => string;
  get(name: string): ViewConfig;
  customBubblingEventTypes: EventTypes;
  customDirectEventTypes: EventTypes;
}

export interface NativeEvent {
  target: number;
  layout?: { width: number; height: number };
  text?: unknown;
}

interface PrivateInterface {
  RawEventEmitter: {
    addListener(
      type: '*',
      listener: (event: { eventName: string; nativeEvent: NativeEvent }) => void,
    ): { remove(): void };
  };
  dispatchNativeEvent?: (target: object, type: string, payload: object) => void;
  ReactNativeFeatureFlags?: { enableNativeEventTargetEventDispatching?: () => boolean };
}

export const globals = globalThis as unknown as {
  nativeFabricUIManager?: UIManager;
  nativeRuntimeScheduler?: {
    unstable_NormalPriority: number;
    unstable_scheduleCallback(priority: number, task: () => void): unknown;
  };
  RN$AppRegistry: { runApplication(name: string, parameters: object, displayMode?: number): void };
  ErrorUtils: {
    getGlobalHandler(): unknown;
    setGlobalHandler(handler: unknown): void;
    reportFatalError(error: unknown): void;
  };
  HermesInternal?: { enablePromiseRejectionTracker?: (options: object) => void };
  HTMLElement?: { prototype: object };
  expo?: { modules?: Record<string, { hide?: () => void } | undefined> };
  setTimeout: unknown;
  clearTimeout: unknown;
};

// By name and at run time: an import would fail the build on a version that lacks the file, and warns on the others.
const fromReactNative = (file: string): unknown => requireBundledEndingIn(`react-native/${file}`);

export const viewConfigRegistry = (): ViewConfigRegistry | undefined =>
  fromReactNative('Libraries/Renderer/shims/ReactNativeViewConfigRegistry.js') as
    ViewConfigRegistry | undefined;

export const privateInterface = (): PrivateInterface | undefined =>
  (fromReactNative('src/react-private-interface.js') ??
    fromReactNative('Libraries/ReactPrivate/ReactNativePrivateInterface.js')) as PrivateInterface | undefined;

export const ownRejectionTracking = (): object | undefined =>
  (fromReactNative('Libraries/promiseRejectionTrackingOptions.js') as { default: object } | undefined)
    ?.default;

export const fastRefresh = (): { enable(): void; disable(): void } | undefined =>
  (
    fromReactNative('Libraries/Utilities/HMRClient.js') as
      { default: { enable(): void; disable(): void } } | undefined
  )?.default;
