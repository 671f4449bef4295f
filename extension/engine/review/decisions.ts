// Carries out a person's verdicts. Nothing is overwritten that they have not seen, and all of it can be undone.
import path from 'node:path';
import { messageOf } from '../../common/errors.ts';
import { readIfThere, sha256 } from '../../common/files.ts';
import type { Change, Decision, DecisionOutcome } from '../../common/review.ts';
import { removeBaseline, writeBaseline } from '../screenshots/baselineFiles.ts';
import type { ReviewStore } from './store.ts';

class Conflict extends Error {
  readonly what: 'picture' | 'baseline';

  constructor(what: Conflict['what'], message: string) {
    super(message);
    this.what = what;
  }
}

export function decide(store: ReviewStore, { action, changes, force = false }: Decision): DecisionOutcome[] {
  return changes.map(({ id, revision }) => {
    try {
      const change = store.get(id);
      if (change?.revision !== revision)
        throw new Conflict('picture', 'A later run has replaced this picture. Look at it again.');
      store.save({ ...change, ...ACTIONS[action](store, change, force), time: Date.now() });
      return { id, status: 'done' };
    } catch (error) {
      return error instanceof Conflict
        ? { id, status: 'conflict', what: error.what, message: error.message }
        : { id, status: 'failed', message: messageOf(error) };
    }
  });
}

type Action = (store: ReviewStore, change: Change, force: boolean) => Partial<Change>;

const ACTIONS: Record<Decision['action'], Action> = {
  accept(store, change, force) {
    const { kind, state, expected, actual, file, fileHash } = change;
    if (state === 'accepted') return {};
    if (kind === 'unstable' || (kind !== 'stale' && !actual))
      throw new Error('A picture that never came to rest cannot be a baseline. Mask or stop what moves.');
    if (kind === 'stale' && !force && fileHashOf(path.join(store.root, file)) !== fileHash)
      throw new Conflict('baseline', `${file} has changed since, and may use ${change.baseline} again.`);
    const replaced = swap(store, change, { from: expected?.hash, to: actual?.hash, force });
    return { state: 'accepted', replaced };
  },

  reject(_store, { state }) {
    if (state === 'accepted') throw new Error('This picture is accepted. Undo that first.');
    return { state: 'rejected' };
  },

  undo(store, change, force) {
    const { state, actual, replaced } = change;
    if (state === 'accepted') swap(store, change, { from: actual?.hash, to: replaced, force });
    return { state: 'pending', replaced: undefined };
  },
};

export function fileHashOf(file: string): string {
  const bytes = readIfThere(file);
  return bytes ? sha256(bytes) : '';
}

/** `from` and `to` are hashes, and nothing stands for no file. Returns the hash of what was there, which is kept. */
function swap(
  store: ReviewStore,
  { baseline }: Change,
  { from, to, force }: { from: string | undefined; to: string | undefined; force: boolean },
): string | undefined {
  const file = path.join(store.root, baseline);
  const bytes = readIfThere(file);
  const current = bytes && store.keep(bytes);
  if (current === to) return current;
  if (current !== from && !force)
    throw new Conflict(
      'baseline',
      `${baseline} has been ${bytes ? 'changed' : 'deleted'} since it was shown.`,
    );
  if (to === undefined) {
    removeBaseline(file);
  } else {
    const next = readIfThere(store.picturePath(to));
    if (!next || sha256(next) !== to)
      throw new Error('The picture is missing or damaged. Run its test again.');
    writeBaseline(file, next);
  }
  return current;
}
