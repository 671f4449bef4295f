// What Metro needs to build a React Native project for react-native-web.
import path from 'node:path';
import type { Boot } from '../../bundler/bundler.ts';
import {
  ImportRefused,
  RUNTIME_PREFIX,
  type ResolutionContext,
  type Resolve,
  type ResolverPlugin,
} from '../../bundler/resolver.ts';
import { RUNTIME_FOLDER } from '../../ownFiles.ts';

export const WEB_BOOT: Boot = {
  platform: `require('${RUNTIME_PREFIX}dom.js').createPlatform(require('react-native'))`,
  polyfills: [path.join(RUNTIME_FOLDER, 'noProfiling.js')],
};

const NATIVE_ONLY_FIX =
  'Run this test on Android or iOS (name the file *.insitu.native.tsx), or add a .web version of the module that imports it.';

/** Images register here, whichever name the project's transformer gives the registry. */
const ASSET_REGISTRY =
  /^(react-native\/(asset-registry|Libraries\/Image\/AssetRegistry)|@react-native\/assets-registry\/registry)(\.js)?$/;

export const webResolver: ResolverPlugin = (next) => (context, name, platform) => {
  if (platform !== 'web') return next(context, name, platform);
  if (name === 'react-native') return next(forBrowser(context), 'react-native-web', platform);
  if (ASSET_REGISTRY.test(name)) return next(context, `${RUNTIME_PREFIX}domAssets.js`, platform);

  const resolution = resolveForWeb(next, context, name);
  // The project's own resolver may have sent a deep import elsewhere.
  if (name.startsWith('react-native/') && /[\\/]react-native[\\/].*\.js$/.test(resolution.filePath ?? '')) {
    throw new ImportRefused(
      `it is native-only, as are all of React Native's inner files. ${NATIVE_ONLY_FIX}`,
    );
  }
  return resolution;
};

function forBrowser(context: ResolutionContext): ResolutionContext {
  return {
    ...context,
    preferNativePlatform: false,
    mainFields: ['browser', 'module', 'main'],
    unstable_conditionNames: context.unstable_conditionNames.filter(
      (condition) => condition !== 'react-native',
    ),
  };
}

function resolveForWeb(next: Resolve, context: ResolutionContext, name: string): ReturnType<Resolve> {
  try {
    return next(forBrowser(context), name, 'web');
  } catch (error) {
    // A library in the workspace often has only its `react-native` field pointing at anything, until it is built.
    const unbuilt = attempt(() => next({ ...context, preferNativePlatform: false }, name, 'web'));
    if (unbuilt) return unbuilt;
    if (['ios', 'android'].some((platform) => attempt(() => next(context, name, platform)))) {
      throw new ImportRefused(`it is native-only: it has no file for the web. ${NATIVE_ONLY_FIX}`);
    }
    throw error;
  }
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
