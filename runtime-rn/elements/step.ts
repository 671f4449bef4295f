// A step is one awaited call of ours in a test: a render, an action or a locator assertion.
import { now, startTimer, stopTimer } from '../clock.ts';
import { send } from '../connection.ts';
import { activity, busyWith, onTaskEnd } from '../idle/busy.ts';
import { noteTestActs } from '../idle/loops.ts';
import { settings } from '../settings.ts';
import { currentStack, projectFramesIn } from '../stacks.ts';
import { currentContent, isSettled, onCommit, settle } from '../stage/Stage.tsx';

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

interface UntilOptions {
  /** Check only while the app is idle. */
  idle?: boolean;
  /** In ms. `actionTimeout` by default. */
  timeout?: number;
}

export class Step {
  readonly name: string;
  readonly stack = currentStack();
  cancelled = false;
  private hasMentionedBusy = false;

  constructor(name: string) {
    this.name = name;
  }

  /** Checks at once, then whenever the screen may have changed, until time is up. */
  async until<T>(
    check: () => T | Unmet,
    { idle = false, timeout = settings.actionTimeout }: UntilOptions = {},
  ): Promise<T> {
    const startedAt = now();
    for (;;) {
      const activityBefore = activity();
      // Components wire up their handlers in effects, so a view can look ready before it is.
      if (idle || !isSettled()) await this.settle();
      if (currentContent()?.isApp && currentContent()?.hasCrashed)
        throw this.error('failed: the app has crashed. Launch it again.');
      const waited = now() - startedAt;
      const busy = idle ? busyWith() : [];
      // A task that ended meanwhile may have queued an update behind our barrier.
      if (idle && busy.length === 0 && activity() !== activityBefore && waited < timeout) continue;

      if (idle && busy.length === 0) noteTestActs();
      const outcome = busy.length > 0 ? this.busyOutcome(busy, waited) : check();
      if (!(outcome instanceof Unmet)) return outcome;
      if (waited >= timeout) throw this.failure(outcome, timeout, { isForBusy: busy.length > 0 });
      await this.nextChange(LOOK_AGAIN_MS);
    }
  }

  async idle(): Promise<void> {
    await this.until(() => true, { idle: true });
  }

  /** Resolves once React has committed all that has happened so far. */
  async settle(): Promise<void> {
    await settle();
    this.throwIfCancelled();
  }

  async sleep(ms: number): Promise<void> {
    await new Promise<void>((resolve) => startTimer(resolve, ms));
    this.throwIfCancelled();
  }

  /** Resolves at the next commit or end of a task, or after `ms`. */
  async nextChange(ms: number): Promise<void> {
    await new Promise<void>((resolve) => {
      const timer = startTimer(done, ms);
      const subscriptions = [onCommit(done), onTaskEnd(done)];
      function done(): void {
        stopTimer(timer);
        for (const unsubscribe of subscriptions) unsubscribe();
        resolve();
      }
    });
    this.throwIfCancelled();
  }

  /** An error at the line of the call, which the stack no longer holds after an `await`. */
  error(reason: string, name = 'Error'): Error {
    const message = `${this.name} ${reason}`;
    return Object.assign(new Error(message), { name, stack: `${name}: ${message}\n${this.stack}` });
  }

  throwIfCancelled(): void {
    if (this.cancelled) throw new StepCancelled(`The test ended before ${this.name} did.`);
  }

  private busyOutcome(busy: string[], waited: number): Unmet {
    const { debugSynchronization } = settings;
    if (debugSynchronization > 0 && waited >= debugSynchronization && !this.hasMentionedBusy) {
      this.hasMentionedBusy = true;
      send({
        type: 'log',
        level: 'warn',
        text: `${this.name} is still waiting, because ${describeBusy(busy)}`,
        stack: this.stack,
      });
    }
    return new Unmet(() => describeBusy(busy));
  }

  private failure({ reason, diff }: Unmet, timeout: number, { isForBusy }: { isForBusy: boolean }): Error {
    const busy = isForBusy ? [] : busyWith();
    const afterword = isForBusy
      ? '\n\nIf that never ends, see device.setURLBlacklist() and device.disableSynchronization().'
      : busy.length > 0
        ? `\n\nMeanwhile ${describeBusy(busy)}`
        : '';
    return Object.assign(
      this.error(`failed after ${timeout} ms: ${reason()}${afterword}`, 'AssertionError'),
      diff,
    );
  }
}

function describeBusy(busy: string[]): string {
  return `the app is busy with:${busy
    .slice(0, 10)
    .map((line) => `\n  - ${line}`)
    .join('')}`;
}

const unfinished = new Set<Step>();
let reportedSteps = 0;

export function step<T>(name: string, work: (step: Step) => Promise<T>): Promise<T> {
  const current = new Step(name);
  const reportEnd = settings.reportsSteps ? reportStart(current) : undefined;
  unfinished.add(current);
  return new Promise<T>((resolve) => resolve(work(current))).finally(() => {
    unfinished.delete(current);
    reportEnd?.();
  });
}

function reportStart(current: Step): (() => void) | undefined {
  const stack = projectFramesIn(current.stack);
  if (stack === '') return undefined;
  const [step, since] = [++reportedSteps, now()];
  send({ type: 'step-start', step, name: current.name, stack });
  return () => send({ type: 'step-end', step, duration: Math.max(0, now() - since) });
}

export function unfinishedStep(): Step | undefined {
  return Array.from(unfinished)[0];
}

export function cancelSteps(): void {
  for (const each of unfinished) each.cancelled = true;
  unfinished.clear();
}
