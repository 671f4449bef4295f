import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const NAME = '.insitu';

export function isWorkFile(file: string): boolean {
  return file.includes(path.sep + NAME + path.sep);
}

/** A path in `.insitu/`, which holds all that is disposable and keeps itself out of git. */
export function workFile(root: string, name: string): string {
  const folder = path.join(root, NAME);
  mkdirSync(folder, { recursive: true });
  writeIfChanged(path.join(folder, '.gitignore'), '*\n');
  return path.join(folder, name);
}

/** Another run may be reading the file, so it never sees half of it. */
export function writeIfChanged(file: string, content: string): void {
  if (existsSync(file) && readFileSync(file, 'utf8') === content) return;
  const draft = `${file}.${process.pid}.tmp`;
  writeFileSync(draft, content);
  renameSync(draft, file);
}
