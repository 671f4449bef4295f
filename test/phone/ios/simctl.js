import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Failure, lines, parseArguments } from '../device/commands.js';

// The multipliers are React Native's (RCTAccessibilityManager.mm).
const FONT_SCALES = {
  'extra-small': 0.823,
  small: 0.882,
  medium: 0.941,
  large: 1,
  'extra-large': 1.118,
  'extra-extra-large': 1.235,
  'extra-extra-extra-large': 1.353,
  'accessibility-medium': 1.786,
  'accessibility-large': 2.143,
  'accessibility-extra-large': 2.643,
  'accessibility-extra-extra-large': 3.143,
  'accessibility-extra-extra-extra-large': 3.571,
};
const SIM_ERROR = 'com.apple.CoreSimulator.SimError';
const POSIX_ERROR = 'NSPOSIXErrorDomain';

const stateOf = (device) => (device.isOn ? 'Booted' : device.isBooting ? 'Booting' : 'Shutdown');
const failure = (domain, code, text) =>
  new Failure(
    `An error was encountered processing the command (domain=${domain}, code=${code}):\n${text}`,
    code & 0xff,
  );
const wrongState = (verb, device) =>
  failure(SIM_ERROR, 405, `Unable to ${verb} in current state: ${stateOf(device)}`);
const usage = (command) => new Failure(`Usage: simctl ${command}`, 64);

function list(simulators, args) {
  const shown = simulators.filter((device) => device.isOn || !args.includes('booted'));
  const byVersion = Object.entries(Object.groupBy(shown, ({ info }) => info.osVersion));
  if (!args.includes('--json')) throw usage('list --json');
  const describe = (device) => ({
    udid: device.udid,
    name: device.name,
    state: stateOf(device),
    isAvailable: true,
    deviceTypeIdentifier: `com.apple.CoreSimulator.SimDeviceType.${device.name.replaceAll(' ', '-')}`,
    dataPath: device.dataPath,
    logPath: join(device.dataPath, 'Library/Logs'),
  });
  const runtimes = byVersion.map(([version, devices]) => [
    `com.apple.CoreSimulator.SimRuntime.iOS-${version.replace('.', '-')}`,
    devices.map(describe),
  ]);
  return lines(JSON.stringify({ devices: Object.fromEntries(runtimes) }, null, 2));
}

/** `log stream --style ndjson`, for predicates that are `eventMessage CONTAINS "…"` joined by OR. */
async function streamLog(device, args, { write, ended }) {
  const { options } = parseArguments(args, ['--style', '--timeout', '--predicate']);
  const predicate = options['--predicate'] ?? '';
  const parts = predicate.split(' OR ').map((part) => /^eventMessage CONTAINS "([^"]*)"$/.exec(part)?.[1]);
  if (options['--style'] !== 'ndjson' || parts.includes(undefined))
    throw new Failure('log: Bad predicate', 64);
  const print = (entry) =>
    parts.some((part) => entry.eventMessage.includes(part)) && write(lines(JSON.stringify(entry)));
  write(lines(`Filtering the log data using "${predicate}"`));
  device.log.on('entry', print);
  await ended;
  device.log.off('entry', print);
}

const POWER_COMMANDS = {
  boot(device) {
    if (device.isOn || device.isBooting) throw wrongState('boot device', device);
    device.isOn = true;
  },
  bootstatus(device, args) {
    if (stateOf(device) === 'Shutdown' && !args.includes('-b'))
      throw wrongState('monitor boot status', device);
    device.isBooting = false;
    device.isOn = true;
    return lines(
      `Monitoring boot status for ${device.name} (${device.udid}).`,
      'Device already booted, nothing to do.',
    );
  },
};

const BOOTED_COMMANDS = {
  async install(device, [path], { cwd }) {
    if (!(await device.installBinary(resolve(cwd, path))))
      throw failure(POSIX_ERROR, 2, 'Simulator device failed to install the application.');
  },
  async uninstall(device, [id]) {
    await device.apps.get(id)?.kill();
    device.apps.delete(id);
  },
  get_app_container(device, [id]) {
    if (!device.apps.has(id))
      throw failure(POSIX_ERROR, 2, 'The operation couldn’t be completed. No such file or directory');
    return lines(device.app(id).path);
  },
  async launch(device, [id, ...args], { flags }) {
    const app = device.apps.get(id);
    if (!app)
      throw failure('FBSOpenApplicationServiceErrorDomain', 4, `Simulator device failed to launch ${id}.`);
    if (flags.includes('--terminate-running-process')) await app.kill();
    device.launchWith(app, args);
    return lines(`${id}: ${app.pid}`);
  },
  terminate(device, [id]) {
    if (device.apps.get(id)?.pid === undefined)
      throw failure(
        POSIX_ERROR,
        3,
        `Simulator device failed to terminate ${id}.\nfound nothing to terminate`,
      );
    return device.app(id).kill();
  },
  spawn(device, args, io) {
    if (args[0] === 'log' && args[1] === 'stream') return streamLog(device, args, io);
    if (args.join(' ') !== 'launchctl list')
      throw failure(POSIX_ERROR, 2, 'The operation couldn’t be completed. No such file or directory');
    const running = [...device.apps.values()].filter(({ pid }) => pid !== undefined);
    return lines(
      'PID\tStatus\tLabel',
      '-\t0\tcom.apple.progressd',
      running.map(({ pid, id }) => `${pid}\t0\tUIKitApplication:${id}[5a1c][rb-legacy]`),
    );
  },
  async io(device, args, { cwd }) {
    const [operation, file] = parseArguments(args, ['--type', '--mask', '--display']).operands;
    if (operation !== 'screenshot' || !file)
      throw usage('io <device> screenshot [--type=<type>] [--mask=<policy>] <file or url>');
    if (file === '-' || file.startsWith('/dev/'))
      throw failure('NSCocoaErrorDomain', 513, `You don’t have permission to save the file “${file}”.`);
    writeFileSync(resolve(cwd, file), await device.capture('png'));
    throw new Failure(
      `Detected file type 'PNG' from extension\nWrote screenshot to: ${resolve(cwd, file)}`,
      0,
    );
  },
  ui(device, [option, value]) {
    if (option === 'appearance' && !value) return lines(device.display.colorScheme);
    if (option === 'content_size' && !value) return lines(device.contentSize);
    if (option === 'appearance' && ['light', 'dark'].includes(value))
      return device.changeDisplay({ colorScheme: value });
    if (option !== 'content_size' || !(value in FONT_SCALES))
      throw usage('ui <device> <option> [<arguments>]');
    device.contentSize = value;
    device.changeDisplay({ fontScale: FONT_SCALES[value] });
  },
  privacy(device, [action, service, id]) {
    device.privacy[`${id} ${service}`] = action;
  },
};

/** `xcrun simctl`. Options before the device are simctl's own; all that follows an app's id is the app's. */
export function simctl(simulators, [command, ...args], io) {
  if (command === 'list') return list(simulators, args);
  const run = POWER_COMMANDS[command] ?? BOOTED_COMMANDS[command];
  if (!run) throw new Failure(`Unrecognized subcommand: ${command}`);

  const flags = args.splice(
    0,
    args.findIndex((arg) => !arg.startsWith('-')),
  );
  const name = args.shift();
  const device = simulators.find((it) =>
    name === 'booted' ? it.isOn : it.udid === name || it.name === name,
  );
  if (!device)
    throw new Failure(name === 'booted' ? 'No devices are booted.' : `Invalid device: ${name}`, 148);
  if (!device.isOn && command in BOOTED_COMMANDS) throw wrongState('lookup', device);
  return run(device, args, { ...io, flags });
}
