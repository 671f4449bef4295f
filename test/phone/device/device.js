import { encodePng, paintFrame } from '../app/ui/paint/frame.js';
import { serverInLink } from '../app/ui/dev/expo-link.js';
import { App } from './app.js';
import { describeApp, DISPLAYS } from './defaults.js';

/** A developer's own Metro and React DevTools. No stand-in device ever reaches them. */
export const FORBIDDEN_PORTS = [8081, 8097];
export const LOOPBACK_HOSTS = ['localhost', '127.0.0.1'];

const INFO = {
  android: { model: 'Pixel 7', sdk: 36, fingerprint: 'google/panther/panther:16/BP2A/1:user/release-keys' },
  ios: { model: 'iPhone 17', osVersion: '26.2' },
};

/** What Android and iOS have in common: apps, a display, and a network that ends at the host's loopback. */
export class Device {
  apps = new Map();
  /** Each `host:port` that an app tried and that the device refused without opening a socket. */
  refused = [];
  defaultHost = 'localhost';
  #allowedPorts = new Set();
  #front;

  constructor(platform, { display, info, allowPorts = [] }) {
    this.platform = platform;
    this.info = { ...INFO[platform], ...info };
    this.display = { ...DISPLAYS[platform], ...display };
    for (const port of allowPorts) this.allowPort(port);
  }

  /** The app with this id, or the first one. */
  app(id) {
    const app = id === undefined ? this.apps.values().next().value : this.apps.get(id);
    if (!app) throw new Error(`${id ?? 'No app'} is ${id ? 'not ' : ''}installed on ${this.info.model}.`);
    return app;
  }

  install(options) {
    const description = describeApp(this.platform, options);
    const app = this.apps.get(description.id) ?? new App(this, description);
    this.allowPort(description.defaultPort);
    this.apps.set(app.id, Object.assign(app, { description }));
    return app;
  }

  allowPort(port) {
    if (!FORBIDDEN_PORTS.includes(port)) this.#allowedPorts.add(port);
  }

  /** Brings an app to the front, starting it if need be. The server that the launch names becomes reachable. */
  launch(app, options = {}) {
    const { location, url, scriptUrl } = options;
    const server = scriptUrl ?? serverInLink(app.description, url) ?? (location && `http://${location}`);
    if (URL.parse(server ?? '')?.port) this.allowPort(Number(new URL(server).port));
    this.bringToFront(app);
    if (app.pid === undefined) app.start(options);
    else if (url) app.process.post('openUrl', url);
  }

  appForUrl(url, id) {
    return this.apps
      .values()
      .find((app) => app.id === (id ?? app.id) && app.description.schemes.includes(url.split(':')[0]));
  }

  openUrl(url) {
    const app = this.appForUrl(url);
    if (!app) throw new Error(`Could not open URL '${url}': no app handles it.`);
    this.launch(app, { url });
  }

  /** The running app that the screen shows, if any. */
  get frontApp() {
    return this.#front?.pid !== undefined && this.appStateOf(this.#front) === 'active'
      ? this.#front
      : undefined;
  }

  appStateOf(app) {
    return app === this.#front && !this.display.asleep && !this.display.locked ? 'active' : 'background';
  }

  bringToFront(app) {
    this.#front = app;
    this.changeDisplay({});
  }

  changeDisplay(changes) {
    this.display = { ...this.display, ...changes };
    for (const app of this.apps.values().filter(({ pid }) => pid !== undefined)) {
      app.process.post('changeDisplay', this.display);
      app.process.post('changeAppState', this.appStateOf(app));
    }
  }

  /** Where an app's connection to `host:port` really goes, as options for net.connect. */
  connect(host, port) {
    const target = this.route(host, port);
    if (!target) this.refused.push(`${host}:${port}`);
    return target;
  }

  route(host, port) {
    return LOOPBACK_HOSTS.includes(host) ? this.routeToHost(port) : undefined;
  }

  routeToHost(port) {
    return this.#allowedPorts.has(port) ? { port } : undefined;
  }

  /** `action` is 'down', 'move', 'lift' or 'cancel'; `point` is in screen points. */
  async touch(action, point) {
    await this.frontApp?.process.call('touch', action, point);
  }

  async typeText(text) {
    await this.frontApp?.process.call('typeText', text);
  }

  /** `key` is 'enter', 'delete' or 'back'. */
  async pressKey(key) {
    await this.frontApp?.process.call('pressKey', key);
  }

  /** The screen as a PNG, or with 'raw' as RGBA rows. */
  async capture(format = 'png') {
    if (this.frontApp) return Buffer.from(await this.frontApp.process.call('capture', format));
    const frame = paintFrame({ display: this.display });
    return format === 'png' ? encodePng(frame) : frame.data;
  }

  async stopApps() {
    await Promise.all(this.apps.values().map((app) => app.kill()));
  }
}
