// Keys of a target that are each valid, and make no sense together.
import { InsituError } from '../../common/errors.ts';
import type { AndroidTarget, IosTarget, NativeTarget } from './public.ts';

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
  ['avd', ['serial'], 'Each of them chooses the device.'],
  ['simulator', ['device'], 'Each of them chooses the device.'],
  ['lan', ['avd', 'simulator'], 'An emulator or simulator reaches this computer without the network.'],
];

export function checkTargetKeys(name: string, target: NativeTarget, file: string): void {
  const values: Partial<Record<Key, unknown>> = target;
  const has = (key: Key): boolean => Boolean(values[key]);
  const fail = (message: string, fix: string): never => {
    throw new InsituError(`\`targets.${name}\` in ${file} ${message}.`, { fix, file });
  };

  for (const [key, others, reason] of EXCLUSIVE) {
    const other = has(key) && others.find(has);
    if (other) fail(`has both \`${key}\` and \`${other}\``, `${reason} Remove one.`);
  }
  if (target.launcher === 'expo-go' && has('build'))
    fail("has both `launcher: 'expo-go'` and `build`", 'Expo Go is not built from the project. Remove one.');
  if (has('deviceAddress') && !has('lan'))
    fail('has `deviceAddress` without `lan`', 'Add `lan: true`, or remove `deviceAddress`.');
  if (has('external') && has('lan') && !has('deviceAddress')) {
    fail(
      'has `external` and `lan` without `deviceAddress`',
      "Insitu launches nothing there, so it cannot tell your device from a stranger's. Set `deviceAddress` to the address in the device's Wi-Fi settings.",
    );
  }
}
