import { STATUS_CODES } from 'node:http';
import { expoGlobal } from './core.js';

/** Evaluated inside the app's context, because Expo's FetchResponse extends NativeResponse. */
function defineClasses(SharedObject, native) {
  const results = new WeakMap();
  const bytesOf = (response) =>
    Uint8Array.from(atob(results.get(response).base64), (sign) => sign.charCodeAt(0));
  class NativeResponse extends SharedObject {
    async startStreaming() {
      return bytesOf(this);
    }
    cancelStreaming() {}
    async arrayBuffer() {
      return bytesOf(this).buffer;
    }
    async text() {
      return native.decode(results.get(this).base64);
    }
  }
  for (const name of ['_rawHeaders', 'status', 'statusText', 'url', 'redirected']) {
    Object.defineProperty(NativeResponse.prototype, name, {
      get() {
        return results.get(this)?.[name];
      },
    });
  }
  class NativeRequest extends SharedObject {
    #response;
    #id = native.createId();
    constructor(response) {
      super();
      this.#response = response;
    }
    async start(url, init, body) {
      results.set(this.#response, await native.send(this.#id, url, init, body));
    }
    cancel() {
      native.cancel(this.#id);
    }
  }
  return { NativeRequest, NativeResponse };
}

/** ExpoFetchModule, behind the `fetch` that Expo installs in place of React Native's. */
export function fetchModule(host) {
  let lastId = 0;
  async function send(id, url, { method, headers }, bytes) {
    const request = {
      id,
      url,
      method,
      headers: Object.fromEntries(headers),
      body: bytes ? Buffer.from(bytes) : undefined,
    };
    const response = await host.ui.call('request', request);
    return {
      _rawHeaders: Object.entries(response.headers).map(([name, value]) => [name, String(value)]),
      status: response.status,
      statusText: STATUS_CODES[response.status],
      url: response.url,
      redirected: response.url !== url,
      base64: Buffer.from(response.body).toString('base64'),
    };
  }
  const native = host.engine.toApp({
    createId: () => `expo-${++lastId}`,
    send: (...request) => host.settle(send(...request)),
    cancel: (id) => host.ui.post('abortRequest', id),
    decode: (base64) => Buffer.from(base64, 'base64').toString(),
  });
  return {
    ...host.engine.evaluate(`(${defineClasses})`, 'expo-fetch')(expoGlobal(host).SharedObject, native),
  };
}
