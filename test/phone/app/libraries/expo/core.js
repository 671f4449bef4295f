import { randomUUID } from 'node:crypto';

/** The classes of expo-modules-core's C++ side. Evaluated inside the app's context. */
function defineClasses() {
  const listeners = new WeakMap();
  const listenersOf = (emitter, name) => {
    if (!listeners.has(emitter)) listeners.set(emitter, {});
    return (listeners.get(emitter)[name] ??= new Set());
  };
  class EventEmitter {
    addListener(name, listener) {
      listenersOf(this, name).add(listener);
      return { remove: () => this.removeListener(name, listener) };
    }
    removeListener(name, listener) {
      listenersOf(this, name).delete(listener);
    }
    removeAllListeners(name) {
      listenersOf(this, name).clear();
    }
    listenerCount(name) {
      return listenersOf(this, name).size;
    }
    emit(name, ...args) {
      for (const listener of [...listenersOf(this, name)]) listener.apply(this, args);
    }
  }
  class SharedObject extends EventEmitter {
    release() {}
  }
  return {
    EventEmitter,
    SharedObject,
    SharedRef: class SharedRef extends SharedObject {},
    NativeModule: class NativeModule extends EventEmitter {},
  };
}

/** `globalThis.expo` (src/ts-declarations/global.ts in expo-modules-core), installed at first need. */
export function expoGlobal({ engine, ui, settle }) {
  if (engine.global.expo) return engine.global.expo;
  const reloadState = new Map();
  const expo = {
    ...engine.evaluate(`(${defineClasses})()`, 'expo-modules-core'),
    modules: {},
    packages: {},
    uuidv4: () => randomUUID(),
    getViewConfig: () => ({ validAttributes: {}, directEventTypes: {} }),
    reloadAppAsync: () => settle(ui.post('reload')),
    getDevReloadState: (key) => reloadState.get(key) ?? null,
    setDevReloadState: (key, value) => void reloadState.set(key, value),
  };
  engine.define({ expo });
  return engine.global.expo;
}

export function addExpoModule(host, name, members) {
  const { modules, NativeModule } = expoGlobal(host);
  modules[name] = Object.assign(new NativeModule(), host.engine.toApp({ ViewPrototypes: {}, ...members }));
}
