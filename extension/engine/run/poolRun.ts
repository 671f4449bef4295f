// Shares a run's files among a target's devices. One device is a pool of one.
import { untilAborted } from '../../common/deadline.ts';
import { messageOf } from '../../common/errors.ts';
import type { FileRun, FileRunContext } from '../session/fileRun.ts';
import type { Session } from '../session/session.ts';
import { WorkQueue } from './workQueue.ts';

export type DeviceRunContext = Omit<FileRunContext, 'isLastFile' | 'canMove'>;

interface PoolRunOptions {
  sessions: Session[];
  files: string[];
  bail: boolean;
  signal: AbortSignal;
  /** Gets a device ready for its first file. */
  join: (session: Session) => Promise<DeviceRunContext>;
  begin: (file: string) => FileRun;
  onNotice: (message: string) => void;
}

interface Job {
  file: string;
  /** Kept when the job moves to another device, which runs only what has no result yet. */
  run?: FileRun;
}

export class PoolRun {
  private readonly options: PoolRunOptions;
  private readonly queue: WorkQueue<Job>;
  /** Not started: there are more devices than files. */
  private readonly spare: Session[];
  /** Those that have not dropped out. */
  private remaining: number;
  private hasFailed = false;

  constructor(options: PoolRunOptions) {
    this.options = options;
    this.queue = new WorkQueue(options.files.map((file) => ({ file })));
    this.spare = options.sessions.toSorted((a, b) => Number(!a.runningApp) - Number(!b.runningApp));
    this.remaining = options.sessions.length;
  }

  /** Resolves to whether a test failed. It rejects only when no device is left. Either way, every file has ended. */
  async run(): Promise<boolean> {
    const { files, begin } = this.options;
    const first = this.spare.splice(0, Math.max(1, files.length));
    const results = await Promise.allSettled(first.map((session) => this.use(session)));
    for (const { file, run = begin(file) } of this.queue.left) run.end();
    for (const result of results) if (result.status === 'rejected') throw result.reason;
    return this.hasFailed;
  }

  private async use(session: Session): Promise<void> {
    const { signal, onNotice } = this.options;
    session.beginRun();
    try {
      await this.workOn(session);
      return;
    } catch (error) {
      if (signal.aborted || --this.remaining === 0) {
        this.queue.close();
        throw error;
      }
      onNotice(`The pool '${session.target}' goes on with one device fewer. ${messageOf(error)}`);
    } finally {
      session.endRun();
    }
    const next = this.spare.shift();
    if (next) await this.use(next);
  }

  private async workOn(session: Session): Promise<void> {
    const { queue } = this;
    const { join, begin, bail } = this.options;
    // The others may finish all the work while this one still boots.
    const context = await untilAborted(join(session), queue.finished).catch((error: unknown) => {
      if (!queue.finished.aborted) throw error;
    });
    if (!context) return;

    for (let job = await queue.take(); job; job = await queue.take()) {
      try {
        job.run ??= begin(job.file);
        await job.run.run({
          ...context,
          isLastFile: queue.left.length === 0,
          canMove: () => this.remaining > 1,
        });
        job.run.end();
      } catch (error) {
        queue.giveBack(job);
        throw error;
      }
      this.hasFailed ||= job.run.results.hasFailed;
      if (this.hasFailed && bail) queue.close();
      queue.done();
    }
  }
}
