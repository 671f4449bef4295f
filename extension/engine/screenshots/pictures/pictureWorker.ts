import { Worker } from 'node:worker_threads';
import { withDeadline } from '../../../common/deadline.ts';
import type { Job, Reply, Results } from './jobs.ts';
import { NotAPicture } from './notAPicture.ts';

/** Runs jobs in turn on a thread that starts with the first of them, and again after it has died. */
export class PictureWorker {
  readonly #file: string;
  readonly #deadlineMs: number;
  #thread: Worker | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #current: PromiseWithResolvers<Reply> | undefined;

  /** The deadline counts from a job's turn, so that a long queue fails nothing. */
  constructor(file: string, deadlineMs: number) {
    this.#file = file;
    this.#deadlineMs = deadlineMs;
  }

  /** The memory of `handedOver` moves to the thread. */
  async run<J extends Job>(job: J, handedOver: Uint8Array<ArrayBuffer>[]): Promise<Results[J['type']]> {
    const turn = this.#queue.then(() => this.#send(job, handedOver));
    this.#queue = turn.then(
      () => undefined,
      () => undefined,
    );
    const reply = await turn;
    if (reply.type === 'notAPicture') throw new NotAPicture(reply.message);
    if (reply.type === 'failed') throw reply.error;
    return reply.result as Results[J['type']];
  }

  async #send(job: Job, handedOver: Uint8Array<ArrayBuffer>[]): Promise<Reply> {
    const thread = (this.#thread ??= this.#start());
    thread.postMessage(
      job,
      handedOver.map(({ buffer }) => buffer),
    );
    this.#current = Promise.withResolvers();
    try {
      return await withDeadline(this.#current.promise, {
        ms: this.#deadlineMs,
        onTimeout: () => {
          this.#thread = undefined;
          void thread.terminate();
          return new Error(
            `Could not ${VERBS[job.type]} a picture in ${this.#deadlineMs / 1000} s. Try again.`,
          );
        },
      });
    } finally {
      this.#current = undefined;
    }
  }

  #start(): Worker {
    // Some of the flags that this process may have are refused by a worker.
    const thread = new Worker(this.#file, { execArgv: [] });
    const onDeath = (reason: string): void => {
      if (this.#thread !== thread) return;
      this.#thread = undefined;
      this.#current?.reject(new Error(`The thread that works on pictures stopped (${reason}). Try again.`));
    };
    thread.on('message', (reply: Reply) => {
      if (this.#thread === thread) this.#current?.resolve(reply);
    });
    thread.on('error', (error) => onDeath(error.message));
    thread.on('exit', (code) => onDeath(`exit code ${code}`));
    // During a job, the timer of its deadline keeps the process alive.
    thread.unref();
    return thread;
  }
}

const VERBS: Record<Job['type'], string> = {
  decode: 'read',
  encode: 'save',
  compare: 'compare',
  thumbnail: 'shrink',
};
