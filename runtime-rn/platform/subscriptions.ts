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

/** React Native's own ways to listen. Each returns a subscription. */
export function subscriptionApis(reactNative: object): ListenerApi[] {
  const exported = reactNative as Record<string, { prototype?: object } | undefined>;
  const owners: [object | undefined, string][] = [
    ...Object.entries(SUBSCRIBING_METHODS).map(([name, method]): [object | undefined, string] => [
      exported[name],
      method,
    ]),
    [exported.NativeEventEmitter?.prototype, 'addListener'],
  ];
  return owners.flatMap(([owner, method]) => (owner ? [{ owner, method, remove }] : []));
}

function remove({ result }: { result: unknown }): void {
  (result as { remove?: () => void } | undefined)?.remove?.();
}
