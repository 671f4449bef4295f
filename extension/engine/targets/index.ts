// Each kind of device is imported when it is needed, so that a run pays only for its own.
import { targetFolderName } from '../../common/baselines.ts';
import { InsituError } from '../../common/errors.ts';
import type { LoadedConfig } from '../config/load.ts';
import type { Target } from '../config/public.ts';
import { nativePlatformsOf } from '../inference/platforms.ts';
import type { DeviceInfo, TargetInfo } from '../model.ts';
import { ExternalDevice } from './external.ts';
import { networkOf } from './lan.ts';
import { putBackAbandoned } from './native/recovery.ts';
import type { Seat } from './pool.ts';
import type { Device } from './target.ts';

export interface NamedTarget {
  name: string;
  target: Target;
  /** A `DeviceInfo.id`, in place of the device that the target names or would choose. */
  device?: string;
  /** For the web: the browser has a window. */
  headed?: boolean;
}

/** The config's targets, or else the project's. */
export function namedTargets(root: string, config: LoadedConfig): NamedTarget[] {
  if (config.targets) return Object.entries(config.targets).map(([name, target]) => ({ name, target }));
  return [...nativePlatformsOf(root), 'web' as const].map((platform) => ({
    name: platform,
    target: { platform },
  }));
}

/** This computer's system has no part in a remote browser's pictures. */
export function baselineFolderOf({ name, target }: NamedTarget): string {
  return target.webdriver ? name : targetFolderName(name, target.platform);
}

export async function chooseTarget(
  root: string,
  config: LoadedConfig,
  wanted: string | undefined,
): Promise<NamedTarget> {
  const targets = namedTargets(root, config);
  const name =
    wanted ??
    (config.targets || targets.length === 1
      ? targets[0]?.name
      : await (await import('./defaultTarget.ts')).findDefaultTarget(root));
  const chosen = targets.find((each) => each.name === name);
  if (chosen) return chosen;
  throw new InsituError(`There is no target named '${name ?? ''}'.`, {
    fix: `Use ${targets.map((each) => each.name).join(' or ')}, or add it to \`targets\` in the config.`,
    file: config.file,
  });
}

export async function createDevice(
  root: string,
  { name, target, device, headed }: NamedTarget,
  seat?: Seat,
): Promise<Device> {
  if (target.webdriver) {
    const { WebDriverDevice } = await import('./webdriver/device.ts');
    return new WebDriverDevice({ root, target, server: target.webdriver, place: seat?.place });
  }
  await putBackAbandoned(root);
  if (target.platform === 'web')
    return new (await import('./web/device.ts')).WebDevice(root, target, { headed });
  if (target.external) return new ExternalDevice(target.platform, networkOf(target));
  return new (await import('./native/device.ts')).NativeDevice({ root, name, target }, { id: device, seat });
}

/** It touches no device. */
export async function listTargets(root: string, config: LoadedConfig): Promise<TargetInfo[]> {
  const { describeTarget } = await import('./describe.ts');
  return Promise.all(
    namedTargets(root, config).map(async ({ name, target }) => ({
      name,
      platform: target.platform,
      description: await describeTarget(root, target),
    })),
  );
}

/** Empty for a target that has no choice of device. */
export async function listDevices({ target }: NamedTarget): Promise<DeviceInfo[]> {
  if (target.platform === 'web' || target.external || target.webdriver) return [];
  return (await import('./describe.ts')).describeDevices(target);
}
