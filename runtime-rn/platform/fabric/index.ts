import type { ComponentType } from 'react';
import {
  DeviceEventEmitter,
  DevSettings,
  Platform as NativePlatform,
  TurboModuleRegistry,
} from 'react-native';
import { requireBundledEndingIn } from '../../modules/appBundle.ts';
import type { Platform } from '../platform.ts';
import { oftenMockedIn, subscriptionApis } from '../reactNativeApis.ts';
import { pressBack } from './backButton.ts';
import { camera } from './camera.ts';
import { flushRejections, onUncaught } from './errors.ts';
import { captureEvents } from './events.ts';
import { surfaceOf } from './fibers.ts';
import { allowRegisteringAgain } from './nativeViews.ts';
import { overlay } from './overlay.tsx';
import { makeViewsPrintable } from './printing.ts';
import { mountAtLaunch, mountInPlaceOf } from './root.tsx';
import { screen } from './screen.ts';
import { safeAreaInsets } from './startUp.ts';
import { trackWork } from './work.ts';

/** Call it before React Native's renderer loads. */
export function hookIntoReactNative(): void {
  captureEvents();
  allowRegisteringAgain();
}

/** Where the app's bundle came from. */
export function devServerUrl(): string {
  const sourceCode = TurboModuleRegistry.getEnforcing<{ getConstants(): { scriptURL: string } }>(
    'SourceCode',
  );
  return /^https?:\/\/[^/]+/.exec(sourceCode.getConstants().scriptURL)?.[0] ?? 'http://localhost';
}

/** For an app that has booted from our bundle. */
export function createPlatform(): Platform {
  hookIntoReactNative();
  return fabricPlatform(devServerUrl(), mountAtLaunch);
}

/** For an app that runs its own bundle, with this instance of `<Insitu />` in it. */
export function createEmbeddedPlatform(serverUrl: string, instance: object): Platform {
  const surface = surfaceOf(instance);
  return fabricPlatform(serverUrl, (stage) => mountInPlaceOf(surface, stage));
}

function fabricPlatform(serverUrl: string, mount: (stage: ComponentType) => void): Platform {
  // The module itself: an `import *` may copy it, and reading some of its exports throws.
  const reactNative = requireBundledEndingIn('react-native/index.js') ?? {};
  return {
    name: NativePlatform.OS === 'android' ? 'android' : 'ios',
    columns: 'utf8',
    serverUrl,
    screen,
    camera,
    overlay,
    directionProps: (direction) => ({ style: { direction } }),
    onUncaught,
    flushRejections,
    trackWork,
    safeArea: safeAreaInsets,
    openUrl: (url) => DeviceEventEmitter.emit('url', { url }),
    pressBack: NativePlatform.OS === 'android' ? pressBack : undefined,
    mount(stage) {
      makeViewsPrintable();
      mount(stage);
    },
    reload: () => DevSettings.reload('Insitu asked for it'),
    listenerApis: () => subscriptionApis(reactNative),
    oftenMocked: () => oftenMockedIn(reactNative),
  };
}
