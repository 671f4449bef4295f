import { plural } from '../../common/text.ts';
import type { NativeTarget, Target } from '../config/public.ts';
import { describeApps, inferApps } from '../inference/apps.ts';
import type { DeviceInfo } from '../model.ts';
import { namedDeviceOf } from './native/chooseDevice.ts';
import { openToolchain } from './native/driver.ts';

const STATE_ORDER = ['running', 'unusable', 'off'];

export async function describeTarget(root: string, target: Target): Promise<string> {
  if (target.webdriver)
    return `${target.platform === 'web' ? 'react-native-web in a browser' : 'An app on a device'} of ${new URL(target.webdriver.url).host}`;
  if (target.platform === 'web') return 'react-native-web in a headless browser';
  if (target.external) return 'An app that you start';
  // A run says why the app is unknown.
  const apps = await inferApps(root, target).then(
    (found) => describeApps(found).join(' or '),
    () => 'An unknown app',
  );
  const { devices } = target;
  const device =
    typeof devices === 'number'
      ? plural(devices, 'device')
      : (devices?.join(', ') ?? namedDeviceOf(target)?.value);
  return device ? `${apps} on ${device}` : apps;
}

export async function describeDevices(target: NativeTarget): Promise<DeviceInfo[]> {
  const toolchain = await openToolchain(target.platform, target);
  const usual = await toolchain.listUsual();
  // A devicectl that fails must not hide the simulators. A run on an iPhone says what is wrong with it.
  return [...usual, ...(await toolchain.listOthers(usual).catch(() => []))]
    .sort((a, b) => STATE_ORDER.indexOf(a.state) - STATE_ORDER.indexOf(b.state))
    .map(({ id, name, state, problem }) => ({
      id,
      name,
      state,
      ...(problem && { problem: `${problem.message} ${problem.fix ?? ''}`.trim() }),
    }));
}
