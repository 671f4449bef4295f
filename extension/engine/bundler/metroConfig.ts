// Loads the project's Metro config, and adds the little that tests need.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { InsituError, messageOf } from '../../common/errors.ts';
import { canonicalPath, foldersUpFrom, isInside } from '../../common/paths.ts';
import { RUNTIME_FOLDER } from '../ownFiles.ts';
import { findPackage, installCommand, requireReactNative } from '../packages.ts';
import { babelVersion } from './babelVersion.ts';
import { findExpoCli, loadExpoMetro } from './expo.ts';
import { forgetLoaded } from './forgetLoaded.ts';
import type { Started } from './metro.ts';
import { createResolver, type Resolve, type ResolverPlugin } from './resolver.ts';

export interface ReporterEvent {
  type: string;
  transformedFileCount?: number;
  totalFileCount?: number;
  error?: Error;
}

/** The keys that we read or set. */
export interface MetroConfig {
  projectRoot: string;
  watchFolders: string[];
  maxWorkers: number;
  cacheVersion: string;
  reporter: { update(event: ReporterEvent): void };
  resolver: {
    platforms: string[];
    nodeModulesPaths: string[];
    blockList?: RegExp | RegExp[];
    resolveRequest?: Resolve | null;
  };
  transformer: { babelTransformerPath: string; unstable_shareTransformResults?: boolean };
  serializer: {
    polyfillModuleNames: string[];
    getPolyfills(options: { platform?: string | null }): string[];
  };
  server: { rewriteRequestUrl(url: string): string; unstable_serverRoot?: string | null };
}

interface MetroApi {
  resolveConfig(file: undefined, cwd: string): Promise<{ isEmpty: boolean }>;
  loadConfig(options: { cwd: string }, defaults?: object): Promise<MetroConfig>;
}

/** The project's Metro, as React Native's CLI or Expo's would set it up. */
export interface MetroHost {
  /** Resolves `metro` to the project's copy. */
  require: NodeJS.Require;
  config: MetroConfig;
  isExpo: boolean;
  /** Goes around Metro's start. */
  start?: (startMetro: () => Promise<Started>) => Promise<Started>;
}

export interface Additions {
  resolverPlugins: ResolverPlugin[];
  /** Scripts that run first in a platform's bundle. */
  polyfillsFor: (platform: string) => string[];
  /** What the project's plugins make of its config, and the folders that they need. */
  plugins?: { modifyMetro(own: MetroConfig): Promise<MetroConfig>; appFolders: string[] };
}

const SETTINGS_FILES = [
  ...['js', 'cjs', 'mjs', 'ts', 'cts', 'mts', 'json'].flatMap((type) => [
    `metro.config.${type}`,
    `.config/metro.${type}`,
    `babel.config.${type}`,
  ]),
  '.babelrc',
  '.babelrc.js',
  // Expo reads the rest.
  ...['app.json', 'app.config.js', 'app.config.ts', 'tsconfig.json', 'jsconfig.json'],
  ...['.env', '.env.local', '.env.development', '.env.development.local'],
];

/** Metro reads these once, so it has to start again when one changes. */
export function metroSettingsFiles(root: string): string[] {
  return SETTINGS_FILES.map((name) => path.join(root, name));
}

export async function loadProjectMetro(
  root: string,
  { resolverPlugins, plugins, polyfillsFor }: Additions,
): Promise<MetroHost> {
  const reactNative = requireReactNative(root);
  const host = await loadOwnMetro(root, reactNative.folder);
  const own = (await plugins?.modifyMetro(host.config)) ?? host.config;

  const modulesFolder = modulesFolderOf(root);
  const config: MetroConfig = {
    ...own,
    watchFolders: withFolders(own.watchFolders, [
      root,
      RUNTIME_FOLDER,
      ...modulesFolder,
      ...(plugins?.appFolders ?? []),
    ]),
    cacheVersion:
      own.cacheVersion +
      babelVersion(
        root,
        metroSettingsFiles(root).filter((file) => path.basename(file).includes('babel')),
      ),
    // With one worker Metro transforms on our own thread, and nothing could be stopped meanwhile.
    maxWorkers: Math.max(2, own.maxWorkers),
    // Our table keeps what was built, and knows when that is outdated though its file is not.
    ...(own.transformer.unstable_shareTransformResults && {
      transformer: { ...own.transformer, unstable_shareTransformResults: false },
    }),
    serializer: {
      ...own.serializer,
      getPolyfills: (options) => [
        ...polyfillsFor(options.platform ?? ''),
        ...own.serializer.getPolyfills(options),
      ],
    },
    resolver: {
      ...own.resolver,
      platforms: [...new Set([...own.resolver.platforms, 'native', 'web'])],
      nodeModulesPaths: [...own.resolver.nodeModulesPaths, ...modulesFolder],
      blockList: [own.resolver.blockList ?? []].flat().map(withoutTestFolders),
      resolveRequest: createResolver({
        root,
        reactNativeFolder: reactNative.folder,
        own: own.resolver.resolveRequest,
        plugins: resolverPlugins,
      }),
    },
  };
  return { ...host, config };
}

/** Strict package managers show Metro only to the packages that depend on it. */
function requireBesideMetro(root: string, reactNativeFolder: string): NodeJS.Require {
  const cli = findPackage('@react-native/community-cli-plugin', reactNativeFolder);
  const folder = [cli?.folder, root].find((each) => each !== undefined && findPackage('metro', each));
  if (folder === undefined) {
    throw new InsituError(`Metro is not installed for ${root}.`, {
      fix: "It comes with react-native: install the app's dependencies again.",
    });
  }
  return createRequire(path.join(folder, 'package.json'));
}

async function loadOwnMetro(root: string, reactNativeFolder: string): Promise<MetroHost> {
  for (const file of metroSettingsFiles(root)) forgetLoaded(file);
  try {
    const expoCli = findExpoCli(root);
    if (expoCli !== undefined) return await loadExpoMetro(root, expoCli);

    const require = requireBesideMetro(root, reactNativeFolder);
    const metro = require('metro') as MetroApi;
    const { isEmpty } = await metro.resolveConfig(undefined, root);
    return {
      require,
      isExpo: false,
      config: await metro.loadConfig({ cwd: root }, isEmpty ? defaultConfig(root) : {}),
    };
  } catch (error) {
    if (error instanceof InsituError) throw error;
    throw new InsituError(`Could not load the Metro config of ${root}: ${messageOf(error)}`, {
      fix: 'Correct it, so that your own Metro starts with it too.',
      file: metroSettingsFiles(root).find(
        (file) => path.basename(file).startsWith('metro') && existsSync(file),
      ),
    });
  }
}

function defaultConfig(root: string): object {
  const name = '@react-native/metro-config';
  if (!findPackage(name, root)) {
    throw new InsituError(`${root} has no metro.config.js, and no ${name} to take the defaults from.`, {
      fix: "Run Insitu from the app's folder, or install the defaults:",
      command: installCommand(root, [name]),
    });
  }
  const defaults = createRequire(path.join(root, 'package.json'))(name) as {
    getDefaultConfig(root: string): object;
  };
  return defaults.getDefaultConfig(root);
}

/** Where React Native really is, when that is outside the project: hoisted, or behind a link. */
function modulesFolderOf(root: string): string[] {
  const folders = Array.from(foldersUpFrom(root), (folder) => path.join(folder, 'node_modules'));
  const found = folders.find((folder) => existsSync(path.join(folder, 'react-native')));
  return found === undefined ? [] : [canonicalPath(found)];
}

function withFolders(watched: string[], wanted: string[]): string[] {
  return wanted.reduce(
    (all, folder) => (all.some((each) => isInside(each, folder)) ? all : [...all, folder]),
    watched,
  );
}

/** Metro hides `__tests__` folders by default, and people keep tests and their helpers there. */
function withoutTestFolders(pattern: RegExp): RegExp {
  return new RegExp(
    pattern.source.replace(/(?<=^|[(|])(?:\.\*)?\\[/\\]__tests__\\[/\\]\.\*/g, '(?!)'),
    pattern.flags,
  );
}
