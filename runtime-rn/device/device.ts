import { Appearance, DeviceEventEmitter, Dimensions } from 'react-native';
import { Unmet, step, type Step } from '../elements/step.ts';
import { addProbe, resetSynchronization, setSynchronization } from '../idle/busy.ts';
import { excludeUrls } from '../idle/network.ts';
import { platform } from '../platform/platform.ts';
import type { Device } from '../types/device.ts';
import { refuseDetoxCalls } from '../unsupported.ts';
import { forgetLaunches, launchApp } from './launch.ts';
import { askDevice } from './requests.ts';

/** iOS has only a few text sizes, and takes the nearest. */
const FONT_SCALE_TOLERANCE = 0.15;

let appearanceBefore: string | undefined;

function requireOneOf(value: string, allowed: string[], call: string): void {
  if (!allowed.includes(value))
    throw new TypeError(`${call}() takes '${allowed.join("' or '")}', but got '${value}'.`);
}

/** A setting reaches JavaScript a moment after the device has taken it. */
async function untilApplied(current: Step, isApplied: () => boolean, hint: string): Promise<void> {
  await current.until(() => isApplied() || new Unmet(() => `the app did not follow. ${hint}`));
  await current.settle();
}

/** The native side tells of the change later, and not at all if it sees none. Until then, hooks and getters would disagree. */
function applyAppearance(override: string, colorScheme: string): void {
  Appearance.setColorScheme(override as never);
  DeviceEventEmitter.emit('appearanceChanged', { colorScheme });
}

export const device: Device = {
  getPlatform: () => platform().name,

  launchApp: (options = {}) => step('device.launchApp()', (current) => launchApp(current, options)),
  reloadReactNative: () => step('device.reloadReactNative()', (current) => launchApp(current, {})),

  openURL: (link) =>
    step('device.openURL()', async (current) => {
      const url = (link as { url?: unknown }).url ?? link;
      if (typeof url !== 'string')
        throw new TypeError("openURL() needs a link: openURL({ url: 'shop://cart' }).");
      await current.idle();
      platform().openUrl(url);
      await current.settle();
    }),

  pressBack: () =>
    step('device.pressBack()', async (current) => {
      const { pressBack, name } = platform();
      if (!pressBack) throw current.error(`cannot be done on ${name}, which has no back button.`);
      await current.idle();
      if (!pressBack()) throw current.error('was not handled, so it would have closed the app.');
      await current.settle();
    }),

  setOrientation: (orientation) =>
    step(`device.setOrientation('${orientation}')`, async (current) => {
      requireOneOf(orientation, ['portrait', 'landscape'], 'setOrientation');
      await askDevice(current, { action: 'orientation', orientation });
      const isLandscape = ({ width, height }: { width: number; height: number }): boolean => width > height;
      const hasTurned = (): boolean =>
        [Dimensions.get('window'), platform().screen.frame].every(
          (size) => isLandscape(size) === (orientation === 'landscape'),
        );
      await untilApplied(current, hasTurned, 'Is it locked to one orientation?');
    }),

  setFontScale: (scale) =>
    step(`device.setFontScale(${scale})`, async (current) => {
      if (!(scale >= 0.5 && scale <= 4))
        throw new TypeError(`setFontScale() takes a number from 0.5 to 4, but got ${scale}.`);
      const gap = (): number => Math.abs(Dimensions.get('window').fontScale - scale);
      const before = gap();
      await askDevice(current, { action: 'font-scale', scale });
      await untilApplied(
        current,
        () =>
          gap() < 0.01 ||
          (platform().name === 'ios' && (gap() < before || gap() < (FONT_SCALE_TOLERANCE * scale) / 2)),
        platform().name === 'android'
          ? "Its font scale is unchanged. React Native misses the change if the activity's android:configChanges lists fontScale."
          : 'Its font scale is unchanged.',
      );
    }),

  setAppearance: (appearance) =>
    step(`device.setAppearance('${appearance}')`, async (current) => {
      requireOneOf(appearance, ['light', 'dark'], 'setAppearance');
      appearanceBefore ??= Appearance.getColorScheme() ?? 'light';
      applyAppearance(appearance, appearance);
      await current.settle();
    }),

  setURLBlacklist(patterns) {
    if (!Array.isArray(patterns)) throw new TypeError("setURLBlacklist() needs a list, such as ['.*/poll'].");
    excludeUrls(patterns.map((pattern) => new RegExp(pattern)));
    return Promise.resolve();
  },

  disableSynchronization() {
    setSynchronization(false);
    return Promise.resolve();
  },

  enableSynchronization() {
    setSynchronization(true);
    return Promise.resolve();
  },

  registerBusyResource(name, isBusy) {
    if (typeof isBusy !== 'function')
      throw new TypeError(
        'registerBusyResource() needs a name, and a function that says whether it is busy.',
      );
    const task = { what: name, trace: new Error() };
    return addProbe(() => (isBusy() ? task : undefined), { isUsers: true });
  },
};

refuseDetoxCalls(device, 'device.', [
  'sendToHome',
  'terminateApp',
  'installApp',
  'uninstallApp',
  'resetAppState',
  'takeScreenshot',
  'setLocation',
  'shake',
  'sendUserNotification',
  'setStatusBar',
  'matchFace',
  'matchFinger',
  'clearKeychain',
]);

/** Undoes what a file did in the app. The engine puts back what it did to the device. */
export function resetDevice(): void {
  if (appearanceBefore !== undefined) applyAppearance('unspecified', appearanceBefore);
  appearanceBefore = undefined;
  forgetLaunches();
  excludeUrls([]);
  resetSynchronization();
}
