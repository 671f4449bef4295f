import { AppRegistry, Linking } from 'react-native';
import type { ListenerApi, Platform } from '../platform.ts';
import { oftenMockedIn, subscriptionApis } from '../reactNativeApis.ts';
import { camera } from './camera.ts';
import { watchNativeOnlyExports } from './nativeOnly.ts';
import { overlay } from './overlay.ts';
import { screen } from './screen.ts';
import { trackWork } from './work.ts';

/** `reactNative` is the very object that the project's modules get, not a copy made by an `import *`. */
export function createPlatform(reactNative: object): Platform {
  // V8 keeps ten frames by default, and an assertion library alone can use them up.
  Object.assign(Error, { stackTraceLimit: 100 });

  return {
    name: 'web',
    columns: 'utf16',
    serverUrl: location.origin,
    screen,
    camera,
    overlay,
    directionProps: (dir) => ({ dir }),
    trackWork,
    safeArea: () => ({ top: 0, right: 0, bottom: 0, left: 0 }),
    openUrl: (url) => Linking.emit('url', { url }),
    hintFor: watchNativeOnlyExports(reactNative),

    mount(root) {
      const rootTag = document.body.appendChild(document.createElement('div'));
      // An entry for the web looks for this id.
      rootTag.id = 'root';
      rootTag.style.cssText = 'display: flex; height: 100%';
      AppRegistry.registerComponent('insitu', () => root);
      AppRegistry.runApplication('insitu', { rootTag });
    },

    reload: () => location.reload(),

    onUncaught(listener) {
      addEventListener('error', (event) => {
        // That one is a notice of the browser's own.
        if (!event.message.startsWith('ResizeObserver loop')) listener(event.error, 'error');
      });
      addEventListener('unhandledrejection', (event) => listener(event.reason, 'rejection'));
    },

    // The browser queues its report when the current task ends, which is after our first message is posted.
    flushRejections: () => nextTask().then(nextTask),

    oftenMocked: () => oftenMockedIn(reactNative),
    listenerApis: () => [...subscriptionApis(reactNative), domListenerApi(window), domListenerApi(document)],
  };
}

/** Nested timers are held back by 4 ms; messages are not. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}

function domListenerApi(owner: EventTarget): ListenerApi {
  return {
    owner,
    method: 'addEventListener',
    remove: ({ args }) =>
      owner.removeEventListener(...(args as Parameters<EventTarget['removeEventListener']>)),
  };
}
