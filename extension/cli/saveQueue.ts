import type { Affected } from '../common/affected.ts';
import { untilAborted } from '../common/deadline.ts';

/** Gathers the test files that saves affect, also while a run is under way. */
export class SaveQueue {
  private waiting: Affected = [];
  private wake: (() => void) | undefined;

  add(files: Affected): void {
    this.waiting =
      files === 'all' || this.waiting === 'all' ? 'all' : [...new Set([...this.waiting, ...files])];
    this.wake?.();
  }

  /** Waits for a batch of which `pick` makes something. Resolves to nothing on an abort. */
  async next<T>(pick: (files: Affected) => T | undefined, signal: AbortSignal): Promise<T | undefined> {
    while (!signal.aborted) {
      const batch = this.waiting;
      this.waiting = [];
      const picked = batch.length > 0 ? pick(batch) : undefined;
      if (picked) return picked;
      await untilAborted(new Promise<void>((resolve) => (this.wake = resolve)), signal).catch(
        () => undefined,
      );
    }
    return undefined;
  }
}
