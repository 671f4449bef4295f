import { createHash, randomUUID } from 'node:crypto';
import { chmodSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const LONGEST_RENAME_WAIT = 640;

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

function unlessMissing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}

export function readIfThere(file: string): Buffer | undefined {
  return unlessMissing(() => readFileSync(file));
}

export function namesIn(folder: string): string[] {
  return unlessMissing(() => readdirSync(folder)) ?? [];
}

/** The paths in a folder that end so, sorted. The folder need not exist. */
export function entriesEndingIn(folder: string, ending: string): string[] {
  const names = namesIn(folder).filter((name) => name.endsWith(ending));
  return names.sort().map((name) => path.join(folder, name));
}

/** No reader ever sees half of the file, and a write that fails leaves it as it was. */
export function writeAtomically(
  file: string,
  content: string | Uint8Array,
  options: { flush?: boolean; mode?: number } = {},
): void {
  const draft = path.join(path.dirname(file), `.${randomUUID()}.tmp`);
  mkdirSync(path.dirname(file), { recursive: true });
  try {
    writeFileSync(draft, content, options);
    if (options.mode !== undefined) chmodSync(draft, options.mode);
    renamePatiently(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Windows refuses while a reader or a virus scanner has either file open. */
function renamePatiently(from: string, to: string): void {
  for (let wait = 5; ; wait *= 2) {
    try {
      return renameSync(from, to);
    } catch (error) {
      const isHeld = /^(EPERM|EACCES|EBUSY)$/.test((error as NodeJS.ErrnoException).code ?? '');
      if (!isHeld || wait > LONGEST_RENAME_WAIT) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
}
