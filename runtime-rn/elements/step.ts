// A step is one awaited call of ours in a test: a render, an action or a locator assertion.
import { now, startTimer, stopTimer } from '../clock.ts';
import { settings } from '../settings.ts';
import { isSettled, onCommit, settle } from '../stage/Stage.tsx';
import { currentStack } from '../stacks.ts';

/** Scrolling, transitions and native layout change the screen with no commit, so we also look this often. */
const LOOK_AGAIN_MS = 32;

/** Unwinds a test that is already over, so that it cannot act on the next one's screen. */
export class StepCancelled extends Error {}

/** Why a condition does not hold yet. */
export class Unmet {
  readonly reason: () => string;
  readonly diff: { expected: string; actual: string } | undefined;

  /** `reason` is a function because only the last one is shown. */
  constructor(reason: () => string, diff?: { expected: string; actual: string }) {
    this.reason = reason;
    this.diff = diff;
  }
}

export class Step {
  readonly name: string;
  readonly stack = currentStack();
  cancelled = false;

  constructor(name: string) {
    this.name = name;
  }

  /** Checks at once, then whenever the screen may have changed, until `actionTimeout`. */
  async until<T>(check: () => T | Unmet): Promise<T> {
    const deadline = now() + settings.actionTimeout;
    for (;;) {
      // Components wire up their handlers in effects, so a view can look ready before it is.
      if (!isSettled()) await settle();
      if (this.cancelled) throw new StepCancelled(`The test ended before ${this.name} did.`);
      const outcome = check();
      if (!(outcome instanceof Unmet)) return outcome;
      if (now() >= deadline) throw this.failure(outcome);
      await nextChange();
    }
  }

  private failure({ reason, diff }: Unmet): Error {
    const message = `${this.name} failed after ${settings.actionTimeout} ms: ${reason()}`;
    return Object.assign(new Error(message), diff, {
      name: 'AssertionError',
      stack: `AssertionError: ${message}\n${this.stack}`,
    });
  }
}

const unfinished = new Set<Step>();

export function step<T>(name: string, work: (step: Step) => Promise<T>): Promise<T> {
  const current = new Step(name);
  unfinished.add(current);
  return new Promise<T>((resolve) => resolve(work(current))).finally(() => unfinished.delete(current));
}

export function unfinishedStep(): Step | undefined {
  return Array.from(unfinished)[0];
}

export function cancelSteps(): void {
  for (const each of unfinished) each.cancelled = true;
  unfinished.clear();
}

function nextChange(): Promise<void> {
  return new Promise((resolve) => {
    const timer = startTimer(done, LOOK_AGAIN_MS);
    const stopListening = onCommit(done);
    function done(): void {
      stopTimer(timer);
      stopListening();
      resolve();
    }
  });
}
