import { patch } from '../patches.ts';
import { noteLeftover } from '../runner/leftovers.ts';
import { beginTask } from './busy.ts';

type AnyFunction = (this: unknown, ...args: unknown[]) => unknown;

interface Request {
  addEventListener(type: 'loadend', listener: () => void): void;
}

const BODY_READERS = ['text', 'json', 'blob', 'arrayBuffer', 'formData'];

let excluded: RegExp[] = [];

export function excludeUrls(patterns: RegExp[]): void {
  excluded = patterns;
}

export function isExcluded(url: string): boolean {
  return excluded.some((pattern) => url.search(pattern) !== -1);
}

export function beginLoading(what: string, url: string, trace?: Error): () => void {
  return beginTask({ what, trace, counts: () => !isExcluded(url) });
}

export function trackNetwork(): void {
  const globals = globalThis as unknown as {
    XMLHttpRequest?: { prototype: Record<'open' | 'send', AnyFunction> };
    fetch?: AnyFunction;
  };
  if (globals.XMLHttpRequest) trackRequests(globals.XMLHttpRequest.prototype);
  // React Native's fetch goes through XMLHttpRequest. The browser's and Expo's do not.
  if (globals.fetch) trackFetch(globals.fetch);
}

function trackRequests(prototype: Record<'open' | 'send', AnyFunction>): void {
  const { open, send } = prototype;
  const urls = new WeakMap<Request, string>();
  patch(prototype, 'open', function (this: Request, ...args: unknown[]) {
    urls.set(this, String(args[1]));
    return open.apply(this, args);
  });
  patch(prototype, 'send', function (this: Request, ...args: unknown[]) {
    const url = urls.get(this) ?? '';
    const end = beginLoading(`a request to ${url}`, url, new Error());
    this.addEventListener('loadend', end);
    try {
      return send.apply(this, args);
    } catch (error) {
      end();
      throw error;
    }
  });
}

function trackFetch(fetch: AnyFunction): void {
  patch(globalThis, 'fetch', (...args: unknown[]) => {
    const url = (args[0] as { url?: string } | undefined)?.url ?? String(args[0]);
    const trace = new Error();
    let isDropped = false;
    // An answer that comes after its file has ended would run that file's code in another's test.
    noteLeftover(trace, () => (isDropped = true));
    const held = (work: unknown): Promise<unknown> => {
      const end = beginLoading(`a request to ${url}`, url, trace);
      return Promise.resolve(work).finally(() => (isDropped ? new Promise(() => undefined) : end()));
    };

    return held(fetch.apply(globalThis, args)).then((response) => {
      // The promise resolves with the headers, and the body may be slow to follow.
      for (const name of BODY_READERS) {
        const read = (response as Record<string, AnyFunction | undefined>)[name];
        if (read)
          Reflect.defineProperty(response as object, name, {
            configurable: true,
            writable: true,
            value: () => held(read.call(response)),
          });
      }
      return response;
    });
  });
}
