// What MSW needs and React Native lacks. Only MSW's own files see it: extension/engine/bundler/msw.ts imports it there.
import { undoWithFile } from '../expect/mocks.ts';

type Constructor = new (...args: unknown[]) => object;

/** React Native's is that of whatwg-fetch, which has no stream and keeps what it was given. */
interface AppResponse {
  body?: unknown;
  _bodyInit?: unknown;
  clone(): { arrayBuffer(): Promise<ArrayBuffer> };
}

const globals = globalThis as unknown as Record<'Response' | 'Event', Constructor> & {
  XMLHttpRequest: new () => { upload: object };
  TextEncoder: new () => { encode(text: string): Uint8Array };
} & Partial<Record<string, Constructor>>;

/** Stands for the stream of a response that has none. */
class WholeBody {
  /** So that MSW does not try to wrap it in a real stream. */
  readonly locked = true;
  readonly response: AppResponse;

  constructor(response: AppResponse) {
    this.response = response;
  }

  getReader(): { read(): Promise<{ done: boolean; value?: Uint8Array }> } {
    const { response } = this;
    let isRead = false;
    return {
      async read() {
        if (isRead) return { done: true };
        isRead = true;
        const { _bodyInit: given } = response;
        const value =
          typeof given === 'string'
            ? new globals.TextEncoder().encode(given)
            : new Uint8Array(await response.clone().arrayBuffer());
        return { done: false, value };
      },
    };
  }
}

export function bodyOf(response: AppResponse): unknown {
  if ('body' in response || !('_bodyInit' in response)) return response.body;
  return response._bodyInit === undefined || response._bodyInit === null ? null : new WholeBody(response);
}

/** It shares the prototype of the app's own, so that `instanceof` holds both ways. */
function createResponse(Real: Constructor): unknown {
  function Response(this: object, body: unknown, init: unknown): object {
    const content = body instanceof WholeBody ? body.response._bodyInit : body;
    return Reflect.construct(Real, [content, init], this.constructor as Constructor);
  }
  Response.prototype = Real.prototype as object;
  return Object.setPrototypeOf(Response, Real);
}

class MessageEvent extends globals.Event {
  readonly data: unknown;

  constructor(type: string, init: { data?: unknown } = {}) {
    super(type, init);
    this.data = init.data ?? null;
  }
}

/** A channel reaches other tabs, and an app has none. */
class BroadcastChannel {
  readonly postMessage = (): void => undefined;
  readonly addEventListener = (): void => undefined;
  readonly removeEventListener = (): void => undefined;
}

/** MSW needs these to load, and makes one only for such things as a compressed body. */
function lacking(name: string): unknown {
  return function () {
    throw new Error(`This use of MSW needs ${name}, which React Native lacks. Import a polyfill before MSW.`);
  };
}

/** Hermes has its own from React Native 0.88 on. */
class Utf8Decoder {
  decode(bytes: ArrayBuffer | Uint8Array): string {
    const escaped = Array.from(new Uint8Array(bytes), (byte) => `%${byte.toString(16).padStart(2, '0')}`);
    return decodeURIComponent(escaped.join(''));
  }
}

export const webApis = {
  Response: createResponse(globals.Response),
  MessageEvent: globals.MessageEvent ?? MessageEvent,
  BroadcastChannel: globals.BroadcastChannel ?? BroadcastChannel,
  TransformStream: globals.TransformStream ?? lacking('TransformStream'),
  WritableStream: globals.WritableStream ?? lacking('WritableStream'),
  TextDecoder: globals.TextDecoder ?? Utf8Decoder,
  Document: globals.Document ?? lacking('Document'),
  XMLHttpRequestUpload: new globals.XMLHttpRequest().upload.constructor,
};

/** MSW stays loaded, and with a server left open it would take the next file's `fetch` for its own. */
export function closedWithFile<Server extends { close(): void }>(server: Server): Server {
  undoWithFile(() => server.close());
  return server;
}
