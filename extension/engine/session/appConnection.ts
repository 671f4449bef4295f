import { setTimeout as sleep } from 'node:timers/promises';
import * as v from 'valibot';
import type { WebSocket } from 'ws';
import {
  appMessage,
  type AppMessage,
  type EngineMessage,
  type Inspected,
  type Question,
} from '../../../runtime-rn/protocol.ts';
import { untilAborted } from '../../common/deadline.ts';
import { messageOf } from '../../common/errors.ts';

/** Far more than an app that keeps to its limits sends while nobody reads, or once its time is up. */
const MOST_UNWANTED = 50_000;

/** The app can no longer be talked to. The message says why, in a sentence. */
export class AppLost extends Error {
  /** The device has given the cause, so there is no need to ask it. */
  isExplained = false;
}

/** The socket to one JavaScript context, as a queue of valid messages. */
export class AppConnection {
  readonly closed: Promise<void>;
  private readonly socket: WebSocket;
  private queue: AppMessage[] = [];
  private question: { id: number; answer: (answer: Inspected) => void } | undefined;
  private lost: AppLost | undefined;
  private overdue = 0;
  private wake: (() => void) | undefined;
  private readonly announceClosed: () => void;

  constructor(socket: WebSocket) {
    const closed = Promise.withResolvers<undefined>();
    this.closed = closed.promise;
    this.announceClosed = () => closed.resolve(undefined);
    this.socket = socket;
    socket.on('message', (data: Buffer) => {
      for (const line of data.toString().split('\n')) this.receive(line);
    });
    socket.on('error', (error) => this.close(`The connection to the app broke: ${error.message}.`));
    socket.on('close', () =>
      this.close('The app closed its connection: it crashed, was closed or reloaded.'),
    );
  }

  get isOpen(): boolean {
    return !this.lost;
  }

  send(message: EngineMessage): void {
    if (this.isOpen) this.socket.send(JSON.stringify(message));
  }

  /** Resolves to nothing if the clock passes `deadline` first. What came before a loss is still delivered. */
  async next(deadline: number, signal: AbortSignal): Promise<AppMessage | undefined> {
    signal.throwIfAborted();
    // A loop that never yields may still send.
    this.overdue = Date.now() > deadline ? this.overdue + 1 : 0;
    if (this.overdue > MOST_UNWANTED) return undefined;
    if (this.queue.length === 0 && !this.lost) {
      const woken = Promise.withResolvers<undefined>();
      this.wake = () => woken.resolve(undefined);
      const timer =
        deadline - Date.now() < 2 ** 31
          ? setTimeout(this.wake, Math.max(0, deadline - Date.now()))
          : undefined;
      await untilAborted(woken.promise, signal).finally(() => clearTimeout(timer));
    }
    const message = this.queue.shift();
    if (!message && this.lost) throw this.lost;
    return message;
  }

  /** Beside the queue, since it is asked between runs and in a pause. The caller sets the deadline. */
  ask(question: Question): Promise<Inspected> {
    if (!this.isOpen) return Promise.resolve({ outcome: 'no-screen' });
    this.question?.answer({ outcome: 'withdrawn' });
    const id = (this.question?.id ?? 0) + 1;
    this.send({ type: 'inspect', id, question });
    return new Promise((answer) => (this.question = { id, answer }));
  }

  /** Whether its JavaScript answers in time. It ends a pick or a highlight. */
  isResponsive(ms: number, signal: AbortSignal): Promise<boolean> {
    const answered = this.ask({ kind: 'highlight' }).then(() => this.isOpen);
    return untilAborted(Promise.race([answered, sleep(ms, false, { ref: false })]), signal);
  }

  /** What the app says while no file runs belongs to no one. */
  discardQueued(): void {
    this.queue = [];
  }

  /** The first reason given is the one reported. */
  close(reason: string, { isExplained } = { isExplained: false }): void {
    this.lost ??= Object.assign(new AppLost(reason), { isExplained });
    this.socket.terminate();
    this.announceClosed();
    this.question?.answer({ outcome: 'no-screen' });
    this.wake?.();
  }

  private receive(text: string): void {
    if (this.queue.length > MOST_UNWANTED) this.close('The app sent more messages than Insitu can take.');
    if (this.lost) return;
    try {
      const message = v.parse(appMessage, JSON.parse(text));
      if (message.type !== 'inspected') {
        this.queue.push(message);
        this.wake?.();
      } else if (message.id === this.question?.id) this.question.answer(message.answer);
    } catch (error) {
      this.close(`The app sent a message that Insitu does not understand (${messageOf(error)}).`);
    }
  }
}
