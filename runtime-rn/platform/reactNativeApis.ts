import { seeingThrows } from '../modules/appBundle.ts';
import type { ListenerApi } from './platform.ts';

const SUBSCRIBING_METHODS = {
  AccessibilityInfo: 'addEventListener',
  Appearance: 'addChangeListener',
  AppState: 'addEventListener',
  BackHandler: 'addEventListener',
  DeviceEventEmitter: 'addListener',
  Dimensions: 'addEventListener',
  Keyboard: 'addListener',
  Linking: 'addEventListener',
};

const ALSO_MOCKED = ['Alert', 'LayoutAnimation', 'PixelRatio', 'Platform', 'Share', 'Vibration'];

function exported(reactNative: object, name: string): { prototype?: object } | undefined {
  try {
    return seeingThrows(() => Reflect.get(reactNative, name) as object | undefined);
  } catch {
    // The app lacks its native module. That is an error only for a test that uses it.
    return undefined;
  }
}

/** React Native's own ways to listen. Each returns a subscription. */
export function subscriptionApis(reactNative: object): ListenerApi[] {
  const owners = Object.entries(SUBSCRIBING_METHODS).map(([name, method]): [object | undefined, string] => [
    exported(reactNative, name),
    method,
  ]);
  owners.push([exported(reactNative, 'NativeEventEmitter')?.prototype, 'addListener']);
  return owners.flatMap(([owner, method]) => (owner ? [{ owner, method, remove }] : []));
}

export function oftenMockedIn(reactNative: object): object[] {
  return [...Object.keys(SUBSCRIBING_METHODS), ...ALSO_MOCKED].flatMap(
    (name) => exported(reactNative, name) ?? [],
  );
}

function remove({ result }: { result: unknown }): void {
  (result as { remove?: () => void } | undefined)?.remove?.();
}
