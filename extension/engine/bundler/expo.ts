// Expo's CLI adds much to a project's Metro config: tsconfig paths, autolinking, its own `require` and file map.
// We ask the CLI for all of it, and do not copy it. All use of its private API is in this file.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { readExpoConfig } from '../inference/expo.ts';
import { dependsOn } from '../inference/manifest.ts';
import { findPackage } from '../packages.ts';
import type { MetroConfig, MetroHost } from './metroConfig.ts';

const METRO_FOLDER = 'build/src/start/server/metro';

/** The entry that Expo's native code asks for. Its rewrite adds the project's transform options. */
export const EXPO_ENTRY_PATH = '/.expo/.virtual-metro-entry.bundle';

interface Modules {
  instantiateMetro: {
    loadMetroConfigAsync(
      root: string,
      options: object,
      context: { exp: object; isExporting: boolean; getMetroBundler: () => unknown },
    ): Promise<{ config: MetroConfig }>;
  };
  packedMap: { patchTransformFileForPackedMaps?(bundler: unknown): void };
  'createFileMap-fork': { replaceMetroFileMap<T>(start: () => Promise<T>): Promise<T> };
}

/** The folder of Expo's CLI, if the project itself depends on Expo. */
export function findExpoCli(root: string): string | undefined {
  const expo = dependsOn(root, 'expo') ? findPackage('expo', root) : undefined;
  return expo && findPackage('@expo/cli', expo.folder)?.folder;
}

export async function loadExpoMetro(root: string, cliFolder: string): Promise<MetroHost> {
  const require = createRequire(path.join(cliFolder, 'package.json'));
  const inner = (name: string): string => path.join(cliFolder, METRO_FOLDER, `${name}.js`);
  process.env.EXPO_OFFLINE ??= '1';
  process.env.EXPO_NO_TELEMETRY ??= '1';

  let bundler: unknown;
  const exp = readExpoConfig(root);
  // As it loads, it sends the console through a queue that an exit does not flush.
  const { log, info, warn, error } = console;
  const instantiate = require(inner('instantiateMetro')) as Modules['instantiateMetro'];
  Object.assign(console, { log, info, warn, error });
  const context = { exp, isExporting: false, getMetroBundler: () => bundler };
  const { config } = await instantiate.loadMetroConfigAsync(root, {}, context);

  return {
    config,
    isExpo: true,
    require: createRequire(
      path.join(findPackage('@expo/metro', cliFolder)?.folder ?? cliFolder, 'package.json'),
    ),
    async start(startMetro) {
      const start = async (): Promise<{
        started: Awaited<ReturnType<typeof startMetro>>;
        metro: unknown;
      }> => {
        const started = await startMetro();
        bundler = started.metroServer.getBundler().getBundler();
        unpackSourceMaps(cliFolder, bundler);
        return { started, metro: started.metroServer };
      };
      // Older SDKs use Metro's own file map.
      const fork = existsSync(inner('createFileMap-fork'))
        ? (require(inner('createFileMap-fork')) as Modules['createFileMap-fork'])
        : undefined;
      return (await (fork ? fork.replaceMetroFileMap(start) : start())).started;
    },
  };
}

/** SDK 56 and 57 pack source maps in their workers, and their CLI unpacks them this way. */
function unpackSourceMaps(cliFolder: string, bundler: unknown): void {
  const folder = findPackage('@expo/metro-config', cliFolder)?.folder;
  const file = folder && path.join(folder, 'build/serializer/packedMap.js');
  if (file && existsSync(file))
    (createRequire(file)(file) as Modules['packedMap']).patchTransformFileForPackedMaps?.(bundler);
}
