// We wrote the stand-in's native side, so it cannot tell us when React Native's own changes. Nor can a name that falls
// back in silence. These tests read the installed sources, and name our file that leans on each name.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { CHECKOUT } from '../support/project.js';

const FABRIC = 'runtime-rn/platform/fabric';
const ENGINE = 'extension/engine';
const [CPP, JS] = ['react-native/ReactCommon', 'react-native/Libraries'];
const ANDROID = 'react-native/ReactAndroid/src/main/java/com/facebook/react';
const IOS = 'react-native/React';
const RENDERER = `${JS}/Renderer/implementations/ReactFabric-dev.js`;

/** By our file, then by theirs: the names that both must hold. */
const LEANS = {
  [`${FABRIC}/events.ts`]: {
    [`${CPP}/react/renderer/uimanager/UIManagerBinding.cpp`]: [
      'registerEventHandler',
      'unstable_getCurrentEventPriority',
      'unstable_DiscreteEventPriority',
      'dispatchCommand',
    ],
    [RENDERER]: ['registerEventHandler', 'unstable_getCurrentEventPriority', 'RawEventEmitter'],
    'react-native/src/react-private-interface.js': ['RawEventEmitter', 'dispatchNativeEvent'],
  },
  [`${FABRIC}/hitTest.ts`]: { [`${CPP}/react/renderer/uimanager/UIManagerBinding.cpp`]: ['findNodeAtPoint'] },
  [`${FABRIC}/fibers.ts`]: { [RENDERER]: ['currentProps', 'publicInstance', 'canonical'] },
  [`${FABRIC}/internals.ts`]: {
    [`${CPP}/react/renderer/runtimescheduler/RuntimeSchedulerBinding.cpp`]: [
      'nativeRuntimeScheduler',
      'unstable_scheduleCallback',
    ],
    [`${CPP}/react/renderer/uimanager/AppRegistryBinding.cpp`]: ['RN$AppRegistry', 'runApplication'],
    [`${JS}/Core/polyfillPromise.js`]: ['enablePromiseRejectionTracker', 'promiseRejectionTrackingOptions'],
    [`${JS}/Utilities/HMRClient.js`]: ['enable()', 'disable()'],
  },
  [`${FABRIC}/bootErrors.ts`]: {
    [`${CPP}/react/runtime/ReactInstance.cpp`]: ['RN$registerExceptionListener', 'RN$isRuntimeReady'],
  },
  [`${FABRIC}/errors.ts`]: { [`${JS}/Core/ExceptionsManager.js`]: ['reportErrorsAsExceptions'] },
  [`${FABRIC}/controls.ts`]: {
    [`${ANDROID}/views/textinput/ReactTextInputManager.kt`]: ['setTextAndSelection'],
    [`${IOS}/Fabric/Mounting/ComponentViews/TextInput/RCTTextInputComponentView.mm`]: ['setTextAndSelection'],
    [`${JS}/Components/TextInput/TextInput.js`]: ['mostRecentEventCount'],
  },
  [`${FABRIC}/scroller.ts`]: {
    [`${ANDROID}/views/scroll/ScrollEventType.kt`]: [
      'topScrollBeginDrag',
      'topScrollEndDrag',
      'topMomentumScrollEnd',
    ],
    [`${CPP}/react/renderer/components/scrollview/ScrollEvent.cpp`]: [
      'targetContentOffset',
      'layoutMeasurement',
    ],
  },
  [`${FABRIC}/work.ts`]: { [`${ANDROID}/views/image/ImageLoadEvent.kt`]: ['topLoadStart', 'topLoadEnd'] },
  [`${FABRIC}/startUp.ts`]: { [`${ANDROID}/modules/deviceinfo/DeviceInfoModule.kt`]: ['isEdgeToEdge'] },
  'runtime-rn/idle/animations.ts': {
    [`${JS}/Animated/animations/Animation.js`]: ['_useNativeDriver', '__iterations'],
    [`${JS}/Animated/animations/TimingAnimation.js`]: ['_duration', '_delay'],
    [`${JS}/Components/Touchable/TouchableOpacity.js`]: ['_setOpacityTo'],
  },
  'runtime-rn/modules/appBundle.ts': {
    'metro-runtime/src/polyfills/require.js': ['getModules', 'verboseName', 'reportFatalError'],
  },
  [`${ENGINE}/session/appServer.ts`]: {
    [`${ANDROID}/devsupport/PackagerStatusCheck.kt`]: ['packager-status:running'],
    [`${ANDROID}/devsupport/DevServerHelper.kt`]: ['/inspector/device'],
    [`${IOS}/Base/RCTBundleURLProvider.mm`]: ['packager-status:running'],
  },
  [`${ENGINE}/targets/android/preferences.ts`]: {
    [`${ANDROID}/packagerconnection/PackagerConnectionSettings.kt`]: ['debug_http_host'],
  },
  [`${ENGINE}/targets/android/driver.ts`]: {
    [`${ANDROID}/devsupport/LocalNetworkPermissionUtil.kt`]: ['ACCESS_LOCAL_NETWORK'],
  },
  [`${ENGINE}/targets/ios/launchArguments.ts`]: {
    [`${IOS}/Base/RCTBundleURLProvider.mm`]: ['RCT_jsLocation'],
  },
  [`${ENGINE}/bundler/bundler.ts`]: {
    'metro/src/Server.js': ['bundle_transform_progressed', 'bundling_error'],
  },
  [`${ENGINE}/bundler/metro.ts`]: {
    'metro/src/Bundler.js': ['transformer_load_failed', 'getWatcher', 'transformFile'],
    'metro/src/node-haste/DependencyGraph.js': ['doesFileExist', 'matchFilesWithContext'],
    'metro/src/lib/transformHelpers.js': ['getTransformFn', 'getResolveDependencyFn'],
    'metro/src/DeltaBundler/Transformer.js': ['unstable_transformProfile'],
    'metro/src/ModuleGraph/worker/collectDependencies.js': [
      'isOptional',
      'isESMImport',
      'asyncType',
      'contextParams',
      'locs',
    ],
  },
  [`${ENGINE}/bundler/resolver.ts`]: {
    'metro-resolver/src/utils/matchSubpathFromExportsLike.js': [
      'unstable_conditionNames',
      'unstable_conditionsByPlatform',
    ],
  },
  [`${ENGINE}/debug/devMiddleware.ts`]: {
    '@react-native/dev-middleware/dist/createDevMiddleware.js': ['unstable_experiments'],
  },
};

const textOf = (name) =>
  existsSync(path.join(CHECKOUT, name)) ? readFileSync(path.join(CHECKOUT, name), 'utf8') : '';

describe('the private names that we lean on', () => {
  for (const [ours, theirs] of Object.entries(LEANS)) {
    it(`are still where ${ours} expects them`, () => {
      const moved = Object.entries(theirs).flatMap(([file, names]) =>
        [ours, `node_modules/${file}`].flatMap((each) =>
          names.filter((name) => !textOf(each).includes(name)).map((name) => `${each} has no ${name}`),
        ),
      );
      assert.deepEqual(moved, []);
    });
  }
});
