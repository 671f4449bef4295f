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
  expect(ms: number): void {
    stopTimer(this.timer);
    this.end ??= beginTask({ what: this.what });
    this.timer = startTimer(() => this.settle(), ms);
  }

  settle(): void {
    const { end } = this;
    stopTimer(this.timer);
    this.end = undefined;
    end?.();
  }
}
