import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Failure, lines, parseArguments } from '../device/commands.js';

const VALUED = [
  '--device',
  '-d',
  '--json-output',
  '-j',
  '--timeout',
  '-t',
  '--pid',
  '-p',
  '--bundle-id',
  '--payload-url',
  '--filter',
];
const FLAGS = ['--terminate-existing', '--quiet', '-q', '--activate', '--kill', '--include-all-apps'];

const failure = (text, code, reason) =>
  new Failure(
    `ERROR: ${text} (com.apple.dt.CoreDeviceError error ${code}.)${reason ? `\n    BSErrorCodeDescription = ${reason}` : ''}`,
  );
const processOf = ({ path, name, pid }) => ({ executable: `file://${path}/${name}`, processIdentifier: pid });
const runningApps = (device) => [...device.apps.values()].filter(({ pid }) => pid !== undefined);

// Recent releases list simulators too.
const describe = ({ identifier, udid, name, physical, isOn, info }) => ({
  identifier,
  hardwareProperties: {
    udid,
    platform: 'iOS',
    deviceType: 'iPhone',
    productType: 'iPhone18,3',
    reality: physical ? 'physical' : 'simulated',
  },
  deviceProperties: { name, osVersionNumber: info.osVersion, developerModeStatus: 'enabled' },
  connectionProperties: {
    pairingState: 'paired',
    tunnelState: isOn ? 'connected' : 'unavailable',
    transportType: isOn ? 'wired' : undefined,
  },
});

const DEVICE_COMMANDS = {
  async 'install app'(device, { operands: [path], cwd }) {
    const app = await device.installBinary(resolve(cwd, path));
    if (!app) throw failure('Failed to install the app on the device.', 3002);
    return { installedApplications: [{ bundleID: app.id, installationURL: `file://${app.path}/` }] };
  },
  'info apps'(device, { options }) {
    const apps = [...device.apps.values()].filter(({ id }) => id === (options['--bundle-id'] ?? id));
    return {
      apps: apps.map(({ id, name, path }) => ({
        bundleIdentifier: id,
        name,
        url: `file://${path}/`,
        builtByDeveloper: true,
      })),
    };
  },
  'info lockState': (device) => ({
    passcodeRequired: Boolean(device.display.locked),
    unlockedSinceBoot: true,
  }),
  'info processes': (device) => ({
    runningProcesses: [
      { executable: 'file:///sbin/launchd', processIdentifier: 1 },
      { processIdentifier: 7 },
      ...runningApps(device).map(processOf),
    ],
  }),
  async 'process launch'(device, { operands: [id, ...args], options }) {
    const app = device.apps.get(id);
    if (!app)
      throw failure(
        `The application failed to launch. The requested application ${id} is not installed.`,
        10002,
        'NotFound',
      );
    if (device.display.locked) throw failure('The application failed to launch.', 10002, 'Locked');
    if (options['--terminate-existing']) await app.kill();
    device.launchWith(app, args, options['--payload-url']);
    return { process: processOf(app) };
  },
  async 'process terminate'(device, { options }) {
    const app = runningApps(device).find(({ pid }) => pid === Number(options['--pid'] ?? options['-p']));
    if (!app) throw failure('No such process.', 3);
    const ended = processOf(app);
    await app.kill();
    return { process: ended };
  },
};

/** `xcrun devicectl`. Only the JSON file is meant for programs, so the printed text is not imitated. */
export async function devicectl(devices, args, { cwd }) {
  const { options, operands } = parseArguments(args, VALUED);
  const unknown = Object.keys(options).find((name) => !VALUED.includes(name) && !FLAGS.includes(name));
  if (unknown) throw new Failure(`Error: Unknown option '${unknown}'`, 64);

  const words = operands.splice(0, operands[0] === 'list' ? 2 : 3);
  const file = options['--json-output'] ?? options['-j'];
  const report = (outcome, content) => {
    const info = { commandType: ['devicectl', ...words].join('.'), jsonVersion: 3, outcome };
    if (file) writeFileSync(resolve(cwd, file), JSON.stringify({ info, ...content }, null, 2));
  };

  async function run() {
    if (words.join(' ') === 'list devices') return { devices: devices.map(describe) };
    const command = words[0] === 'device' && DEVICE_COMMANDS[words.slice(1).join(' ')];
    if (!command) throw new Failure(`Error: Unexpected argument '${words.at(-1)}'`, 64);
    const name = options['--device'] ?? options['-d'];
    const device = devices.find(
      (it) => it.physical && it.isOn && [it.udid, it.identifier, it.name].includes(name),
    );
    if (!device) throw failure('The specified device was not found.', 1000);
    return { deviceIdentifier: device.identifier, ...(await command(device, { options, operands, cwd })) };
  }

  try {
    report('success', { result: await run() });
    return lines('Done.');
  } catch (error) {
    report('failed', {
      error: {
        domain: 'com.apple.dt.CoreDeviceError',
        userInfo: { NSLocalizedDescription: { string: error.message } },
      },
    });
    throw error;
  }
}
