import { InsituError } from '../../common/errors.ts';
import type { BundlerOptions } from '../bundler/bundler.ts';
import type { LoadedConfig } from '../config/load.ts';
import type { Target } from '../config/public.ts';
import type { Device } from './target.ts';
import { WEB_ENTRY, webResolver } from './web/bundling.ts';
import { WebDevice } from './web/device.ts';

export interface NamedTarget {
  name: string;
  target: Target;
}

export const TARGET_BUNDLING: Pick<BundlerOptions, 'entries' | 'resolverPlugins'> = {
  entries: { web: WEB_ENTRY },
  resolverPlugins: [webResolver],
};

export function chooseTarget(config: LoadedConfig, wanted: string | undefined): NamedTarget {
  const targets = new Map(Object.entries(config.targets ?? { web: { platform: 'web' as const } }));
  const name = wanted ?? [...targets.keys()][0] ?? '';
  const target = targets.get(name);
  if (target) return { name, target };
  throw new InsituError(`There is no target named '${name}'.`, {
    fix: `Use ${[...targets.keys()].join(' or ')}, or add it to \`targets\` in the config.`,
    file: config.file,
  });
}

export function createDevice(root: string, target: Target): Device {
  return new WebDevice(root, target);
}
