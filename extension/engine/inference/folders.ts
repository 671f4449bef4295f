import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';

/** The paths in a folder that end so, sorted. The folder need not exist. */
export function entriesEndingIn(folder: string, ending: string): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(folder)
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => path.join(folder, name));
}
