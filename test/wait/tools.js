// Detox and WebdriverIO would add some 400 packages to every install from a git URL, so they live in a cache.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { CACHE, INSTALL_TIMEOUT } from '../editor/support/installCodeServer.js';

const VERSIONS = { detox: '20.51.4', webdriverio: '10.2.0' };

export { INSTALL_TIMEOUT };

/** Returns a node_modules that has the package. No install script runs. */
export async function installTool(name) {
  const folder = path.join(CACHE, `${name}-${VERSIONS[name]}`);
  if (!existsSync(folder)) {
    mkdirSync(CACHE, { recursive: true });
    // Moved into place when whole, so that an interrupted install is never taken for a finished one.
    const staging = mkdtempSync(`${folder}-partial-`);
    try {
      writeFileSync(path.join(staging, 'package.json'), '{ "private": true }');
      const flags = [
        '--prefix',
        staging,
        '--ignore-scripts',
        '--legacy-peer-deps',
        '--no-audit',
        '--no-fund',
      ];
      await promisify(execFile)('npm', ['install', ...flags, `${name}@${VERSIONS[name]}`], {
        cwd: staging,
        timeout: INSTALL_TIMEOUT,
      });
      if (!existsSync(folder)) renameSync(staging, folder);
    } finally {
      rmSync(staging, { recursive: true, force: true });
    }
  }
  return path.join(folder, 'node_modules');
}
