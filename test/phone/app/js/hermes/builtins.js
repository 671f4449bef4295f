/**
 * Makes V8's built-ins look like Hermes's. The function's source is evaluated inside the app's
 * context, so it may use nothing from this module's scope.
 */
export function shapeBuiltins(codecs, minor) {
  const define = (target, name, value) =>
    Object.defineProperty(target, name, { value, writable: true, configurable: true });

  const absent = ['console', 'WebAssembly', 'SharedArrayBuffer', 'Atomics', 'Temporal', 'SuppressedError'];
  for (const name of [...absent, 'DisposableStack', 'AsyncDisposableStack']) delete globalThis[name];
  delete Array.fromAsync;
  delete Array.prototype.toSorted;
  delete RegExp.escape;

  // Well-known symbols cannot be deleted, so Symbol is replaced by a copy that lacks some.
  const EngineSymbol = Symbol;
  const HermesSymbol = (description) => EngineSymbol(description);
  for (const key of Reflect.ownKeys(EngineSymbol)) {
    if (!['dispose', 'asyncDispose', 'species'].includes(key)) define(HermesSymbol, key, EngineSymbol[key]);
  }
  define(EngineSymbol.prototype, 'constructor', HermesSymbol);
  define(globalThis, 'Symbol', HermesSymbol);

  // V8 reads the limit from the real constructor; the app gets a copy that has no effect.
  Error.stackTraceLimit = Infinity;
  let ignoredLimit;
  const HermesError = new Proxy(Error, {
    get: (target, key) => (key === 'stackTraceLimit' ? ignoredLimit : target[key]),
    set(target, key, value, receiver) {
      if (key !== 'stackTraceLimit') return Reflect.set(target, key, value, receiver);
      ignoredLimit = value;
      return true;
    },
  });
  define(Error.prototype, 'constructor', HermesError);
  define(globalThis, 'Error', HermesError);

  const sourceOf = Function.prototype.toString;
  define(Function.prototype, 'toString', function toString() {
    const source = sourceOf.call(this);
    if (/^[^{]*\{\s*(['"])show source\1/.test(source)) return source;
    const parameters = Array.from({ length: this.length }, (_, index) => `a${index}`).join(', ');
    const body = source.endsWith('{ [native code] }') ? '[native code]' : '[bytecode]';
    return `function ${this.name}(${parameters}) { ${body} }`;
  });

  class TextEncoder {
    get encoding() {
      return 'utf-8';
    }
    encode(text = '') {
      return new Uint8Array(codecs.encode(String(text)));
    }
    encodeInto(text, target) {
      return { ...codecs.encodeInto(text, target) };
    }
  }
  class TextDecoder {
    #decoder;
    constructor(label, options) {
      this.#decoder = codecs.createDecoder(label, options);
    }
    get encoding() {
      return this.#decoder.encoding;
    }
    decode(bytes, options) {
      return this.#decoder.decode(bytes, options);
    }
  }
  define(globalThis, 'TextEncoder', TextEncoder);
  // The Hermes that React Native ships before 0.88 has neither.
  if (minor >= 88) define(globalThis, 'TextDecoder', TextDecoder);
  else delete globalThis.FinalizationRegistry;
}
