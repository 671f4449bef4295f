import { uptime } from '../common/frames.js';
import { ErrorHandler } from './error-handler.js';
import { EventLoop } from './event-loop.js';
import { componentName, CORE_COMPONENTS } from './fabric/components.js';
import { UIManager } from './fabric/ui-manager.js';
import { Engine } from './hermes/engine.js';
import { deviceModules } from './modules/device.js';
import { networkModules } from './modules/network.js';
import { animatedModules, runtimeModules } from './modules/runtime.js';
import { createTimers } from './timers.js';

const LOG_LEVELS = ['debug', 'info', 'warn', 'error'];

/** One React instance (ReactInstance.cpp): the engine and all that native code installs in it. */
export class Host {
  errors = new ErrorHandler(this);
  loop = new EventLoop({
    onError: (error) => this.errors.handleUncaught(error),
    afterTask: () => this.uiManager.flush(),
  });
  #callableModules = new Map();
  #modules = new Map();

  constructor(ui, { platform, app, device, display, appState, scriptUrl, initialUrl, manifest }) {
    Object.assign(this, { ui, platform, app, device, display, appState, scriptUrl, initialUrl, manifest });
    const [major, minor, patch] = app.reactNative.split('.').map(Number);
    this.version = { major, minor, patch, prerelease: null };
    this.components = { ...CORE_COMPONENTS[platform] };
    this.engine = new Engine({ minor, enqueueJob: this.loop.enqueueJob });
    this.uiManager = new UIManager(this);
    this.#installGlobals();
    this.install({
      views: Object.fromEntries(app.views.map((name) => [name, {}])),
      modules: {
        NativeDOMCxx: this.uiManager.createDomModule(),
        ...runtimeModules(this),
        ...animatedModules(this),
        ...deviceModules(this),
        ...networkModules(this),
      },
    });
  }

  /** Adds what a native library brings. */
  install({ modules = {}, views = {}, globals = {} }) {
    for (const [name, module] of Object.entries(modules)) this.#modules.set(name, this.engine.toApp(module));
    for (const [name, component] of Object.entries(views)) this.components[componentName(name)] = component;
    this.engine.define(globals);
  }

  callModule(name, method, ...args) {
    this.loop.run(() => {
      const module = this.#callableModules.get(name)?.();
      if (!module)
        throw new Error(
          `Failed to call into JavaScript module method ${name}.${method}(). Module has not been registered as callable.`,
        );
      module[method](...this.engine.toApp(args));
    });
  }

  emit = (event, ...args) => this.callModule('RCTDeviceEventEmitter', 'emit', event, ...args);

  dispatchEvent = (...event) => this.loop.run(() => this.uiManager.dispatchEvent(...event));

  /** Calls one of the app's callbacks in a later task, with a value or with a promise's result. */
  callBack = (callback, result) =>
    void Promise.resolve(result).then((value) => this.loop.run(() => callback(this.engine.toApp(value))));

  /** A promise for the app that settles in a task of its own, as a native module's does. */
  settle = (result) =>
    new this.engine.global.Promise((resolve, reject) => {
      Promise.resolve(result).then(
        (value) => this.callBack(resolve, value),
        (error) => this.callBack(reject, error),
      );
    });

  /** Kills the process. No more JavaScript runs. */
  crash(fault) {
    this.ui.post('crash', fault);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  }

  #installGlobals() {
    const { engine, loop } = this;
    // JavaTimerManager.kt stops timers while the activity is paused.
    const isPaused = () => this.platform === 'android' && this.appState !== 'active';
    engine.define({
      ...createTimers(loop, { isPaused }),
      nativeRuntimeScheduler: loop.createBinding(engine),
      nativePerformanceNow: uptime,
      nativeLoggingHook: (text, level) => this.ui.post('log', LOG_LEVELS[level], String(text)),
    });
    if (this.version.minor >= 89) {
      engine.define({ globalEvalWithSourceUrl: (source, url = '') => engine.evaluate(source, url) });
    }
    const readOnly = {
      RN$Bridgeless: true,
      // Older releases use nativeModuleProxy only when this is set (TurboModuleBinding.cpp).
      ...(this.version.minor < 89 && { RN$UnifiedNativeModuleProxy: true }),
      RN$registerCallableModule: (name, factory) => {
        if (!this.#callableModules.has(name)) this.#callableModules.set(name, factory);
      },
      nativeModuleProxy: engine.hostObject((name) =>
        name === '__esModule' ? false : (this.#modules.get(name) ?? null),
      ),
      __nativeComponentRegistry__hasComponent: (name) => componentName(name) in this.components,
      ...this.errors.createGlobals(),
    };
    engine.define(readOnly, { writable: false });
  }
}
