import path from 'node:path';
import { isInside } from '../../common/paths.ts';
import { PACKAGE_NAME } from '../../common/project.ts';
import { RUNTIME_FOLDER } from '../ownFiles.ts';

/** The part of Metro's resolution context that we read or set. */
export interface ResolutionContext {
  originModulePath: string;
  mainFields: readonly string[];
  preferNativePlatform: boolean;
  unstable_conditionNames: readonly string[];
  unstable_conditionsByPlatform: Record<string, readonly string[]>;
  resolveRequest: Resolve;
}

export type Resolve = (
  context: ResolutionContext,
  name: string,
  platform: string | null,
) => { type: string; filePath?: string };

/** Wraps resolution, as a kind of target needs it. */
export type ResolverPlugin = (next: Resolve) => Resolve;

/** Its message is fit to show as it is. */
export class ImportRefused extends Error {}

/** How the entry that we generate names the runtime's files. */
export const RUNTIME_PREFIX = `${PACKAGE_NAME}/runtime/`;

export const API_NAMES = new Set([
  PACKAGE_NAME,
  `${PACKAGE_NAME}/globals`,
  'mocha',
  '@jest/globals',
  '@samsara-dev/react-native-testify',
]);

interface ResolverOptions {
  root: string;
  reactNativeFolder: string;
  /** The project's `resolveRequest`. */
  own: Resolve | null | undefined;
  plugins: ResolverPlugin[];
}

export function createResolver({ root, reactNativeFolder, own, plugins }: ResolverOptions): Resolve {
  const base: Resolve = (context, name, platform) =>
    name.startsWith(RUNTIME_PREFIX)
      ? runtimeFile(name.slice(RUNTIME_PREFIX.length))
      : (own ?? context.resolveRequest)(forMsw(context, name), name, platform);
  const resolve = plugins.reduce((next, plugin) => plugin(next), base);

  return (context, name, platform) => {
    // Always the copy that belongs to this engine, whether or not the project has one installed.
    if (API_NAMES.has(name)) return runtimeFile('index.js');
    if (name === `${PACKAGE_NAME}/wait`) return runtimeFile('wait.js');
    if (!isInside(RUNTIME_FOLDER, context.originModulePath)) return resolve(context, name, platform);
    if (name.startsWith('./')) return runtimeFile(name);

    // The runtime may live far from the project, and must share its React.
    const from = (folder: string): ResolutionContext => ({
      ...context,
      originModulePath: path.join(folder, 'package.json'),
    });
    try {
      return resolve(from(root), name, platform);
    } catch (error) {
      // Babel adds imports of its helpers, which a strict package manager shows to React Native at least.
      if (!name.startsWith('@babel/runtime/')) throw error;
      return resolve(from(reactNativeFolder), name, platform);
    }
  };
}

/** MSW's entry for React Native is hidden from browsers, and on a phone leads to interceptors for Node. */
function forMsw(context: ResolutionContext, name: string): ResolutionContext {
  const condition = name === 'msw/native' ? 'react-native' : name.startsWith('@mswjs/') && 'browser';
  return condition
    ? { ...context, unstable_conditionNames: [condition], unstable_conditionsByPlatform: {} }
    : context;
}

function runtimeFile(name: string): ReturnType<Resolve> {
  return { type: 'sourceFile', filePath: path.join(RUNTIME_FOLDER, name) };
}
