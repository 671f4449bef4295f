// Keys of a target that are each valid, and make no sense together.
import { InsituError } from '../../common/errors.ts';
import type { AndroidTarget, IosTarget, NativeTarget, Target } from './public.ts';

type Key = keyof AndroidTarget | keyof IosTarget;

const LAUNCH_KEYS: Key[] = [
  'appId',
  'avd',
  'serial',
  'simulator',
  'device',
  'devices',
  'binaryPath',
  'launcher',
];

const EXCLUSIVE: [Key, Key[], reason: string][] = [
  ['external', LAUNCH_KEYS, 'With `external`, Insitu launches nothing.'],
  ['devices', ['avd', 'serial', 'simulator', 'device', 'deviceAddress'], 'A pool chooses its own devices.'],
  [
    'webdriver',
    ['external', 'avd', 'serial', 'simulator', 'device', 'binaryPath'],
    "With `webdriver`, its capabilities choose the device and the app's binary.",
  ],
  ['webdriver', ['lan'], 'With `webdriver`, `publicUrl` says how the device reaches this computer.'],
  ['avd', ['serial'], 'Each of them chooses the device.'],
  ['simulator', ['device'], 'Each of them chooses the device.'],
  ['lan', ['avd', 'simulator'], 'An emulator or simulator reaches this computer without the network.'],
];

function failerOf(name: string, file: string): (message: string, fix: string) => never {
  return (message, fix) => {
    throw new InsituError(`\`targets.${name}\` in ${file} ${message}.`, { fix, file });
  };
}

export function checkTargetKeys(name: string, target: NativeTarget, file: string): void {
  const values: Partial<Record<Key, unknown>> = target;
  const has = (key: Key): boolean => Boolean(values[key]);
  const fail = failerOf(name, file);

  for (const [key, others, reason] of EXCLUSIVE) {
    const other = has(key) && others.find(has);
    if (other) fail(`has both \`${key}\` and \`${other}\``, `${reason} Remove one.`);
  }
  if (target.launcher === 'expo-go' && has('build'))
    fail("has both `launcher: 'expo-go'` and `build`", 'Expo Go is not built from the project. Remove one.');
  if (has('deviceAddress') && has('webdriver') && !has('publicUrl'))
    fail('has `deviceAddress` without `publicUrl`', 'Add `publicUrl`, or remove `deviceAddress`.');
  if (has('deviceAddress') && !has('lan') && !has('publicUrl'))
    fail('has `deviceAddress` without `lan`', 'Add `lan: true`, or remove `deviceAddress`.');
  if (has('external') && has('lan') && !has('deviceAddress')) {
    fail(
      'has `external` and `lan` without `deviceAddress`',
      "Insitu launches nothing there, so it cannot tell your device from a stranger's. Set `deviceAddress` to the address in the device's Wi-Fi settings.",
    );
  }
}

export function checkRemoteKeys(name: string, target: Target, file: string): void {
  const { platform, webdriver, publicUrl, devices = 1 } = target;
  const fail = failerOf(name, file);
  if (publicUrl !== undefined && !webdriver)
    fail('has `publicUrl` without `webdriver`', "It is for a WebDriver server's devices. Remove it.");
  if (webdriver && Array.isArray(devices))
    fail('has `webdriver` and a list of `devices`', 'The server chooses the devices. Give their number.');
  if (publicUrl === undefined || new URL(publicUrl).protocol !== 'https:') return;
  if (platform !== 'web')
    fail('has an https `publicUrl`', 'Insitu points a debug build at plain http. Use that.');
  if (devices !== 1)
    fail(
      'has an https `publicUrl` and several `devices`',
      'Each device needs a port of its own. Use http, or one device.',
    );
}
