import { createHash } from 'node:crypto';
import { bundleUrl, isPackagerRunning } from './bundle.js';
import { loadExpoProject, serverInLink } from './expo-link.js';

const RECONNECT_DELAY_MS = 2_000;
const LONGEST_INSPECTOR_DELAY_MS = 120_000;
const NO_BUNDLE = {
  android:
    "Unable to load script.\n\nMake sure you're running Metro or that your bundle 'index.android.bundle' is packaged correctly for release.",
  ios: 'No script URL provided. Make sure the packager is running or you have embedded a JS bundle in your application bundle.',
};

/** The native side's dealings with a dev server: finding it, and the sockets that outlive a reload. */
export class DevServer {
  #launch;
  #network;
  #onReload;
  #inspector;
  #location;
  #sockets = new Set();

  constructor({ launch, network, inspector, onReload }) {
    this.#launch = launch;
    this.#network = network;
    this.#inspector = inspector;
    this.#onReload = onReload;
  }

  /** Resolves to { scriptUrl, manifest? }, or to nothing for an Expo launcher that has no project yet. */
  async findBundle(link) {
    const { platform, app, location, defaultLocation, scriptUrl } = this.#launch;
    if (scriptUrl) return this.#connectTo({ scriptUrl });
    if (app.expo === 'dev-client' || app.expo === 'go') {
      const url = serverInLink(app, link);
      return url && this.#connectTo(await loadExpoProject(this.#network, { url, platform, app }));
    }

    const at = (host) => ({ scriptUrl: bundleUrl({ platform, app, location: host }) });
    if (platform === 'android') {
      const bundle = this.#connectTo(at(location ?? defaultLocation));
      if (await isPackagerRunning(this.#network, location ?? defaultLocation)) return bundle;
    } else {
      // Before 0.89, a launch argument whose server does not answer is dropped without a word.
      const isTrusted = Number(app.reactNative.split('.')[1]) >= 89;
      if (location && (isTrusted || (await isPackagerRunning(this.#network, location))))
        return this.#connectTo(at(location));
      if (await isPackagerRunning(this.#network, defaultLocation))
        return this.#connectTo(at(defaultLocation));
    }
    throw new Error(NO_BUNDLE[platform]);
  }

  #connectTo(bundle) {
    const { host } = new URL(bundle.scriptUrl);
    if (host === this.#location) return bundle;
    this.#location = host;
    for (const socket of this.#sockets) socket.terminate();

    const { platform, app, device } = this.#launch;
    const name = encodeURIComponent(device.model);
    const query =
      platform === 'ios' ? 'role=ios' : `device=${name}&app=${app.id}&clientid=BridgelessDevSupportManager`;
    this.#keepOpen(host, `/message?${query}`, {
      onMessage: (message) => message.version === 2 && message.method === 'reload' && this.#onReload(),
    });
    const id = createHash('sha256').update(`${platform}-${app.id}-${device.model}`).digest('hex');
    this.#keepOpen(host, `/inspector/device?name=${name}&app=${app.id}&device=${id}&profiling=false`, {
      onMessage: (message, socket) => this.#inspector.receive(message, socket),
      onClose: () => this.#inspector.closeAll(),
      longestDelay: LONGEST_INSPECTOR_DELAY_MS,
    });
    return bundle;
  }

  // ReconnectingWebSocket.kt. OkHttp sends no Origin of its own; SocketRocket always does.
  #keepOpen(host, path, options, delay = RECONNECT_DELAY_MS) {
    if (host !== this.#location) return;
    const { onMessage, onClose, longestDelay = RECONNECT_DELAY_MS } = options;
    const headers = this.#launch.platform === 'ios' ? { origin: `http://${host}` } : {};
    const socket = this.#network.openSocket(`ws://${host}${path}`, { headers });
    this.#sockets.add(socket);
    socket.on('open', () => (delay = RECONNECT_DELAY_MS));
    socket.on('message', (data, isBinary) => isBinary || onMessage(parseMessage(data), socket));
    socket.on('error', () => socket.terminate());
    socket.on('close', () => {
      this.#sockets.delete(socket);
      onClose?.();
      setTimeout(() => this.#keepOpen(host, path, options, Math.min(2 * delay, longestDelay)), delay);
    });
  }
}

function parseMessage(data) {
  try {
    return JSON.parse(data) ?? {};
  } catch {
    return {};
  }
}
