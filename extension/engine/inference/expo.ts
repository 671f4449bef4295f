import { createRequire } from 'node:module';
import path from 'node:path';
import { InsituError, messageOf } from '../../common/errors.ts';
import { findPackage } from '../packages.ts';
import { readJsonObject } from './manifest.ts';

/** The part of an app config that we read. The manifest passes on all of it. */
export interface ExpoConfig {
  slug?: string;
  sdkVersion?: string;
  runtimeVersion?: unknown;
  android?: { package?: string };
  ios?: { bundleIdentifier?: string };
  extra?: { eas?: { projectId?: string }; router?: { root?: string } };
}

interface ExpoConfigPackage {
  getConfig: (root: string, options: { skipSDKVersionRequirement: boolean }) => { exp: ExpoConfig };
}

interface ExpoEnvPackage {
  load: (root: string, options: { silent: boolean; force: boolean }) => unknown;
}

const require = createRequire(import.meta.url);
let keysFromEnvFiles: string[] = [];

/** As Expo's CLI does it: the .env files first, then the project's own @expo/config, which runs app.config.*. */
export function readExpoConfig(root: string): ExpoConfig {
  const expo = findPackage('expo', root);
  const reader = expo && findPackage('@expo/config', expo.folder);
  if (!reader) {
    const written: ExpoConfig & { expo?: ExpoConfig } = readJsonObject(path.join(root, 'app.json'));
    return written.expo ?? written;
  }
  try {
    loadEnvFiles(root, expo.folder);
    const { getConfig } = require(reader.folder) as ExpoConfigPackage;
    return getConfig(root, { skipSDKVersionRequirement: true }).exp;
  } catch (error) {
    throw new InsituError(`Could not load the Expo config of ${root}.`, {
      fix: 'Correct it, until this prints it:',
      command: 'npx expo config',
      detail: messageOf(error),
    });
  }
}

function loadEnvFiles(root: string, expoFolder: string): void {
  // A variable that is already set wins over the files, so those of an earlier load have to go first.
  for (const key of keysFromEnvFiles) Reflect.deleteProperty(process.env, key);
  process.env.NODE_ENV ??= 'development';
  const before = new Set(Object.keys(process.env));
  const loader = findPackage('@expo/env', findPackage('@expo/cli', expoFolder)?.folder ?? expoFolder);
  if (loader) (require(loader.folder) as ExpoEnvPackage).load(root, { silent: true, force: true });
  keysFromEnvFiles = Object.keys(process.env).filter((key) => !before.has(key));
}
