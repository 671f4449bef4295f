import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { CHECKOUT, tempFolder } from './files.js';

let packaged;

/** The path of a .vsix made from dist/, once for all tests. */
export function vsix() {
  return (packaged ??= pack());
}

async function pack() {
  const file = path.join(tempFolder(), 'insitu.vsix');
  const script = path.join(CHECKOUT, 'scripts/package.js');
  await promisify(execFile)(process.execPath, [script, '--no-build', '--out', file], { timeout: 120_000 });
  return file;
}
