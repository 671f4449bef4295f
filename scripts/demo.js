import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { browserEnv } from './browser.js';

const root = path.dirname(import.meta.dirname);
const { status } = spawnSync(
  process.execPath,
  [path.join(root, 'bin/insitu.js'), 'run', ...process.argv.slice(2)],
  { cwd: path.join(root, 'example'), env: { ...process.env, ...(await browserEnv()) }, stdio: 'inherit' },
);
process.exitCode = status ?? 2;
