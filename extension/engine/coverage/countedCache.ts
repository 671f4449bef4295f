import { statSync } from 'node:fs';
import path from 'node:path';
import { readIfThere, sha256, writeAtomically } from '../../common/files.ts';
import { ISTANBUL } from '../ownFiles.ts';
import { workFile } from '../workFolder.ts';
import type { Counted } from './instrumenter.ts';

/** Keeps the last counted version of each file on the disk. Counting takes tens of ms a file, and projects have thousands. */
export class CountedCache {
  private readonly folder: string;
  /** Another build of ours may count differently. */
  private readonly build: string;

  constructor(root: string) {
    const { size, mtimeMs } = statSync(ISTANBUL);
    this.folder = workFile(root, 'counted');
    this.build = `${size} ${mtimeMs}`;
  }

  read(file: string, version: string): Counted | undefined {
    const text = readIfThere(this.entryOf(file))?.toString();
    const heading = this.headingOf(version);
    try {
      return text?.startsWith(heading) ? (JSON.parse(text.slice(heading.length)) as Counted) : undefined;
    } catch {
      // A damaged entry is made anew.
      return undefined;
    }
  }

  write(file: string, counted: Counted): Counted {
    writeAtomically(this.entryOf(file), this.headingOf(counted.version) + JSON.stringify(counted));
    return counted;
  }

  private headingOf(version: string): string {
    return `${this.build} ${version}\n`;
  }

  /** With no extension, so that Metro takes no notice. */
  private entryOf(file: string): string {
    return path.join(this.folder, sha256(file).slice(0, 32));
  }
}
