import path from 'node:path';
import { readIfThere, writeAtomically } from '../common/files.ts';

const NAME = '.insitu';

export function isWorkFile(file: string): boolean {
  return file.includes(path.sep + NAME + path.sep);
}

/** A path in `.insitu/`, which holds all that is disposable and keeps itself out of git. */
export function workFile(root: string, name: string): string {
  const folder = path.join(root, NAME);
  writeIfChanged(path.join(folder, '.gitignore'), '*\n');
  return path.join(folder, name);
}

export function writeIfChanged(file: string, content: string): void {
  if (readIfThere(file)?.toString() !== content) writeAtomically(file, content);
}
