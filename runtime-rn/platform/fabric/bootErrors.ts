// A polyfill, so it runs before all else. It reports an error that keeps the bundle from ever reaching our entry.
// React Native's JavaScript may be what threw, so it talks to the native modules directly.

interface Globals {
  RN$registerExceptionListener?: (listener: (error: { message: string; isFatal: boolean }) => void) => void;
  RN$isRuntimeReady?: () => boolean;
  nativeModuleProxy: {
    SourceCode: { getConstants(): { scriptURL: string } };
    WebSocketModule: { connect(url: string, protocols: null, options: object, id: number): void };
  };
}

const UNUSED_SOCKET_ID = 2 ** 30;
const native = globalThis as unknown as Globals;

native.RN$registerExceptionListener?.(({ message, isFatal }) => {
  if (!isFatal || native.RN$isRuntimeReady?.()) return;
  const { SourceCode, WebSocketModule } = native.nativeModuleProxy;
  const origin = SourceCode.getConstants().scriptURL.replace(/^http(s?:\/\/[^/]+).*/, 'ws$1');
  const query = encodeURIComponent(message.slice(0, 1_000));
  WebSocketModule.connect(
    `${origin}/@insitu/boot-failed?message=${query}`,
    null,
    { headers: {} },
    UNUSED_SOCKET_ID,
  );
});

export {};
