import { watch, type FSWatcher } from 'node:fs';
import path from 'node:path';

/** Long enough for an editor to empty a file and write it again. */
const QUIET_MS = 25;

/** Hears of a save sooner than Metro's watcher, which waits 100 ms. That one still hears all, so this one may miss some. */
export class SaveWatcher {
  private readonly onSave: () => void;
  private readonly folders = new Map<string, FSWatcher>();
  private timer: NodeJS.Timeout | undefined;

  constructor(onSave: () => void) {
    this.onSave = onSave;
  }

  /** Its folder is watched, since many editors save by renaming. */
  add(file: string): void {
    const folder = path.dirname(file);
    if (this.folders.has(folder)) return;
    try {
      const watcher = watch(folder, { persistent: false }, () => this.hear());
      this.folders.set(
        folder,
        watcher.on('error', () => watcher.close()),
      );
    } catch {
      // It has gone, or the system has no more watches to give.
    }
  }

  close(): void {
    clearTimeout(this.timer);
    for (const watcher of this.folders.values()) watcher.close();
    this.folders.clear();
  }

  private hear(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(this.onSave, QUIET_MS);
  }
}
