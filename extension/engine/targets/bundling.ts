// What each platform's bundle starts from, and how its imports are resolved.
import type { BundlerOptions } from '../bundler/bundler.ts';
import { NATIVE_BOOT } from './native/bundling.ts';
import { WEB_BOOT, webResolver } from './web/bundling.ts';

export const TARGET_BUNDLING: Pick<BundlerOptions, 'boots' | 'resolverPlugins'> = {
  boots: { android: NATIVE_BOOT, ios: NATIVE_BOOT, web: WEB_BOOT },
  resolverPlugins: [webResolver],
};
