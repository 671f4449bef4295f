// Tests of other runners, which report for themselves: several failures, a reason to skip, and subtests.
import { now, startTimer } from '../clock.ts';
import { send } from '../connection.ts';
import type { AppMessage, WireError } from '../protocol.ts';
import { currentStack } from '../stacks.ts';
import type { TestContext } from '../types/declare.ts';
import type { DefineTest, RunningTest, Subtest, TestReport } from '../types/runner.ts';
import { clipErrors } from './clip.ts';
import { openCollection } from './collection.ts';
import { toWireError } from './errors.ts';

/** Where a try at a test reports to. */
interface Outlet {
  /** A try that may be repeated holds its subtests back, so that each gets one result. */
  mayRetry: boolean;
  /** For a failure of a test or subtest that already has its result. */
  onLateError(error: WireError): void;
}

/** What a test or subtest has reported. */
class Report {
  readonly errors: WireError[] = [];
  readonly children: Report[] = [];
  skipped: { reason: string | undefined } | undefined;
  hasEnded = false;
  /** Ends a subtest, with those inside it. */
  end: (() => void) | undefined;

  close(): void {
    for (const child of this.children.filter(({ hasEnded }) => !hasEnded)) {
      child.errors.push({ kind: 'error', message: 'It had not ended when its test did.', stack: '' });
      child.end?.();
    }
    const failed = this.children.filter(({ errors }) => errors.length > 0).length;
    if (failed > 0) {
      const message = `${failed} of ${this.children.length} ${this.children.length === 1 ? 'subtest' : 'subtests'} failed.`;
      this.errors.push({ kind: 'assertion', message, stack: '' });
    }
    this.hasEnded = true;
  }
}

/** One try at a test. */
export class DefinedAttempt {
  private readonly outlet: Outlet;
  private readonly report = new Report();
  private readonly held: AppMessage[] = [];
  private readonly abortListeners: (() => void)[] = [];
  private subtests = 0;
  private isRunning = false;
  private wasAborted = false;

  constructor(outlet: Outlet) {
    this.outlet = outlet;
    current = this; // eslint-disable-line @typescript-eslint/no-this-alias -- mocha calls the test's function
  }

  get skipReason(): string | undefined {
    return this.report.skipped?.reason;
  }

  async run(body: (test: RunningTest) => unknown, context: TestContext): Promise<void> {
    const startedAt = now();
    this.isRunning = true;
    try {
      await body({
        ...this.handleOf(this.report),
        defer: (callback) => startTimer(callback, 0),
        onAbort: (listener) => this.abortListeners.push(listener),
        extendTimeout: (ms) => {
          const needed = Math.ceil(now() - startedAt + ms);
          const limit = this.report.hasEnded ? 0 : context.timeout();
          if (limit !== 0 && needed > limit) context.timeout(needed);
        },
      });
    } finally {
      this.isRunning = false;
    }
    if (this.report.hasEnded) return;
    this.report.close();
    if (this.report.skipped && this.report.errors.length === 0) context.skip();
  }

  /** When mocha is done with the test's function. Returns the failures that it has reported. */
  close(): WireError[] {
    const { report } = this;
    for (const listener of this.isRunning ? this.abortListeners : []) {
      try {
        listener();
      } catch (error) {
        report.errors.push(toWireError(error));
      }
    }
    this.wasAborted = this.isRunning;
    if (!report.hasEnded) report.close();
    return report.errors;
  }

  /** When it is known that this try counts. */
  release(): void {
    this.held.splice(0).forEach(send);
  }

  private handleOf(report: Report, id?: number): TestReport {
    return {
      fail: (thrown) => {
        if (!report.hasEnded) report.errors.push(toWireError(thrown));
        // What is left of a test that was cut short must not fail the next.
        else if (!this.wasAborted)
          this.outlet.onLateError(toWireError(thrown, { kind: 'error', lead: 'After its test had ended' }));
      },
      skip: (reason) => (report.skipped = { reason: typeof reason === 'string' ? reason : undefined }),
      subtest: (title) => this.addSubtest(title, report, id),
    };
  }

  private addSubtest(title: unknown, parent: Report, parentId: number | undefined): Subtest {
    if (typeof title !== 'string') throw new TypeError('subtest() needs a title.');
    const report = new Report();
    const id = this.subtests++;
    let startedAt = now();
    const end = (): void => {
      if (report.hasEnded) return;
      report.close();
      const { errors, skipped } = report;
      const status = errors.length > 0 ? 'failed' : skipped ? 'skipped' : 'passed';
      const duration = Math.max(0, now() - startedAt);
      this.tell({
        type: 'subtest-end',
        id,
        status,
        duration,
        errors: clipErrors(errors),
        reason: skipped?.reason,
      });
    };
    report.end = end;
    report.hasEnded = parent.hasEnded;
    if (!report.hasEnded) {
      parent.children.push(report);
      this.tell({ type: 'subtest', id, parent: parentId, title, stack: currentStack() });
    }
    return { ...this.handleOf(report, id), start: () => (startedAt = now()), end };
  }

  private tell(message: AppMessage): void {
    if (this.outlet.mayRetry) this.held.push(message);
    else send(message);
  }
}

let current: DefinedAttempt | undefined;

export const defineTest: DefineTest = (test, run) => {
  const { title, modifier } = Object(test) as Partial<typeof test>;
  if (typeof title !== 'string' || typeof run !== 'function')
    throw new TypeError("defineTest() needs { title: '...' } and a function.");
  if (![undefined, 'skip', 'only', 'todo'].includes(modifier))
    throw new TypeError(`defineTest('${title}') takes 'skip', 'only' or 'todo' as its modifier.`);
  openCollection('defineTest').addTest(title, modifier, function (this: TestContext) {
    return current?.run(run, this);
  });
};
