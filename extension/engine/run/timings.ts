// How long each file took on a target, so that a pool can start with the longest.
import { statSync } from 'node:fs';
import * as v from 'valibot';
import { readIfThere, writeAtomically } from '../../common/files.ts';
import { relativePath } from '../../common/paths.ts';
import { workFile } from '../workFolder.ts';

const schema = v.pipe(v.string(), v.parseJson(), v.record(v.string(), v.number()));

/** They are only a hint, so a file of them that cannot be read is as good as none. */
export class Timings {
  private readonly root: string;
  private readonly file: string;
  private readonly known: Map<string, number>;

  constructor(root: string, target: string) {
    this.root = root;
    this.file = workFile(root, `timings/${target}.json`);
    const stored = v.safeParse(schema, readIfThere(this.file)?.toString());
    this.known = new Map(Object.entries(stored.success ? stored.output : {}));
  }

  /** A file that has never been timed may be the longest. Among those, its size has to do. */
  longestFirst(files: string[]): string[] {
    return files
      .map((file) => ({
        file,
        ms: this.known.get(relativePath(this.root, file)) ?? Number.MAX_VALUE,
        size: statSync(file, { throwIfNoEntry: false })?.size ?? 0,
      }))
      .sort((a, b) => b.ms - a.ms || b.size - a.size)
      .map(({ file }) => file);
  }

  note(file: string, ms: number): void {
    this.known.set(relativePath(this.root, file), ms);
  }

  save(): void {
    try {
      writeAtomically(this.file, JSON.stringify(Object.fromEntries(this.known)));
    } catch {
      // No run's result should depend on a hint.
    }
  }
}
