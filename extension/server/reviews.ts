import { statSync } from 'node:fs';
import path from 'node:path';
import { namesIn } from '../common/files.ts';
import type { Change, Decision, DecisionOutcome } from '../common/review.ts';
import { decide } from '../engine/review/decisions.ts';
import { ReviewStore } from '../engine/review/store.ts';
import { REVIEW_FOLDER, type Notifications, type ServerOptions } from './protocol.ts';

type Update = Notifications['insitu/changesUpdated'];

/** The folder comes and goes, which no file watcher follows on every system. One `stat` does. */
const POLL_MS = 300;
/** Within one tick of a file system's clock, a second write leaves the folder's time as it was. */
const COARSEST_TICK_MS = 2_000;

/** Keeps the editor told of the screenshots that wait for review, whichever process found or decided them. */
export class Reviews {
  private readonly store: ReviewStore;
  private readonly folder: string;
  private readonly trusted: boolean;
  private readonly publish: (update: Update) => void;
  private known: Map<string, { stamp: string; change: Change }> | undefined;
  private seen: { stamp?: string; at: number } = { at: 0 };

  constructor({ root, trusted }: ServerOptions, publish: (update: Update) => void) {
    // Given its folder, the store creates nothing until it has something to keep.
    this.store = new ReviewStore(root, path.join(root, REVIEW_FOLDER));
    this.folder = path.join(this.store.folder, 'changes');
    this.trusted = trusted;
    this.publish = publish;
    setInterval(() => this.poll(), POLL_MS).unref();
  }

  get changes(): Change[] {
    return Array.from(this.known?.values() ?? [], ({ change }) => change);
  }

  refresh(): void {
    const before = this.known;
    const now: typeof before = new Map();
    const changes: Change[] = [];
    for (const name of namesIn(this.folder).filter((each) => each.endsWith('.json'))) {
      const id = path.basename(name, '.json');
      const stamp = stampOf(path.join(this.folder, name));
      const old = before?.get(id);
      const change = old?.stamp === stamp ? old.change : this.store.get(id);
      if (!change) continue;
      now.set(id, { stamp, change });
      if (change !== old?.change) changes.push(change);
    }
    this.known = now;
    const removed = [...(before?.keys() ?? [])].filter((id) => !now.has(id));
    if (!before || changes.length + removed.length > 0) this.publish({ changes, removed, isAll: !before });
  }

  decide(decision: Decision): DecisionOutcome[] {
    // A workspace can bring changes of its own, and links that lead their baselines anywhere.
    const message = 'Deciding writes files that this workspace names. Trust the workspace first.';
    if (!this.trusted) return decision.changes.map(({ id }) => ({ id, status: 'failed', message }));
    const outcomes = decide(this.store, decision);
    this.refresh();
    return outcomes;
  }

  private poll(): void {
    const stamp = stampOf(this.folder);
    if (stamp !== this.seen.stamp) this.seen = { stamp, at: Date.now() };
    if (Date.now() - this.seen.at > COARSEST_TICK_MS + POLL_MS) return;
    try {
      this.refresh();
    } catch (error) {
      // Opening the review asks again, and gives notice of it.
      console.error(error);
      this.seen.at = 0;
    }
  }
}

/** Each save is a rename, and so a new inode. */
function stampOf(file: string): string {
  try {
    const { ino, mtimeMs, size } = statSync(file);
    return `${ino} ${mtimeMs} ${size}`;
  } catch {
    return '';
  }
}
