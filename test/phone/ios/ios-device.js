import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { APP_BUNDLE_DESCRIPTION, parseBinary, writeBinary } from '../device/binaries.js';
import { Device, LOOPBACK_HOSTS } from '../device/device.js';
import { writeCrashReport } from './crash-report.js';

const CRASH_REPORT_MS = 300;

/** A simulator, or with `physical` an iPhone. */
export class IosDevice extends Device {
  contentSize = 'large';
  /** What `simctl privacy` was told, by `<app id> <service>`. */
  privacy = {};
  /** Emits each `entry` of the system log. */
  log = new EventEmitter();
  #home;
  #reportTimers = [];

  constructor(
    home,
    { name = 'iPhone 17', udid, physical = false, running = true, apps = [{}], info, ...options },
  ) {
    super('ios', { ...options, info: { model: name, ...info } });
    const uuid = randomUUID().toUpperCase();
    Object.assign(this, { name, physical, isOn: running, identifier: uuid });
    this.udid = udid ?? (physical ? `00008130-${uuid.replaceAll('-', '').slice(0, 16)}` : uuid);
    this.dataPath = join(home, 'Library/Developer/CoreSimulator/Devices', this.udid, 'data');
    this.#home = home;
    for (const app of apps) this.install(app);
  }

  install(options) {
    const app = super.install(options);
    app.name = options.name ?? 'App';
    const bundle = `Bundle/Application/${randomUUID().toUpperCase()}/${app.name}.app`;
    app.path = this.physical
      ? `/private/var/containers/${bundle}`
      : join(this.dataPath, 'Containers', bundle);
    if (!this.physical) writeBinary(app.path, app.description);
    return app;
  }

  /** Resolves to the app, or to nothing if `path` is not an app bundle. */
  async installBinary(path) {
    const description = parseBinary(() => readFileSync(join(path, APP_BUNDLE_DESCRIPTION)));
    const app = description && this.install(description);
    await app?.kill();
    return app;
  }

  /** Launch arguments count as user defaults for this one process (RCTBundleURLProvider.mm). */
  launchWith(app, args, url) {
    const host = args.includes('-RCT_jsLocation') ? args[args.indexOf('-RCT_jsLocation') + 1] : undefined;
    const location = !host || host.includes(':') ? host : `${host}:${app.description.defaultPort}`;
    if (app.pid === undefined) app.launchArguments = args;
    // Expo's launchers read this argument (EXDevLauncherController.m).
    const initialUrl = args.includes('--initialUrl') ? args[args.indexOf('--initialUrl') + 1] : undefined;
    this.launch(app, { location, url: url ?? (app.description.expo && initialUrl) });
  }

  /** An iPhone's loopback is its own. Any other address is taken for the host's, and reached on loopback. */
  route(host, port) {
    if (!this.physical) return super.route(host, port);
    const route = LOOPBACK_HOSTS.includes(host) ? undefined : this.routeToHost(port);
    // So that a server can listen on an address that passes for the LAN.
    return route && /^127(\.\d+){3}$/.test(host) ? { ...route, host } : route;
  }

  onLog({ text, pid }) {
    this.log.emit('entry', { processID: pid, eventMessage: text });
  }

  onCrash({ id, name, pid, path }, fault) {
    if (this.physical) return;
    if (fault.kind === 'exception') {
      const text = `*** Terminating app due to uncaught exception 'NSGenericException', reason: '${fault.message}'`;
      this.onLog({ text, pid });
    }
    const crashed = { home: this.#home, id, name, pid, path: join(path, name), osVersion: 'macOS 26.2' };
    this.#reportTimers.push(setTimeout(() => writeCrashReport(crashed, fault), CRASH_REPORT_MS));
  }

  async powerOff() {
    this.isOn = false;
    await this.stopApps();
  }

  async destroy() {
    await this.powerOff();
    this.#reportTimers.forEach(clearTimeout);
  }
}
