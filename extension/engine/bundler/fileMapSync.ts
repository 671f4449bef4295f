// We read files ourselves, but Metro resolves imports against its file map, which its watcher updates a moment late.
import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { withDeadline } from '../../common/deadline.ts';
import { InsituError } from '../../common/errors.ts';
import { workFile } from '../workFolder.ts';
import type { Metro } from './metro.ts';
import { Stamps } from './stamps.ts';

const WATCHER_TIMEOUT = 15_000;
/** File times come from a clock that may lag ours by a tick. */
const CLOCK_TICK_MS = 20;

export class FileMapSync {
  private readonly root: string;
  private readonly stamps = new Stamps();
  private readonly identities = new Map<string, string>();
  private readonly markers = new Map<string, () => void>();
  /** The file map holds all that happened before this time. */
  private currentAt: number;
  private behind = false;

  constructor(metro: Metro, { root, crawledAt }: { root: string; crawledAt: number }) {
    this.root = root;
    this.currentAt = crawledAt;
    metro.onChange((changes) => {
      for (const change of changes) this.markers.get(change.path)?.();
    });
  }

  /** Resolution depended on what this folder holds. */
  dependOn(folder: string, { recursive } = { recursive: false }): void {
    const identity = this.identities.get(folder) ?? identityOf(folder);
    if (identity !== undefined) this.identities.set(folder, identity);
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

  /** Outside macOS, Metro's watcher goes deaf to a folder that is deleted and at once made again, as by a checkout. */
  get hasReplacedFolder(): boolean {
    if (process.platform === 'darwin') return false;
    return [...this.identities].some(([folder, identity]) => (identityOf(folder) ?? identity) !== identity);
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

/** A new folder often gets the number of the one just deleted. */
function identityOf(folder: string): string | undefined {
  const stats = existsSync(folder) ? statSync(folder, { throwIfNoEntry: false }) : undefined;
  return stats && `${stats.ino} ${stats.birthtimeMs}`;
}
