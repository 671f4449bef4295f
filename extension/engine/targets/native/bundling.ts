// What Metro needs to build our entry for Android and iOS.
import path from 'node:path';
import type { Boot } from '../../bundler/bundler.ts';
import { RUNTIME_PREFIX } from '../../bundler/resolver.ts';
import { RUNTIME_FOLDER } from '../../ownFiles.ts';

export const NATIVE_BOOT: Boot = {
  platform: `require('${RUNTIME_PREFIX}fabric.js').createPlatform()`,
  polyfills: [path.join(RUNTIME_FOLDER, 'bootErrors.js')],
};
