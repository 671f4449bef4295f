// The app's own start-up code does not run, so we do what it would have.
import { Platform, StatusBar, TurboModuleRegistry } from 'react-native';
import type { Insets } from '../platform.ts';
import { globals } from './internals.ts';

/** Without react-native-safe-area-context only the top can be asked for. These leave room for the system's bar below. */
const ANDROID_NAVIGATION_BAR = 48;
const IOS_HOME_INDICATOR = 34;
const IOS_PLAIN_STATUS_BAR = 20;

function nativeModule(name: string): unknown {
  return TurboModuleRegistry.get(name) ?? undefined;
}

function constantsOf(name: string): unknown {
  return (nativeModule(name) as { getConstants?: () => unknown } | undefined)?.getConstants?.();
}

export function hideSplashScreens(): void {
  globals.expo?.modules?.ExpoSplashScreen?.hide?.();
  (nativeModule('RNBootSplash') as { hide(fade: boolean): unknown } | undefined)?.hide(false);
}

export function safeAreaInsets(): Insets {
  const context = constantsOf('RNCSafeAreaContext') as
    { initialWindowMetrics?: { insets: Insets } | null } | undefined;
  if (context?.initialWindowMetrics) return context.initialWindowMetrics.insets;

  const none = { top: 0, right: 0, bottom: 0, left: 0 };
  if (Platform.OS === 'ios') {
    const top = (constantsOf('StatusBarManager') as { HEIGHT?: number } | undefined)?.HEIGHT ?? 0;
    return { ...none, top, bottom: top > IOS_PLAIN_STATUS_BAR ? IOS_HOME_INDICATOR : 0 };
  }
  return isEdgeToEdge()
    ? { ...none, top: StatusBar.currentHeight ?? 0, bottom: ANDROID_NAVIGATION_BAR }
    : none;
}

function isEdgeToEdge(): boolean {
  return (constantsOf('DeviceInfo') as { isEdgeToEdge?: boolean }).isEdgeToEdge === true;
}

/** How far below the top of the display the window's coordinates start, in points. */
export function windowTop(): number {
  return Platform.OS === 'android' && !isEdgeToEdge() ? (StatusBar.currentHeight ?? 0) : 0;
}
