import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import vm from 'node:vm';
import { INTERNAL_BYTECODE_FILE } from './stack.js';

const fromReactNative = createRequire(createRequire(import.meta.url).resolve('react-native/package.json'));

/**
 * Hermes's Promise (lib/InternalJavaScript/01-Promise.js) is generated from the `promise` package,
 * whose fields (_x, _y, _z, _A) and hooks (_B, _C) have the same names. Returns the tracker's `enable`.
 */
export function installPromise(global, enqueueJob) {
  const evaluate = (source, parameters) =>
    vm.compileFunction(source, parameters, { parsingContext: global, filename: INTERNAL_BYTECODE_FILE });
  const load = (name, core) => {
    const source = readFileSync(fromReactNative.resolve(`promise/setimmediate/${name}.js`), 'utf8');
    const module = { exports: {} };
    evaluate(source, ['module', 'exports', 'require', 'setImmediate'])(
      module,
      module.exports,
      () => core,
      enqueueJob,
    );
    return module.exports;
  };

  const EnginePromise = global.Promise;
  const HermesPromise = load('core');
  load('es6-extensions', HermesPromise);
  load('finally', HermesPromise);
  evaluate(`(${addNewerStatics})(Promise)`, ['Promise'])(HermesPromise);
  global.Promise = HermesPromise;
  adoptAsyncFunctions(EnginePromise, HermesPromise);
  return load('rejection-tracking', HermesPromise).enable;
}

function addNewerStatics(Promise) {
  Promise.withResolvers = () => {
    const result = {};
    result.promise = new Promise((resolve, reject) => Object.assign(result, { resolve, reject }));
    return result;
  };
  Promise.try = (callback, ...args) => new Promise((resolve) => resolve(callback(...args)));
}

/** An async function that Babel left alone returns V8's own promise. Make it count as one of Hermes's. */
function adoptAsyncFunctions(EnginePromise, HermesPromise) {
  Object.setPrototypeOf(EnginePromise.prototype, HermesPromise.prototype);
  delete EnginePromise.prototype[Symbol.toStringTag];

  const twins = new WeakMap();
  process.on('unhandledRejection', (reason, promise) => {
    if (!(promise instanceof EnginePromise)) throw reason;
    twins.set(promise, HermesPromise.reject(reason));
  });
  process.on('rejectionHandled', (promise) => twins.get(promise)?.catch(() => {}));
}
