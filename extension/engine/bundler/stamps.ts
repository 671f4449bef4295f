import { readFileSync, readdirSync, statSync } from 'node:fs';

/** Some file systems keep times this coarsely, so a recent file can change again and keep its time. */
const CLOCK_GRAIN_MS = 2_000;

interface Stamp {
  facts: string;
  /** Held only while the facts alone could miss a change. */
  content?: Buffer;
}

/** Remembers how files and folders were, to tell without a watcher which have changed. */
export class Stamps {
  private readonly stamps = new Map<string, Stamp>();

  has(path: string): boolean {
    return this.stamps.has(path);
  }

  /** Call it before reading the file. A path that does not exist counts as changed once it does. */
  note(path: string): void {
    if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
  }

  /** Notes the path as it is now. False if that is how it was already noted. */
  renew(path: string): boolean {
    const [before, now] = [this.stamps.get(path), stampOf(path)];
    this.stamps.set(path, now);
    return !before || !isSame(path, before, now);
  }

  /** Forgets those that it returns. */
  takeChanged(): string[] {
    const changed: string[] = [];
    for (const [path, before] of this.stamps) {
      const now = stampOf(path);
      if (isSame(path, before, now)) {
        this.stamps.set(path, now);
      } else {
        this.stamps.delete(path);
        changed.push(path);
      }
    }
    return changed;
  }
}

function isSame(path: string, before: Stamp, now: Stamp): boolean {
  return now.facts === before.facts && (!before.content || before.content.equals(now.content ?? read(path)));
}

function stampOf(path: string): Stamp {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return { facts: 'missing' };
    // A folder's time moves whenever an editor saves by renaming; only its names matter.
    if (stats.isDirectory()) return { facts: readdirSync(path).join('/') };
    const facts = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
    return stats.isFile() && Date.now() - stats.ctimeMs < CLOCK_GRAIN_MS
      ? { facts, content: read(path) }
      : { facts };
  } catch {
    return { facts: 'unreadable' };
  }
}

function read(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch {
    return Buffer.alloc(0);
  }
}
