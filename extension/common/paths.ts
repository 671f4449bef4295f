import { realpathSync } from 'node:fs';
import path from 'node:path';

/** Editors say `d:\shop` where Node says `D:\shop`. The rest of a path keeps its case. */
export function normalizeDrive(file: string): string {
  return file.replace(/^[a-z](?=:[\\/])/, (drive) => drive.toUpperCase());
}

/** The one spelling of a file: absolute, with links resolved, and in the disk's own case. The file need not exist. */
export function canonicalPath(file: string): string {
  const absolute = path.resolve(file);
  try {
    return normalizeDrive(realpathSync.native(absolute));
  } catch {
    const parent = path.dirname(absolute);
    if (parent === absolute) return normalizeDrive(absolute);
    return path.join(canonicalPath(parent), path.basename(absolute));
  }
}

/** True for the folder itself too. */
export function isInside(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);
}

/** With forward slashes on every system. */
export function relativePath(from: string, file: string): string {
  return path.relative(from, file).split(path.sep).join('/');
}

/** The folder, then each one above it. */
export function* foldersUpFrom(folder: string): Generator<string> {
  for (let current = folder; ; current = path.dirname(current)) {
    yield current;
    if (path.dirname(current) === current) return;
  }
}
