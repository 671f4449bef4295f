import { uptime } from '../../common/frames.js';
import { Priority } from '../event-loop.js';
import { fromApp } from '../hermes/engine.js';
import { constants, eventEmitter, noOps } from './stubs.js';

/** The modules that belong to the JavaScript runtime and to development support. */
export function runtimeModules(host) {
  const { engine, loop, ui } = host;
  const idleTasks = new Map();
  const marks = new Map();
  let lastIdleId = 0;

  return {
    SourceCode: constants({ scriptURL: host.scriptUrl }),
    // With no native value, each flag takes the default that the same release gives it in JavaScript.
    NativeReactNativeFeatureFlagsCxx: {},
    NativeMicrotasksCxx: { queueMicrotask: loop.enqueueJob },
    NativeIdleCallbacksCxx: {
      requestIdleCallback(callback) {
        const run = () => {
          const end = uptime() + 50;
          idleTasks.delete(id);
          callback(engine.toApp({ didTimeout: false, timeRemaining: () => Math.max(end - uptime(), 0) }));
        };
        const id = ++lastIdleId;
        idleTasks.set(id, loop.schedule(run, Priority.Idle));
        return id;
      },
      cancelIdleCallback(id) {
        if (idleTasks.has(id)) idleTasks.get(id).callback = undefined;
        idleTasks.delete(id);
      },
    },
    NativePerformanceCxx: {
      now: uptime,
      timeOrigin: () => Date.now() - uptime(),
      reportMark: (name, time) => void marks.set(name, time),
      getMarkTime: (name) => marks.get(name),
      clearMarks: (name) => void (name === undefined ? marks.clear() : marks.delete(name)),
      createObserver: () => ({}),
      getSimpleMemoryInfo: () => ({}),
      getReactNativeStartupTiming: () => ({}),
      getDroppedEntriesCount: () => 0,
      getEntries: () => [],
      getEntriesByName: () => [],
      getEntriesByType: () => [],
      getEventCounts: () => [],
      getSupportedPerformanceEntryTypes: () => [],
      takeRecords: () => [],
      ...noOps('reportMeasure', 'clearMeasures', 'observe', 'disconnect'),
    },
    DevSettings: {
      reload: () => ui.post('reload'),
      reloadWithReason: () => ui.post('reload'),
      ...noOps('onFastRefresh', 'setHotLoadingEnabled', 'setProfilingEnabled', 'toggleElementInspector'),
      ...noOps('addMenuItem', 'openDebugger', 'setIsShakeToShowDevMenuEnabled'),
      ...eventEmitter,
    },
    DevMenu: {
      reload: () => ui.post('reload'),
      ...noOps('show', 'setProfilingEnabled', 'setHotLoadingEnabled'),
    },
    DevLoadingView: {
      showMessage: (message) => ui.post('setOverlay', 'banner', message),
      hide: () => ui.post('setOverlay', 'banner', undefined),
      ...(host.app.expo === 'go' && eventEmitter),
    },
    ExceptionsManager: {
      reportException({ message, isFatal, extraData }) {
        if (isFatal) ui.post('showRedBox', message, extraData?.rawStack);
      },
      dismissRedbox: () => ui.post('setOverlay', 'redBox', undefined),
    },
    LogBox: { show: () => ui.post('showLogBox'), hide: () => ui.post('hideLogBox') },
    PhoneFaults: {
      crash: (message = 'PhoneFaults.crash()') =>
        host.crash({ kind: 'exception', message: fromApp(message) }),
    },
  };
}

const ANIMATED_OPERATIONS = `createAnimatedNode updateAnimatedNodeConfig dropAnimatedNode connectAnimatedNodes
  disconnectAnimatedNodes startListeningToAnimatedNodeValue stopListeningToAnimatedNodeValue stopAnimation
  setAnimatedNodeValue setAnimatedNodeOffset flattenAnimatedNodeOffset extractAnimatedNodeOffset
  connectAnimatedNodeToView disconnectAnimatedNodeFromView restoreDefaultValues addAnimatedEventToView
  removeAnimatedEventFromView`.split(/\s+/);

/** Native animations run on the UI thread; this only forwards to it. */
export function animatedModules({ ui, callBack }) {
  const module = {
    ...Object.fromEntries(
      ANIMATED_OPERATIONS.map((name) => [name, (...args) => ui.post('animate', name, fromApp(args))]),
    ),
    getValue: (tag, callback) => callBack(callback, ui.call('animate', 'getValue', [tag])),
    startAnimatingNode: (id, tag, config, onEnd) =>
      callBack(onEnd, ui.call('animate', 'startAnimatingNode', [id, tag, fromApp(config)])),
    ...noOps('startOperationBatch', 'finishOperationBatch'),
    ...eventEmitter,
  };
  return { NativeAnimatedModule: module, NativeAnimatedTurboModule: module };
}
