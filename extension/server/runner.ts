import type { CancellationToken } from 'vscode-languageserver';
import type { FileChange } from '../common/affected.ts';
import { untilAborted } from '../common/deadline.ts';
import { InsituError, toProblem } from '../common/errors.ts';
import type { Engine, EngineOptions } from '../engine/engine.ts';
import type { Answer, FileEvent, RunOutcome, RunRequest, ServerOptions } from './protocol.ts';

type Listeners = Pick<EngineOptions, 'onEvent' | 'onAffected'>;

/** The engine, loaded at first use so that discovery need not wait for it, with its errors turned into answers. */
export class Runner {
  private readonly options: ServerOptions;
  private readonly listeners: Listeners;
  private readonly lifetime = new AbortController();
  private engine: Engine | undefined;

  constructor(options: ServerOptions, listeners: Listeners) {
    this.options = options;
    this.listeners = listeners;
  }

  /** Cancelling ends the wait, and not the work. */
  ask<T>(
    token: CancellationToken,
    work: (engine: Engine, signal: AbortSignal) => Promise<T>,
  ): Promise<Answer<T>> {
    return this.attempt(token, (engine, signal) => untilAborted(work(engine, signal), signal));
  }

  run(
    request: RunRequest,
    onEvent: (event: FileEvent) => void,
    token: CancellationToken,
  ): Promise<Answer<RunOutcome>> {
    return this.attempt(token, (engine, signal) => engine.run(request, { onEvent, signal }));
  }

  saved(changes: FileChange[]): void {
    this.engine?.saved(changes);
  }

  resume(): void {
    this.engine?.pauses.resume();
  }

  async stop(): Promise<void> {
    await this.engine?.stop();
  }

  async dispose(): Promise<void> {
    this.lifetime.abort();
    await this.engine?.dispose();
  }

  private async attempt<T>(
    token: CancellationToken,
    work: (engine: Engine, signal: AbortSignal) => Promise<T>,
  ): Promise<Answer<T>> {
    const stop = new AbortController();
    if (token.isCancellationRequested) stop.abort();
    const listener = token.onCancellationRequested(() => stop.abort());
    const signal = AbortSignal.any([stop.signal, this.lifetime.signal]);
    try {
      return { status: 'done', value: await work(await untilAborted(this.loadEngine(), signal), signal) };
    } catch (error) {
      return signal.aborted ? { status: 'cancelled' } : { status: 'problem', problem: toProblem(error) };
    } finally {
      listener.dispose();
    }
  }

  private async loadEngine(): Promise<Engine> {
    if (!this.options.trusted) {
      throw new InsituError('Running tests runs code from this workspace, which is not trusted.', {
        fix: 'Trust the workspace, then run them again.',
      });
    }
    const { Engine } = await import('../engine/engine.ts');
    this.lifetime.signal.throwIfAborted();
    return (this.engine ??= new Engine({ root: this.options.root, live: true, ...this.listeners }));
  }
}
