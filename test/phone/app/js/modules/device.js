import { overlooksEdgeToEdge, windowOf } from '../../common/display.js';
import { constants, eventEmitter, noOps } from './stubs.js';

/** The `Dimensions` payload: Android's is in pixels, iOS's in points. */
export function dimensionsOf({ platform, display }) {
  const { density: scale, fontScale } = display;
  const window = windowOf(display);
  const inPoints = ({ width, height }) => ({ width, height, scale, fontScale });
  if (platform === 'ios') return { window: inPoints(window), screen: inPoints(window.screen) };
  const inPixels = ({ width, height }) => ({
    ...inPoints({ width: Math.round(width * scale), height: Math.round(height * scale) }),
    densityDpi: scale * 160,
  });
  return { windowPhysicalPixels: inPixels(window), screenPhysicalPixels: inPixels(window.screen) };
}

export const colorSchemeOf = (host) => host.colorSchemeOverride ?? host.display.colorScheme;

/** The modules through which an app sees the device. Their specs are in src/private/specs_DEPRECATED/modules. */
export function deviceModules(host) {
  let clipboard = '';
  const statusBarHeight = windowOf(host.display).bars.top;
  return {
    DeviceInfo: {
      getConstants: () => ({
        Dimensions: dimensionsOf(host),
        isEdgeToEdge: host.display.edgeToEdge && !overlooksEdgeToEdge(host),
      }),
    },
    AppState: {
      getConstants: () => ({ initialAppState: host.appState }),
      getCurrentAppState: (callback) => host.callBack(callback, { app_state: host.appState }),
      ...eventEmitter,
    },
    Appearance: {
      getColorScheme: () => colorSchemeOf(host),
      setColorScheme(scheme) {
        const before = colorSchemeOf(host);
        host.colorSchemeOverride = scheme === 'light' || scheme === 'dark' ? scheme : undefined;
        if (colorSchemeOf(host) !== before)
          host.emit('appearanceChanged', { colorScheme: colorSchemeOf(host) });
      },
      ...eventEmitter,
    },
    I18nManager: {
      ...constants({ isRTL: host.display.rtl, doLeftAndRightSwapInRTL: true, localeIdentifier: 'en_US' }),
      ...noOps('allowRTL', 'forceRTL', 'swapLeftAndRightInRTL'),
    },
    StatusBarManager: {
      ...constants({ HEIGHT: statusBarHeight, DEFAULT_BACKGROUND_COLOR: 0 }),
      getHeight: (callback) => host.callBack(callback, { height: statusBarHeight }),
      ...noOps('setStyle', 'setHidden', 'setColor', 'setTranslucent', 'setNetworkActivityIndicatorVisible'),
      ...eventEmitter,
    },
    Clipboard: { getString: () => host.settle(clipboard), setString: (text) => void (clipboard = text) },
    Vibration: noOps('vibrate', 'vibrateByPattern', 'cancel'),
    ...(host.platform === 'android' ? androidModules(host) : iosModules(host)),
  };
}

const linking = (host) => ({
  getInitialURL: () => host.settle(host.initialUrl ?? null),
  canOpenURL: () => host.settle(true),
  openURL: (url) => host.settle(host.ui.call('openUrlFromApp', url)),
  openSettings: () => host.settle(undefined),
  ...eventEmitter,
});

const answering = (host, answers) =>
  Object.fromEntries(
    Object.entries(answers).map(([name, read]) => [name, (callback) => host.callBack(callback, read())]),
  );
const off = () => false;

function androidModules(host) {
  const { sdk, model, fingerprint } = host.device;
  return {
    PlatformConstants: constants({
      reactNativeVersion: host.version,
      isTesting: false,
      Version: sdk,
      Release: String(sdk - 20),
      Serial: 'unknown',
      Fingerprint: fingerprint,
      Model: model,
      Brand: 'google',
      Manufacturer: 'Google',
      ServerHost: new URL(host.scriptUrl).host,
      uiMode: 'normal',
    }),
    IntentAndroid: linking(host),
    DeviceEventManager: { invokeDefaultBackPressHandler: () => host.ui.post('leaveApp') },
    SoundManager: noOps('playTouchSound'),
    ToastAndroid: {
      ...constants({ SHORT: 0, LONG: 1, TOP: 49, BOTTOM: 81, CENTER: 17 }),
      ...noOps('show', 'showWithGravity', 'showWithGravityAndOffset'),
    },
    DialogManagerAndroid: {
      ...constants({
        buttonClicked: 'buttonClicked',
        dismissed: 'dismissed',
        buttonPositive: -1,
        buttonNegative: -2,
        buttonNeutral: -3,
      }),
      showAlert: ({ title, message }) =>
        host.ui.post('setOverlay', 'alert', [title, message].join('\n').trim()),
    },
    AccessibilityInfo: {
      ...answering(host, {
        isReduceMotionEnabled: () => host.display.reduceMotion,
        isTouchExplorationEnabled: off,
        isAccessibilityServiceEnabled: off,
        isInvertColorsEnabled: off,
        isHighTextContrastEnabled: off,
        isGrayscaleEnabled: off,
      }),
      ...noOps('setAccessibilityFocus', 'announceForAccessibility'),
    },
  };
}

function iosModules(host) {
  return {
    PlatformConstants: constants({
      reactNativeVersion: host.version,
      isTesting: false,
      forceTouchAvailable: false,
      osVersion: host.device.osVersion,
      systemName: 'iOS',
      interfaceIdiom: 'phone',
    }),
    LinkingManager: linking(host),
    KeyboardObserver: eventEmitter,
    ModalManager: eventEmitter,
    SettingsManager: { ...constants({ settings: {} }), ...noOps('setValues', 'deleteValues') },
    AlertManager: {
      alertWithArgs: ({ title, message }) =>
        host.ui.post('setOverlay', 'alert', [title, message].join('\n').trim()),
    },
    AccessibilityManager: {
      ...answering(host, {
        getCurrentReduceMotionState: () => host.display.reduceMotion,
        getCurrentBoldTextState: off,
        getCurrentGrayscaleState: off,
        getCurrentInvertColorsState: off,
        getCurrentReduceTransparencyState: off,
        getCurrentVoiceOverState: off,
      }),
      ...noOps('setAccessibilityFocus', 'announceForAccessibility', 'setAccessibilityContentSizeMultipliers'),
    },
  };
}
