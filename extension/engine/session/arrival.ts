import { stripVTControlCharacters } from 'node:util';
import { InsituError } from '../../common/errors.ts';
import type { Bundler } from '../bundler/bundler.ts';
import type { App } from './app.ts';

const PROGRESS_INTERVAL = 200;
const CALL_AGAIN_TIMEOUT = 5_000;

/** The wait for an app to say hello. Its time counts from the last sign of progress, so a slow first bundle is fine. */
export class Arrival {
  hasLostCall = false;
  private readonly outcome = Promise.withResolvers<App | undefined>();
  private readonly bundler: Bundler;
  private readonly showProgress: (message: string) => void;
  private timer: NodeJS.Timeout | undefined;
  private shownAt = 0;

  constructor(bundler: Bundler, showProgress: (message: string) => void) {
    this.bundler = bundler;
    this.showProgress = showProgress;
    bundler.on('progress', this.onProgress).on('failed', this.onBundleError);
    // It may fail before anyone waits for it.
    this.outcome.promise.catch(() => undefined);
  }

  /** Resolves to nothing when time runs out. */
  wait(ms: number): Promise<App | undefined> {
    if (!this.hasLostCall) this.startTimer(ms);
    return this.outcome.promise;
  }

  /** A connection has ended before its hello. The app may be reloading itself, but otherwise will not call again. */
  noteLostCall(): void {
    this.hasLostCall = true;
    this.startTimer(CALL_AGAIN_TIMEOUT);
  }

  succeed(app: App): void {
    this.outcome.resolve(app);
  }

  fail(error: Error): void {
    this.outcome.reject(error);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.bundler.off('progress', this.onProgress).off('failed', this.onBundleError);
  }

  private startTimer(ms: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.outcome.resolve(undefined), ms);
  }

  private readonly onProgress = (done: number, total: number): void => {
    this.timer?.refresh();
    if (Date.now() - this.shownAt < PROGRESS_INTERVAL) return;
    this.shownAt = Date.now();
    this.showProgress(`Bundling (${done} of ${total} modules)`);
  };

  private readonly onBundleError = (error: Error): void => {
    if (error instanceof InsituError) {
      this.fail(error);
      return;
    }
    const detail = stripVTControlCharacters(error.message);
    const [summary = ''] = detail.split(/: |\n/);
    this.fail(
      new InsituError(`Metro could not bundle the app: ${summary}`, {
        fix: 'Check that your own Metro bundles the app for this platform.',
        detail,
      }),
    );
  };
}
