// A folder of changes, `changes/<id>.json`, and of their pictures, `pictures/<hash>.png`.
// Several processes share it, so each change is a file of its own.
import { rmSync, statSync, utimesSync } from 'node:fs';
import path from 'node:path';
import { namesIn, readIfThere, sha256, writeAtomically } from '../../common/files.ts';
import { REVIEW_FORMAT, type Change, type Picture } from '../../common/review.ts';
import { workFile } from '../workFolder.ts';
import { parseChange } from './schema.ts';

/** How long a decision can be undone. */
const DECIDED_MS = 24 * 3_600_000;
/** A picture is written before its change, and a panel may still show one whose change has gone. */
const UNUSED_PICTURE_MS = 3_600_000;

export type Finding = Omit<Change, 'id' | 'revision' | 'state' | 'time' | 'replaced'>;

/** A change's id starts with this, so that one file's changes can be found without reading all. */
function groupOf(baselineFolder: string): string {
  return sha256(baselineFolder).slice(0, 12);
}

function idOf(baseline: string): string {
  return groupOf(path.posix.dirname(baseline)) + sha256(baseline).slice(0, 12);
}

export function picturesOf({ expected, actual, diff, thumbnail, frames = [] }: Change): Picture[] {
  return [expected, actual, diff, thumbnail, ...frames].filter((picture) => picture !== undefined);
}

export class ReviewStore {
  readonly root: string;
  readonly folder: string;

  constructor(root: string, folder = workFile(root, 'review')) {
    this.root = root;
    this.folder = folder;
  }

  /** With a folder, only the changes to the baselines in it. */
  list(baselineFolder?: string): Change[] {
    const prefix = baselineFolder === undefined ? '' : groupOf(baselineFolder);
    return namesIn(path.join(this.folder, 'changes'))
      .filter((name) => name.startsWith(prefix) && name.endsWith('.json'))
      .flatMap((name) => this.get(path.basename(name, '.json')) ?? []);
  }

  get(id: string): Change | undefined {
    const bytes = /^\w+$/.test(id) ? readIfThere(this.changePath(id)) : undefined;
    const change = bytes && parseChange(bytes.toString());
    return change?.id === id ? change : undefined;
  }

  changeTo(baseline: string): Change | undefined {
    return this.get(idOf(baseline));
  }

  /** It takes the place of any earlier change to the same baseline. */
  add(finding: Finding): Change {
    const { kind, baseline, expected, actual, diff } = finding;
    const revision = sha256([kind, expected?.hash, actual?.hash, diff?.hash].join()).slice(0, 16);
    return this.save({ ...finding, id: idOf(baseline), revision, state: 'pending', time: Date.now() });
  }

  save(change: Change): Change {
    writeAtomically(this.changePath(change.id), JSON.stringify({ format: REVIEW_FORMAT, ...change }));
    return change;
  }

  /** For a baseline that needs no verdict any more. An accepted change stays, so that it can be undone. */
  withdraw(baseline: string): void {
    const id = idOf(baseline);
    if (this.get(id)?.state !== 'accepted') rmSync(this.changePath(id), { force: true });
  }

  /** Returns the hash. A damaged copy is replaced, so that running the test again mends it. */
  keep(bytes: Uint8Array): string {
    const hash = sha256(bytes);
    const file = this.picturePath(hash);
    if (readIfThere(file)?.equals(bytes)) utimesSync(file, new Date(), new Date());
    else writeAtomically(file, bytes);
    return hash;
  }

  picturePath(hash: string): string {
    return path.join(this.folder, 'pictures', `${hash}.png`);
  }

  /** Drops old decisions, and the pictures that nothing needs. */
  tidy(): void {
    const used = new Set<string | undefined>();
    for (const change of this.list()) {
      if (change.state !== 'pending' && Date.now() - change.time > DECIDED_MS) {
        rmSync(this.changePath(change.id), { force: true });
        continue;
      }
      used.add(change.replaced);
      for (const { hash } of picturesOf(change)) used.add(hash);
    }
    for (const name of namesIn(path.join(this.folder, 'pictures'))) {
      if (used.has(path.basename(name, '.png'))) continue;
      const file = path.join(this.folder, 'pictures', name);
      const writtenAt = statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
      if (Date.now() - writtenAt > UNUSED_PICTURE_MS) rmSync(file, { force: true });
    }
  }

  private changePath(id: string): string {
    return path.join(this.folder, 'changes', `${id}.json`);
  }
}
