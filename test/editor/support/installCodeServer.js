// code-server is VS Code, served to a browser, and it comes from npm: no other download is needed.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';

const VERSION = '4.139.1';
export const VSCODE_VERSION = '1.139.1';
export const INSTALL_TIMEOUT = 15 * 60_000;

/** Outside the checkout, where neither `npm ci` nor Metro's watcher reaches its 600 MB. */
export const CACHE = path.join(
  process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache'),
  'insitu-tests',
);

// These contact outside hosts as they start, and nothing here needs them.
const UNWANTED = ['extensions/copilot', 'extensions/microsoft-authentication', 'node_modules/@github'];

/** Returns the script that starts code-server. The first call on a machine takes a minute or two. */
export async function installCodeServer() {
  if (!process.versions.node.startsWith('24.')) {
    throw new Error(
      `code-server needs Node 24, not ${process.version}. Run "npm rebuild node", then "npm test".`,
    );
  }
  const folder = path.join(CACHE, `code-server-${VERSION}`);
  if (!existsSync(folder)) await installInto(folder);
  return path.join(folder, 'node_modules/code-server/out/node/entry.js');
}

async function installInto(folder) {
  mkdirSync(CACHE, { recursive: true });
  // Moved into place when whole, so that an interrupted install is never taken for a finished one.
  const staging = mkdtempSync(`${folder}-partial-`);
  try {
    const vscode = path.join(staging, 'node_modules/code-server/lib/vscode');
    writeFileSync(path.join(staging, 'package.json'), '{ "private": true }');
    await npmInstall(staging, `code-server@${VERSION}`);
    // Its postinstall script does these two, but refuses to when npm itself runs on another Node.
    await npmInstall(vscode, '--omit=dev');
    await npmInstall(path.join(vscode, 'extensions'), '--omit=dev');
    for (const each of UNWANTED) rmSync(path.join(vscode, each), { recursive: true, force: true });
    if (!existsSync(folder)) renameSync(staging, folder);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

function npmInstall(cwd, argument) {
  const flags = ['--prefix', cwd, '--ignore-scripts', '--no-audit', '--no-fund'];
  return promisify(execFile)('npm', ['install', ...flags, argument], { cwd, timeout: INSTALL_TIMEOUT });
}
