// We read files ourselves, but Metro resolves imports against its file map, which its watcher updates a moment late.
import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { withDeadline } from '../../common/deadline.ts';
import { InsituError } from '../../common/errors.ts';
import { namesIn } from '../../common/files.ts';
import { isWorkFile, workFile } from '../workFolder.ts';
import type { Metro } from './metro.ts';
import { Stamps } from './stamps.ts';

const WATCHER_TIMEOUT = 15_000;
/** File times come from a clock that may lag ours by a tick. */
const CLOCK_TICK_MS = 20;

export class FileMapSync {
  private readonly metro: Metro;
  private readonly root: string;
  private readonly stamps = new Stamps();
  private readonly listings = new Map<string, Set<string>>();
  private readonly markers = new Map<string, () => void>();
  /** The file map holds all that happened before this time. */
  private currentAt: number;
  private behind = false;

  constructor(metro: Metro, { root, crawledAt }: { root: string; crawledAt: number }) {
    this.metro = metro;
    this.root = root;
    this.currentAt = crawledAt;
    metro.onChange((changes) => {
      for (const change of changes) this.markers.get(change.path)?.();
    });
  }

  /** Resolution depended on what this folder holds. */
  dependOn(folder: string, { recursive } = { recursive: false }): void {
    if (!this.listings.has(folder)) this.listings.set(folder, new Set(namesIn(folder)));
    for (const each of [folder, path.join(folder, 'package.json')]) {
      if (this.stamps.has(each)) continue;
      this.stamps.note(each);
      const changedAt = statSync(each, { throwIfNoEntry: false })?.ctimeMs ?? 0;
      if (changedAt > this.currentAt - CLOCK_TICK_MS) this.behind = true;
    }
    if (!recursive || !existsSync(folder)) return;
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (entry.isDirectory() && entry.name !== 'node_modules')
        this.dependOn(path.join(folder, entry.name), { recursive });
    }
  }

  /** Looks at the folders that are depended on. */
  check(): void {
    if (this.stamps.takeChanged().length > 0) this.behind = true;
  }

  /** Metro's own watcher goes deaf to a folder that is deleted and at once made again, as by a checkout. */
  async hasMissedChange(): Promise<boolean> {
    const files = [...this.listings].flatMap(([folder, before]) => {
      const now = new Set(namesIn(folder));
      this.listings.set(folder, now);
      const changed = [...before, ...now].filter((name) => before.has(name) !== now.has(name));
      return changed.flatMap((name) => sourcesAt(path.join(folder, name)));
    });
    const theirs = files.filter((file) => !isWorkFile(file));
    if (theirs.length === 0) return false;
    this.check();
    await this.catchUp();
    return (await this.metro.knownOf(theirs)).join() !== theirs.filter(existsSync).join();
  }

  get isBehind(): boolean {
    return this.behind;
  }

  /** Writes a file and waits for Metro to see it: by then it has seen all that came before. */
  async catchUp(): Promise<void> {
    const startedAt = Date.now();
    const marker = workFile(this.root, `sync-${randomUUID()}.js`);
    const seen = new Promise<void>((resolve) => this.markers.set(marker, resolve));
    try {
      writeFileSync(marker, '');
      await withDeadline(seen, {
        ms: WATCHER_TIMEOUT,
        onTimeout: () =>
          new InsituError(
            `Metro's file watcher reported nothing for ${WATCHER_TIMEOUT / 1000} s, so tests could run old code.`,
            {
              fix: 'Check that the blockList in your Metro config leaves .insitu/ alone. If you use Watchman, restart it.',
            },
          ),
      });
      this.currentAt = startedAt;
      this.behind = false;
    } finally {
      this.markers.delete(marker);
      rmSync(marker, { force: true });
    }
  }
}

/** The source files that an entry of a folder stands for. */
function sourcesAt(entry: string): string[] {
  return [entry, ...namesIn(entry).map((name) => path.join(entry, name))].filter((file) =>
    /\.[jt]sx?$/.test(file),
  );
}
