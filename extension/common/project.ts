import { existsSync } from 'node:fs';
import path from 'node:path';
import { foldersUpFrom } from './paths.ts';
import { readText } from './text.ts';

export const PACKAGE_NAME = 'react-native-insitu';

export const CONFIG_FILES = ['ts', 'mts', 'js', 'mjs', 'cjs', 'json'].map((type) => `insitu.config.${type}`);

export const COVERAGE_FOLDER = 'coverage';

/** Wider than `isTestFile`: for watchers and searches, whose results are then filtered. */
export const TEST_FILE_GLOB = '**/*.{insitu,testify}.*';

const PLATFORM = '(?:\\.(android|ios|native|web))?';
const TEST_FILE = new RegExp(`${PLATFORM}\\.(?:insitu${PLATFORM}\\.[jt]sx?|testify${PLATFORM}\\.[jt]sx)$`);

export function isTestFile(file: string): boolean {
  return TEST_FILE.test(file);
}

/** `ios` for both `Row.insitu.ios.tsx` and `Row.ios.insitu.tsx`. */
function platformSuffix(file: string): string | undefined {
  const match = TEST_FILE.exec(file);
  return match?.[3] ?? match?.[2] ?? match?.[1];
}

export function runsOn(file: string, platform: string): boolean {
  const suffix = platformSuffix(file);
  return suffix === undefined || suffix === platform || (suffix === 'native' && platform !== 'web');
}

/** An app has a config of ours, or depends on React Native and is set up to be bundled. */
export function isProjectRoot(folder: string): boolean {
  const has = (name: string): boolean => existsSync(path.join(folder, name));
  if (CONFIG_FILES.some(has)) return true;
  if (!has('package.json')) return false;
  return (
    ['js', 'cjs', 'mjs', 'ts'].some((type) => has(`metro.config.${type}`)) || dependsOnReactNative(folder)
  );
}

/** Told from the config's text, for where running it would cost too much. A spread may bring plugins from elsewhere. */
export function mayListPlugins(root: string, configFile?: string): boolean {
  const files = configFile ? [configFile] : CONFIG_FILES.map((name) => path.join(root, name));
  return files.some((file) => existsSync(file) && /\bplugins\b|\.\.\.\w/.test(readText(file)));
}

/** The app that a folder belongs to: the nearest one above it, else the nearest package. */
export function findProjectRoot(folder: string): string | undefined {
  const folders = [...foldersUpFrom(folder)];
  return folders.find(isProjectRoot) ?? folders.find((each) => existsSync(path.join(each, 'package.json')));
}

function dependsOnReactNative(folder: string): boolean {
  try {
    const manifest = JSON.parse(readText(path.join(folder, 'package.json'))) as Record<
      string,
      object | undefined
    >;
    const names = { ...manifest.dependencies, ...manifest.devDependencies };
    return 'react-native' in names || 'expo' in names;
  } catch {
    // A manifest that is being edited does not make its folder an app.
    return false;
  }
}
