import { EventEmitter } from 'node:events';
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Device, LOOPBACK_HOSTS } from '../device/device.js';
import { Daemon } from './adbd/daemon.js';
import { Logcat } from './logcat.js';
import { readPreferences, writePreferences } from './preferences.js';
import { Shell } from './shell.js';
import { createTools } from './tools/index.js';
import { LOCAL_NETWORK, needsLocalNetwork } from './tools/package-manager.js';

const EMULATOR_HOST = '10.0.2.2';
const EMULATOR = {
  model: 'sdk_gphone64_arm64',
  product: 'sdk_gphone64_arm64',
  fingerprint: 'google/sdk_gphone64_arm64/emu64a:16/BE2A/1:user/release-keys',
};

/** A phone, or with `avd` an emulator. */
export class AndroidDevice extends Device {
  /** Each service that adb opened, such as `shell am force-stop com.shop`. */
  calls = [];
  logcat = new Logcat();
  power = new EventEmitter();
  settings = { global: {}, secure: {}, system: { font_scale: '1.0' } };
  isOn = false;
  /** The app that is waiting for an answer to Android 17's local network prompt. */
  prompting;
  #adb;
  #daemon = new Daemon(this);
  #bootMs;
  #bootedAt = 0;
  #natural = { width: this.display.width, height: this.display.height };

  constructor({ adb, folder }, { avd, state = 'device', bootMs = 300, apps = [{}], info, ...options }) {
    super('android', { ...options, info: { product: 'panther', ...(avd && EMULATOR), ...info } });
    Object.assign(this, { avd, state, shell: new Shell(folder) });
    this.#adb = adb;
    this.#bootMs = bootMs;
    // AndroidInfoHelpers.kt
    if (avd) this.defaultHost = EMULATOR_HOST;
    for (const app of apps) this.install(app);
  }

  /** adb names a device after its port. It has none until it has been on. */
  get serial() {
    const { port } = this.#daemon;
    return port && (this.avd ? `emulator-${port - 1}` : `127.0.0.1:${port}`);
  }

  get isBooted() {
    return Date.now() >= this.#bootedAt;
  }

  get reverses() {
    return this.#daemon.reverses?.list() ?? [];
  }

  async create() {
    await this.shell.start(createTools(this));
  }

  async powerOn({ isInstant = false } = {}) {
    this.isOn = true;
    this.#bootedAt = isInstant ? 0 : Date.now() + this.#bootMs;
    await this.plugIn();
  }

  async powerOff() {
    this.isOn = false;
    await this.stopApps();
    await this.unplug();
    this.power.emit('off');
  }

  async plugIn() {
    await this.#daemon.listen();
    await this.attach();
  }

  attach() {
    return this.#adb.attach(this, this.#daemon.port);
  }

  /** Apps go on running. Their reversed ports, and the connections through them, are gone for good. */
  async unplug() {
    this.#daemon.close();
    await this.#adb.detach(this);
  }

  /** The user accepts the USB debugging dialog. */
  async authorize() {
    this.state = 'device';
    this.#daemon.connection.greet();
    await this.#adb.waitForState(this);
  }

  /** With `locked` a keyguard shows after waking, and with `passcode` adb cannot dismiss it. */
  sleep({ locked = false, passcode = false } = {}) {
    this.hasPasscode = passcode;
    this.changeDisplay({ asleep: true, locked: locked || passcode });
  }

  wake() {
    this.changeDisplay({ asleep: false, locked: false });
  }

  dismissKeyguard() {
    if (!this.display.asleep && !this.hasPasscode) this.changeDisplay({ locked: false });
  }

  preferencesPath(id = this.app().id) {
    return join(this.shell.dataFolderOf(id), 'shared_prefs', `${id}_preferences.xml`);
  }

  preferences(id) {
    return readPreferences(this.preferencesPath(id));
  }

  install(options) {
    const app = super.install(options);
    app.permissions ??= new Set();
    mkdirSync(join(this.shell.dataFolderOf(app.id), 'cache'), { recursive: true });
    if (options.preferences) writePreferences(this.preferencesPath(app.id), options.preferences);
    return app;
  }

  clearData(app) {
    rmSync(this.shell.dataFolderOf(app.id), { recursive: true });
    mkdirSync(this.shell.dataFolderOf(app.id));
    app.permissions.clear();
  }

  launch(app, options) {
    if (app.pid !== undefined) return super.launch(app, options);
    // LocalNetworkPermissionUtil.kt waits for the user, whichever host the app would use.
    const waits = this.info.sdk >= 37 && needsLocalNetwork(app) && !app.permissions.has(LOCAL_NETWORK);
    this.prompting = waits ? app : undefined;
    super.launch(app, { ...options, waits, location: this.preferences(app.id).debug_http_host || undefined });
  }

  route(host, port) {
    if (LOOPBACK_HOSTS.includes(host)) return this.#daemon.reverses?.route(port);
    return this.avd && host === EMULATOR_HOST ? this.routeToHost(port) : undefined;
  }

  applySettings() {
    const { system, global } = this.settings;
    const { width, height } = this.#natural;
    const isSideways = system.accelerometer_rotation !== '1' && system.user_rotation % 2 === 1;
    this.changeDisplay({
      fontScale: Number(system.font_scale ?? 1),
      reduceMotion: Number(global.transition_animation_scale) === 0,
      ...(isSideways ? { width: height, height: width } : { width, height }),
    });
  }

  onLog({ level, source, text, pid }) {
    this.logcat.write({
      pid,
      text,
      level: level[0].toUpperCase(),
      tag: source === 'js' ? 'ReactNativeJS' : 'unknown:ReactNative',
    });
  }

  onCrash(app, fault) {
    this.logcat.writeCrash(app, fault);
  }

  async destroy() {
    this.#daemon.close();
    this.shell.stop();
    await this.stopApps();
  }
}
