import { startTimer, stopTimer } from '../clock.ts';
import { beginTask } from './busy.ts';

/** Keeps the app busy while something is due from the native side, which may also never send it. */
export class Expectation {
  private readonly what: string;
  private timer: number | undefined;
  private end: (() => void) | undefined;

  constructor(what: string) {
    this.what = what;
  }

  /** Starts the time again if it is running. */
  expect(ms: number, onSilence?: () => void): void {
    // Always a new task, because the one before may have been forgotten with its test.
    const end = beginTask({ what: this.what });
    this.settle();
    this.end = end;
    this.timer = startTimer(() => {
      onSilence?.();
      if (this.end === end) this.settle();
    }, ms);
  }

  settle(): void {
    const { end } = this;
    stopTimer(this.timer);
    this.end = undefined;
    end?.();
  }
}
