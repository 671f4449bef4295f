// The app's own start-up code does not run, so we do what it would have.
import { Platform, TurboModuleRegistry } from 'react-native';
import type { Insets } from '../platform.ts';
import { globals } from './internals.ts';
import { root } from './view.ts';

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
    const top = statusBarHeight();
    return { ...none, top, bottom: top > IOS_PLAIN_STATUS_BAR ? IOS_HOME_INDICATOR : 0 };
  }
  return isEdgeToEdge() ? { ...none, top: statusBarHeight(), bottom: ANDROID_NAVIGATION_BAR } : none;
}

function isEdgeToEdge(): boolean {
  // Android 15 enforces it. React Native 0.82 does not notice, but its root then starts above the window.
  if ((root.current?.getBoundingClientRect().y ?? 0) < 0) return true;
  return (constantsOf('DeviceInfo') as { isEdgeToEdge?: boolean } | undefined)?.isEdgeToEdge === true;
}

/** How far below the top of the display the window's coordinates start, in points. */
export function windowTop(rootY: number): number {
  if (Platform.OS !== 'android') return 0;
  // Edge to edge, the root starts at the very top. React Native 0.82 measures from the status bar all the same.
  return isEdgeToEdge() ? -rootY : statusBarHeight();
}

function statusBarHeight(): number {
  return (constantsOf('StatusBarManager') as { HEIGHT?: number } | undefined)?.HEIGHT ?? 0;
}
