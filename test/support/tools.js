// Programs that only some tests need. They would add hundreds of packages to every install from a git URL.
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { exec } from './installedApp.js';

const VERSIONS = { detox: '20.51.4', pnpm: '10.20.0', webdriverio: '10.2.0', yarn: '1.22.22' };

/** Outside the checkout, where neither `npm ci` nor Metro's watcher reaches. */
export const CACHE = path.join(
  process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache'),
  'insitu-tests',
);

/** No install script runs. */
export function npmInstall(folder, ...args) {
  return exec(
    'npm',
    ['install', '--prefix', folder, '--ignore-scripts', '--no-audit', '--no-fund', ...args],
    folder,
  );
}

/** Returns a folder of the cache, which `fill` makes on its first use. */
export async function cached(name, fill) {
  const folder = path.join(CACHE, name);
  if (existsSync(folder)) return folder;
  mkdirSync(CACHE, { recursive: true });
  // Moved into place when whole, so that an interrupted install is never taken for a finished one.
  const staging = mkdtempSync(`${folder}-partial-`);
  try {
    writeFileSync(path.join(staging, 'package.json'), '{ "private": true }');
    await fill(staging);
    if (!existsSync(folder)) renameSync(staging, folder);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  return folder;
}

/** Returns a node_modules that has the package. */
export async function installTool(name) {
  const install = (folder) => npmInstall(folder, '--legacy-peer-deps', `${name}@${VERSIONS[name]}`);
  return path.join(await cached(`${name}-${VERSIONS[name]}`, install), 'node_modules');
}
