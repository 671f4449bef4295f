import { writeFileSync } from 'node:fs';
import { Failure, lines, parseArguments } from '../../device/commands.js';
import { activityManager } from './activity-manager.js';
import { dumpsys } from './dumpsys.js';
import { input } from './input.js';
import { packageManager } from './package-manager.js';

/** The programs on the device's PATH, by name. */
export function createTools(device) {
  const services = {
    package: packageManager(device),
    activity: activityManager(device),
    input: input(device),
    settings: (args) => settings(device, parseArguments(args, ['--user']).operands),
    uimode: ([, mode]) => {
      if (mode) device.changeDisplay({ colorScheme: mode === 'yes' ? 'dark' : 'light' });
      return lines(`Night mode: ${device.display.colorScheme === 'dark' ? 'yes' : 'no'}`);
    },
    window([command]) {
      if (command !== 'dismiss-keyguard') throw new Failure(`Unknown command: ${command}`, 255);
      device.dismissKeyguard();
    },
  };

  return {
    pm: services.package,
    am: services.activity,
    wm: services.window,
    input: services.input,
    settings: services.settings,
    cmd([name, ...args], io) {
      if (!Object.hasOwn(services, name)) throw new Failure(`cmd: Can't find service: ${name}`, 20);
      return services[name](args, io);
    },
    dumpsys: dumpsys(device),
    logcat: device.logcat.command,
    screencap: (args) => screencap(device, parseArguments(args, ['-d'])),
    date: (args) => lines(formatDate(args.find((arg) => arg.startsWith('+'))?.slice(1))),
    getprop([name, fallback = '']) {
      const all = properties(device);
      return lines(
        name ? (all[name] ?? fallback) : Object.entries(all).map(([key, value]) => `[${key}]: [${value}]`),
      );
    },
    pidof(args) {
      const pid = device.apps.get(args.at(-1))?.pid;
      if (pid === undefined) throw new Failure('');
      return lines(pid);
    },
    // The checks of run-as.cpp, for the script of that name.
    'data-folder-of'([id]) {
      if (!device.apps.has(id)) throw new Failure(`run-as: unknown package: ${id}`);
      if (!device.app(id).description.debuggable) throw new Failure(`run-as: package not debuggable: ${id}`);
      return device.shell.dataFolderOf(id);
    },
  };
}

function properties({ info, avd, isBooted }) {
  return {
    'ro.build.version.sdk': info.sdk,
    'ro.build.version.release': info.sdk - 20,
    'ro.build.fingerprint': info.fingerprint,
    'ro.product.model': info.model,
    'ro.product.manufacturer': 'Google',
    'ro.product.cpu.abi': 'arm64-v8a',
    'init.svc.bootanim': isBooted ? 'stopped' : 'running',
    ...(isBooted && { 'sys.boot_completed': 1, 'dev.bootcomplete': 1 }),
    ...(avd && { 'ro.kernel.qemu': 1, 'ro.boot.qemu': 1, 'ro.boot.qemu.avd_name': avd }),
  };
}

function settings(device, [verb, namespace, name, value]) {
  const table = device.settings[namespace];
  if (!table) throw new Failure(`Invalid namespace '${namespace}'`, 255);
  if (verb === 'get') return lines(table[name] ?? 'null');
  const existed = name in table;
  if (verb === 'put' && value !== undefined) table[name] = value;
  else if (verb === 'delete') delete table[name];
  else throw new Failure('Bad arguments', 255);
  device.applySettings();
  return verb === 'delete' ? lines(`Deleted ${Number(existed)} rows`) : '';
}

/** screencap.cpp. Raw output starts with the width, height, pixel format (RGBA) and colour space (sRGB). */
async function screencap(device, { options, operands: [path] }) {
  const { width, height } = device.display;
  const header = Buffer.from(Uint32Array.of(width, height, 1, 1).buffer);
  const isPng = options['-p'] || path?.endsWith('.png');
  const picture = isPng ? await device.capture('png') : Buffer.concat([header, await device.capture('raw')]);
  return path ? writeFileSync(device.shell.hostPath(path), picture) : picture;
}

function formatDate(format = '%a %b %d %T %Z %Y') {
  const now = new Date();
  const [Y, m, d, H, M, S, milliseconds] = now.toISOString().split(/\D/);
  const [a, , b] = now.toUTCString().split(/,? /);
  const derived = {
    T: `${H}:${M}:${S}`,
    F: `${Y}-${m}-${d}`,
    s: Math.floor(now / 1000),
    N: `${milliseconds}000000`,
  };
  const fields = { Y, m, d, H, M, S, a, b, Z: 'UTC', z: '+0000', '3N': milliseconds, ...derived };
  return format.replace(/%(3N|\w)/g, (whole, name) => fields[name] ?? whole);
}
