import type { CancellationToken } from 'vscode-languageserver';
import { untilAborted } from '../common/deadline.ts';
import { InsituError, toProblem, type Problem } from '../common/errors.ts';
import type { Engine } from '../engine/engine.ts';
import type { FileEvent, RunRequest, RunResult, ServerOptions, SessionEvent } from './protocol.ts';

/** The engine, loaded at first use so that discovery need not wait for it, with its errors turned into answers. */
export class Runner {
  private readonly options: ServerOptions;
  private readonly onEvent: (event: SessionEvent) => void;
  private readonly lifetime = new AbortController();
  private engine: Engine | undefined;

  constructor(options: ServerOptions, onEvent: (event: SessionEvent) => void) {
    this.options = options;
    this.onEvent = onEvent;
  }

  async warmUp(): Promise<{ problem?: Problem }> {
    try {
      await (await this.loadEngine()).warmUp();
      return {};
    } catch (error) {
      return this.lifetime.signal.aborted ? {} : { problem: toProblem(error) };
    }
  }

  async run(
    request: RunRequest,
    onEvent: (event: FileEvent) => void,
    token: CancellationToken,
  ): Promise<RunResult> {
    const stop = new AbortController();
    if (token.isCancellationRequested) stop.abort();
    const listener = token.onCancellationRequested(() => stop.abort());
    const signal = AbortSignal.any([stop.signal, this.lifetime.signal]);
    try {
      const engine = await untilAborted(this.loadEngine(), signal);
      return await engine.run(request, { onEvent, signal });
    } catch (error) {
      if (signal.aborted) return { status: 'cancelled', unmatched: [] };
      return { status: 'could-not-run', problem: toProblem(error) };
    } finally {
      listener.dispose();
    }
  }

  async dispose(): Promise<void> {
    this.lifetime.abort();
    await this.engine?.dispose();
  }

  private async loadEngine(): Promise<Engine> {
    if (!this.options.trusted) {
      throw new InsituError('Running tests runs code from this workspace, which is not trusted.', {
        fix: 'Trust the workspace, then run them again.',
      });
    }
    const { Engine } = await import('../engine/engine.ts');
    this.lifetime.signal.throwIfAborted();
    return (this.engine ??= new Engine({ root: this.options.root, live: true, onEvent: this.onEvent }));
  }
}
