import vm from 'node:vm';
import { shapeBuiltins } from './builtins.js';
import { installPromise } from './promise.js';
import { HOST_FUNCTION_FILE, StackFormatter } from './stack.js';

const SOURCE_URL_COMMENT = '//# sourceURL=';

/** A V8 context that behaves like Hermes wherever an app can tell, and the JSI-like means to fill it. */
export class Engine {
  global = vm.createContext(vm.constants.DONT_CONTEXTIFY);
  #stacks = new StackFormatter();
  #intrinsics = vm.runInContext('({ Array, Object, Error, SyntaxError })', this.global);
  #wrap = this.#inContext('(name, call) => ({ [name](...args) { return call(args); } })[name]');

  constructor({ minor, enqueueJob }) {
    // Node falls back to this hook for a context that has none, so the app cannot see it.
    const formatForNode = Error.prepareStackTrace;
    Error.prepareStackTrace = (error, sites) =>
      error instanceof Error ? formatForNode(error, sites) : this.#stacks.format(error, sites);

    const codecs = {
      encode: (text) => Buffer.from(text),
      encodeInto: (text, target) => new TextEncoder().encodeInto(text, target),
      createDecoder: (label, options) => new TextDecoder(label, options),
    };
    this.#inContext(`(${shapeBuiltins})`)(codecs, minor);
    const enablePromiseRejectionTracker = installPromise(this.global, enqueueJob);
    this.define({
      atob,
      btoa,
      // Being a different function from V8's own, this eval is always indirect, as Hermes's is.
      eval: (source) => (typeof source === 'string' ? this.#eval(source) : source),
      HermesInternal: {
        hasPromise: () => true,
        useEngineQueue: () => true,
        enqueueJob,
        enablePromiseRejectionTracker,
        getRuntimeProperties: () => ({ Build: 'Debug', 'OSS Release Version': 'stand-in' }),
      },
    });
  }

  /** Runs a script as jsi::Runtime::evaluateJavaScript does. */
  evaluate(source, url) {
    let script;
    try {
      script = this.#compile(source, url, 'global');
    } catch (error) {
      throw new Error(`Compiling JS failed: ${describeSyntaxError(error)}, sourceURL: ${url}`, {
        cause: error,
      });
    }
    return script.runInContext(this.global, { displayErrors: false });
  }

  define(globals, { writable = true } = {}) {
    for (const [name, value] of Object.entries(globals)) {
      const descriptor = { value: this.toApp(value, name), writable, configurable: writable };
      Object.defineProperty(this.global, name, descriptor);
    }
  }

  /** Copies the phone's data and functions into the app's realm. The app's own values pass unchanged. */
  toApp(value, name = '') {
    if (!(value instanceof Object)) return value;
    if (value instanceof Function) return this.#hostFunction(name, value);
    if (value instanceof Error) return Object.assign(new this.#intrinsics.Error(value.message), value);
    if (value instanceof Array) return this.#intrinsics.Array.from(value, (item) => this.toApp(item));
    if (value instanceof Promise) {
      return new this.global.Promise((resolve, reject) => {
        value.then(
          (result) => resolve(this.toApp(result)),
          (error) => reject(this.toApp(error)),
        );
      });
    }
    const copy = new this.#intrinsics.Object();
    for (const key of Object.keys(value)) copy[key] = this.toApp(value[key], key);
    return copy;
  }

  /** A jsi::HostObject: it rejects assignment, but a property defined on it takes precedence. */
  hostObject(lookUp) {
    return new Proxy(new this.#intrinsics.Object(), {
      get: (target, key, receiver) => (key in target ? Reflect.get(target, key, receiver) : lookUp(key)),
      set: (target, key, value, receiver) => {
        if (Object.hasOwn(target, key)) return Reflect.set(target, key, value, receiver);
        throw new this.global.TypeError(
          `Cannot assign to property '${String(key)}' on HostObject with default setter`,
        );
      },
    });
  }

  #hostFunction(name, implementation) {
    return this.#wrap(name, (args) => {
      try {
        return this.toApp(implementation(...args));
      } catch (error) {
        if (!(error instanceof Error)) throw error;
        throw new this.#intrinsics.Error(`Exception in HostFunction: ${error.message}`);
      }
    });
  }

  #eval(source) {
    let script;
    try {
      script = this.#compile(source, '', 'eval');
    } catch (error) {
      throw new this.#intrinsics.SyntaxError(describeSyntaxError(error));
    }
    return script.runInContext(this.global, { displayErrors: false });
  }

  #compile(source, givenUrl, topLevelName) {
    const comment = source.lastIndexOf(SOURCE_URL_COMMENT);
    const named =
      comment < 0 ? null : /^(\S+)[ \t]*$/my.exec(source.slice(comment + SOURCE_URL_COMMENT.length));
    const url = named?.[1] ?? givenUrl;
    this.#stacks.addScript({ url, source, topLevelName });
    return new vm.Script(source, { filename: url });
  }

  #inContext(source) {
    return vm.runInContext(source, this.global, { filename: HOST_FUNCTION_FILE });
  }
}

/** Node puts `file:line`, the source line and a row of carets above a syntax error's stack. */
function describeSyntaxError({ stack, message }) {
  const [position, , carets = ''] = stack.split('\n');
  return `${position.split(':').at(-1)}:${Math.max(carets.indexOf('^'), 0) + 1}:${message}`;
}

/** Copies an app's value out of its realm, as jsi::dynamicFromValue does. */
export function fromApp(value) {
  if (typeof value === 'function' || typeof value === 'symbol') return null;
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return Array.from(value, fromApp);
  const copy = {};
  for (const key of Object.keys(value)) if (value[key] !== undefined) copy[key] = fromApp(value[key]);
  return copy;
}
