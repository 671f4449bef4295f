import { InsituError } from '../../common/errors.ts';
import type { LoadedConfig } from '../config/load.ts';
import type { Target } from '../config/public.ts';
import type { DeviceInfo, TargetInfo } from '../model.ts';
import { ExternalDevice } from './external.ts';
import { networkOf } from './lan.ts';
import type { Device } from './target.ts';

export interface NamedTarget {
  name: string;
  target: Target;
  /** A `DeviceInfo.id`, in place of the device that the target names or would choose. */
  device?: string;
}

function targetsOf(config: LoadedConfig): Map<string, Target> {
  return new Map(Object.entries(config.targets ?? { web: { platform: 'web' as const } }));
}

export function chooseTarget(
  _root: string,
  config: LoadedConfig,
  wanted: string | undefined,
): Promise<NamedTarget> {
  const targets = targetsOf(config);
  const name = wanted ?? [...targets.keys()][0] ?? '';
  const target = targets.get(name);
  if (target) return Promise.resolve({ name, target });
  throw new InsituError(`There is no target named '${name}'.`, {
    fix: `Use ${[...targets.keys()].join(' or ')}, or add it to \`targets\` in the config.`,
    file: config.file,
  });
}

export async function createDevice(root: string, { target }: NamedTarget): Promise<Device> {
  if (target.platform === 'web') return new (await import('./web/device.ts')).WebDevice(root, target);
  return new ExternalDevice(target.platform, networkOf(target));
}

export function listTargets(_root: string, config: LoadedConfig): Promise<TargetInfo[]> {
  return Promise.resolve(
    Array.from(targetsOf(config), ([name, { platform }]) => ({ name, platform, description: platform })),
  );
}

export function listDevices(_root: string, _named: NamedTarget): Promise<DeviceInfo[]> {
  return Promise.resolve([]);
}
