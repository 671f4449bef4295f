// One test file's text snapshots in one run. The app compares them, and tells us what to write.
import { readFileSync, realpathSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import type { SnapshotMessage, SnapshotSettings } from '../../../runtime-rn/protocol.ts';
import { isCi } from '../../common/environment.ts';
import { messageOf } from '../../common/errors.ts';
import { namesIn, readIfThere, writeAtomically } from '../../common/files.ts';
import { plural } from '../../common/text.ts';
import type { Failure, Location, RunRequest, TestCase, TestFile } from '../model.ts';
import { fullTitle } from '../selection/selection.ts';
import type { FileResults } from '../session/fileResults.ts';
import { withInlineSnapshots, type InlineSnapshot } from './inline.ts';
import { findObsolete } from './obsolete.ts';
import { parseSnapFile, printSnapFile, snapPathOf, type Snapshots } from './snapFile.ts';

type Writes = SnapshotSettings['writes'];

function writesOf({ screenshots, updateSnapshots }: RunRequest): Writes {
  if (updateSnapshots || screenshots === 'update') return 'all';
  // As in Jest, a snapshot that nobody has committed must not pass in CI.
  return isCi() || screenshots === 'names' ? 'none' : 'new';
}

export class FileSnapshots {
  /** Every test that the file registered. */
  registered: TestCase[] | undefined;
  private readonly file: TestFile;
  private readonly results: FileResults;
  private writes: Writes = 'none';
  private readonly path: string;
  private readonly changed: Snapshots = new Map();
  /** By test, the keys that it used. */
  private readonly used = new Map<string, Set<string>>();
  /** By source file, with its text as it ran. */
  private readonly inline = new Map<string, { source: string; snapshots: InlineSnapshot[] }>();

  constructor(file: TestFile, results: FileResults) {
    this.file = file;
    this.results = results;
    this.path = snapPathOf(file.path);
  }

  settingsFor(request: RunRequest): SnapshotSettings {
    const writes = (this.writes = writesOf(request));
    try {
      return { writes, stored: [...this.read()] };
    } catch (error) {
      return { writes, stored: [], unreadable: messageOf(error) };
    }
  }

  /** `place` is the call's, in a file whose text was `source`. */
  note(
    { key, text, hasProperties = false }: SnapshotMessage,
    { test, place, source }: { test?: TestCase; place?: Location; source?: string },
  ): void {
    if (key !== undefined && test)
      this.used.set(test.id, (this.used.get(test.id) ?? new Set<string>()).add(key));
    // A retry has matched what is stored.
    if (key !== undefined && text === undefined) this.changed.delete(key);
    if (text === undefined || this.writes === 'none') return;
    if (key !== undefined) {
      this.changed.set(key, text);
    } else if (place && source !== undefined) {
      const { snapshots = [] } = this.inline.get(place.file) ?? {};
      this.inline.set(place.file, {
        source,
        snapshots: [
          ...snapshots,
          { position: place, text, hasProperties, mayReplace: this.writes === 'all' },
        ],
      });
    } else {
      this.fail('An inline snapshot was not written, because its call is not in a file of the project.');
    }
  }

  /** Returns a sentence for each file that it has changed. */
  end(): string[] {
    const inline = [...this.inline].map(
      ([file, found]) =>
        () =>
          writeInline(file, found),
    );
    return [() => this.writeStored(), ...inline].flatMap((write) => {
      try {
        return write() ?? [];
      } catch (error) {
        this.fail(`Snapshots were not written: ${messageOf(error)}`);
        return [];
      }
    });
  }

  private read(): Snapshots {
    try {
      return parseSnapFile(readIfThere(this.path)?.toString() ?? '');
    } catch (error) {
      throw new Error(`${shortName(this.path)} cannot be read: ${messageOf(error)} Mend it, or delete it.`, {
        cause: error,
      });
    }
  }

  private writeStored(): string | undefined {
    if (this.changed.size === 0 && this.writes !== 'all') return undefined;
    // Read again: another target may have written meanwhile.
    const snapshots = this.read();
    // Only an update may replace one, whatever the device says.
    if (this.writes !== 'all') for (const key of snapshots.keys()) this.changed.delete(key);
    const obsolete = this.writes === 'all' ? this.obsoleteIn(snapshots) : [];
    if (this.changed.size + obsolete.length === 0) return undefined;
    for (const key of obsolete) snapshots.delete(key);
    for (const [key, text] of this.changed) snapshots.set(key, text);

    const folder = path.dirname(this.path);
    if (snapshots.size > 0) writeAtomically(this.path, printSnapFile(snapshots));
    else rmSync(namesIn(folder).length === 1 ? folder : this.path, { recursive: true });
    const [wrote, removed] = [
      plural(this.changed.size, 'snapshot'),
      plural(obsolete.length, 'obsolete snapshot'),
    ];
    return [
      ...(this.changed.size > 0 ? [`Wrote ${wrote} to ${shortName(this.path)}.`] : []),
      ...(obsolete.length > 0 ? [`Removed ${removed} from ${shortName(this.path)}.`] : []),
    ].join(' ');
  }

  /** Whoever updates one test does not expect the snapshots of others to go. */
  private obsoleteIn(snapshots: Snapshots): string[] {
    const { registered, results } = this;
    if (!registered?.every(({ id }) => results.statusOf(id) !== undefined)) return [];
    const counts = new Map<string, number>();
    for (const [id, keys] of this.used) {
      if (results.statusOf(id) !== 'passed') continue;
      for (const name of [...keys].map((key) => key.replace(/ \d+$/, '')))
        counts.set(name, (counts.get(name) ?? 0) + 1);
    }
    return findObsolete(snapshots.keys(), {
      registered: registered.map(fullTitle),
      declared: this.file.tests,
      counts,
    });
  }

  private fail(message: string): void {
    const location = { file: this.file.path, line: 1, column: 1 };
    const failure: Failure = { kind: 'error', message, location, frames: [] };
    this.results.failFile([failure]);
  }
}

function shortName(snapFile: string): string {
  return `__snapshots__/${path.basename(snapFile)}`;
}

function writeInline(
  file: string,
  { source, snapshots }: { source: string; snapshots: InlineSnapshot[] },
): string | undefined {
  const name = path.basename(file);
  const onDisk = readFileSync(file, 'utf8');
  const mark = onDisk.startsWith('\uFEFF') ? '\uFEFF' : '';
  let updated: string;
  try {
    updated = mark + withInlineSnapshots(file, source, snapshots);
  } catch (error) {
    throw new Error(`in ${name}, ${messageOf(error)}`, { cause: error });
  }
  // Another target has written the same.
  if (onDisk === updated) return undefined;
  if (onDisk !== mark + source) throw new Error(`${name} changed while its tests ran. Run them again.`);
  writeAtomically(realpathSync(file), updated, { flush: true, mode: statSync(file).mode });
  const count = new Set(snapshots.map(({ position }) => `${position.line}:${position.column}`)).size;
  return `Wrote ${plural(count, 'inline snapshot')} to ${name}.`;
}
