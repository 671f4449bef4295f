import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { openChannel } from '../common/channel.js';
import { AppSockets } from './app-sockets.js';
import { Screen } from './screen.js';
import { loadImage } from './views/image.js';

// Root tags end in 1, and React never gives such a tag to a view.
const ROOT_TAG_STEP = 10;
let lastRootTag = 1;

/** The UI thread's half of one React instance. A reload replaces it; the process and its dev sockets stay. */
export class Instance {
  #activity;
  #worker = new Worker(new URL('../js/thread.js', import.meta.url), { execArgv: [] });
  #sockets;
  #requests = new Map();
  #logBoxTag;

  constructor(activity) {
    this.#activity = activity;
    this.js = openChannel(this.#worker, this.#createHandlers());
    this.screen = new Screen(activity, this.js);
    this.#sockets = new AppSockets(activity.network, (...event) => this.js.post('emit', ...event));
    this.#worker.on('error', (error) =>
      activity.crash({ kind: 'exception', message: `The phone failed: ${error.stack}` }),
    );
  }

  async run({ source, scriptUrl, manifest }) {
    const { launch, display, appState, initialUrl } = this.#activity;
    await this.js.call('create', { ...launch, display, appState, scriptUrl, manifest, initialUrl });
    this.isCreated = true;
    this.#activity.inspector.setRuntime(this.#worker);
    this.js.post('load', source);
    const { pathname, hostname, port } = new URL(scriptUrl);
    this.js.post(
      'callModule',
      'HMRClient',
      'setup',
      launch.platform,
      pathname.slice(1),
      hostname,
      Number(port || 80),
      true,
      'http',
    );
    this.#startSurface(launch.app.component);
  }

  /** Waits for the JavaScript thread, as MessageQueueThreadImpl.kt does: a thread that spins is never reloaded. */
  async destroy() {
    this.js.post('destroy');
    await once(this.#worker, 'exit');
    this.#activity.inspector.setRuntime(undefined);
    this.js.abandon('The app reloaded.');
    this.screen.animated.stop();
    this.#sockets.closeAll();
    for (const request of this.#requests.values()) request.abort();
  }

  #startSurface(name) {
    lastRootTag += ROOT_TAG_STEP;
    this.js.post('startSurface', lastRootTag, name);
    return lastRootTag;
  }

  #createHandlers() {
    const activity = this.#activity;
    return {
      mount: (mutations, commands) => this.screen.scheduleMount(mutations, commands),
      animate: (operation, args) => this.screen.animated.perform(operation, args),
      socket: (operation, ...args) => this.#sockets[operation](...args),
      request: ({ id, ...request }) => {
        this.#requests.set(id, new AbortController());
        const { signal } = this.#requests.get(id);
        return activity.network.request({ ...request, signal }).finally(() => this.#requests.delete(id));
      },
      abortRequest: (id) => this.#requests.get(id)?.abort(),
      imageSize: (uri) => loadImage(activity.network, uri).then(({ width, height }) => ({ width, height })),
      showLogBox: () => (this.#logBoxTag ??= this.#startSurface('LogBox')),
      hideLogBox: () => {
        if (this.#logBoxTag === undefined) return;
        this.js.post('stopSurface', this.#logBoxTag);
        this.screen.removeSurface(this.#logBoxTag);
        this.#logBoxTag = undefined;
      },
      getOverlay: (name) => activity.overlays[name],
      setOverlay: (name, text) => (activity.overlays[name] = text),
      holdSplash: () => (activity.isSplashHeld = true),
      showRedBox: (message, stack) => activity.showRedBox(message, stack),
      log: (level, text) => activity.device.post('log', { level, source: 'js', text }),
      openUrlFromApp: (url) => activity.device.call('openUrl', url),
      leaveApp: () => activity.device.post('leaveApp'),
      reload: () => void activity.load(),
      crash: (fault) => activity.crash(fault),
    };
  }
}
