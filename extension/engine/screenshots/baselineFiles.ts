import { rmdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { namesIn, writeAtomically } from '../../common/files.ts';

/** The target's folder, the test file's, and `__screenshots__`. */
const OWN_FOLDERS = 3;

/** Flushed, since a baseline is not disposable: a power cut must not leave an empty file. */
export function writeBaseline(file: string, png: Uint8Array): void {
  writeAtomically(file, png, { flush: true });
}

/** Folders that it leaves empty go too. */
export function removeBaseline(file: string): void {
  rmSync(file, { force: true });
  let folder = path.dirname(file);
  for (let depth = 0; depth < OWN_FOLDERS && namesIn(folder).length === 0; depth += 1) {
    rmdirSync(folder);
    folder = path.dirname(folder);
  }
}
