import { untilAborted } from '../../common/deadline.ts';

/** The tests that wait for a person. */
export class Pauses {
  private next = Promise.withResolvers<undefined>();

  /** Resolves at the next `resume`. */
  wait(signal: AbortSignal): Promise<void> {
    return untilAborted(this.next.promise, signal);
  }

  resume(): void {
    this.next.resolve(undefined);
    this.next = Promise.withResolvers();
  }
}
