import type { Runnable } from 'mocha/lib/runnable.js';
import { Runner } from 'mocha/lib/runner.js';
import type { Suite } from 'mocha/lib/suite.js';
import type { Test } from 'mocha/lib/test.js';
import { now } from '../clock.ts';
import { send } from '../connection.ts';
import { cancelSteps, unfinishedStep } from '../elements/step.ts';
import { resetAssertionCount, unawaitedAssertion, wrongAssertionCount } from '../expect/expect.ts';
import { pictureFailure } from '../inspect/failurePicture.ts';
import { platform } from '../platform/platform.ts';
import { hasHooks, runHooks } from '../plugins/plugins.ts';
import type { WireError } from '../protocol.ts';
import { resetScreenshots } from '../screenshots/match.ts';
import { clearAfterTest } from '../stage/render.ts';
import { currentContent } from '../stage/Stage.tsx';
import { clipErrors } from './clip.ts';
import type { Collection } from './collection.ts';
import { setCurrentTest } from './currentTest.ts';
import { DefinedAttempt } from './defineTest.ts';
import { toWireError } from './errors.ts';
import { markLeftovers } from './leftovers.ts';
import { renewLogBudget } from './logBudget.ts';
import { currentRunnable, markEnded, markRunning } from './running.ts';

/** One try at a test, from its first `beforeEach` to our clean-up. */
interface Attempt {
  test: Test;
  startedAt: number;
  errors: WireError[];
  willRetry: boolean;
  /** What a test of another runner reports for itself. */
  defined: DefinedAttempt;
  /** A plugin could not prepare for it. */
  isBlocked?: boolean;
  isPictured?: boolean;
}

interface RunnerOptions {
  bail: boolean;
  /** What the last test renders is left on the screen. */
  keep: boolean;
  onFileError(error: WireError): void;
}

/** Tells mocha of a failure whose errors the attempt already holds. */
const RECORDED = new Error('The test failed.');
const CLEAN_UP_TIMEOUT = 10_000;

// We yield to the event loop once per test, so mocha need not between its steps.
Runner.immediately = (callback) => void Promise.resolve().then(callback);

/** mocha's runner, made to give each test exactly one result, and only once its hooks and clean-up are over. */
export class FileRunner extends Runner {
  private readonly collection: Collection;
  private readonly options: RunnerOptions;
  private readonly finished = new Set<number>();
  private readonly hookFailures = new Map<Suite, WireError>();
  private attempt: Attempt | undefined;

  constructor(collection: Collection, options: RunnerOptions) {
    super(collection.root);
    this.collection = collection;
    this.options = options;
    // Each plugin's hook has a deadline of its own.
    if (hasHooks('test.before'))
      collection.root.beforeEach('plugins', () => this.runPluginsBefore()).timeout(0);
    if (hasHooks('test.after')) collection.root.afterEach('plugins', () => this.runPluginsAfter()).timeout(0);
    collection.root.afterEach('clean-up', () => this.endAttempt()).timeout(CLEAN_UP_TIMEOUT);

    this.on('hook', markRunning);
    this.on('hook end', markEnded);
    this.on('test', (test) => this.startAttempt(test));
    this.on('retry', () => this.attempt && (this.attempt.willRetry = true));
    this.on('pending', (test) => this.attempt ?? this.report(test, 'skipped'));
    this.on('suite end', (suite) => this.failAbandonedTests(suite));
  }

  /** Fails the test under way, if there is one, without waiting for its function to end. */
  interrupt(error: WireError): boolean {
    const { attempt } = this;
    if (!attempt) return false;
    attempt.errors.push(error);
    if (currentRunnable() === attempt.test) {
      attempt.test.callback?.(RECORDED);
      attempt.test.timedOut = true;
    }
    return true;
  }

  override runTest(done: (error?: unknown) => void): void {
    const { attempt, test } = this;
    if (attempt?.isBlocked) return done(RECORDED);
    const dropOwnTimers = markLeftovers();
    const fromHooks = attempt?.errors.length ?? 0;
    markRunning(test);
    super.runTest((thrown) => {
      markEnded();
      attempt?.errors.push(...attempt.defined.close());
      // mocha's `this.skip()` works by throwing.
      if (!test.pending) attempt?.errors.push(...errorsOfBody(thrown));
      cancelSteps();
      // A test that was cut short would wake from its sleep and act on the next one's screen.
      const wasCutShort = thrown === RECORDED || attempt?.errors.some(({ kind }) => kind === 'timeout');
      if (wasCutShort && !currentContent()?.isApp) dropOwnTimers();
      // Before mocha decides on a retry.
      void platform()
        .flushRejections()
        .then(() => {
          if (attempt && !test.pending && this.collection.isExpectedToFail(test))
            attempt.errors.push(...reversed(attempt.errors.splice(fromHooks)));
        })
        .then(() => (test.currentRetry() < test.retries() ? undefined : this.pictureIfFailed()))
        .then(() => done(attempt?.errors.length ? RECORDED : undefined));
    });
  }

  override fail(runnable: Runnable, thrown: unknown): void {
    if (thrown === RECORDED) return;
    const hook = this.collection.hookOf(runnable);
    if (!hook) {
      // A second call of done(), or our own clean-up.
      const error = toWireError(thrown);
      if (runnable === this.attempt?.test) this.attempt.errors.push(error);
      else this.options.onFileError(error);
      return;
    }

    markEnded();
    const [cause = toWireError(thrown)] = errorsOfBody(thrown);
    cancelSteps();
    const error: WireError = {
      ...cause,
      kind: 'hook',
      message: `${hook.name} hook failed: ${cause.message}`,
      declaredAt: hook.stack,
    };
    if (hook.type === 'afterAll' || (hook.type !== 'beforeAll' && !this.attempt))
      this.options.onFileError(error);
    if (!this.hookFailures.has(runnable.parent)) this.hookFailures.set(runnable.parent, error);
    if (this.attempt) {
      this.attempt.errors.push(error);
      this.attempt.willRetry = false;
    }
    if (this.options.bail) this.abort();
  }

  private startAttempt(test: Test): void {
    const defined = new DefinedAttempt({
      mayRetry: test.currentRetry() < test.retries(),
      onLateError: (error) =>
        this.attempt?.test === test ? this.attempt.errors.push(error) : this.options.onFileError(error),
    });
    this.attempt = { test, defined, startedAt: now(), errors: [], willRetry: false };
    const { collection, attempt } = this;
    setCurrentTest({
      name: () => collection.nameOf(test),
      isFailing: collection.isExpectedToFail(test),
      record: (error) => attempt.errors.push(toWireError(error)),
    });
    renewLogBudget('test');
    resetAssertionCount();
    resetScreenshots();
    if (test.currentRetry() === 0) send({ type: 'test-start', node: this.collection.indexOf(test) });
  }

  private async runPluginsBefore(): Promise<void> {
    const { attempt } = this;
    if (!attempt) return;
    const errors = await runHooks('test.before', titlesOf(attempt.test));
    attempt.errors.push(...errors);
    attempt.isBlocked = errors.length > 0;
  }

  private async runPluginsAfter(): Promise<void> {
    const { attempt } = this;
    attempt?.errors.push(
      ...(await runHooks('test.after', { ...titlesOf(attempt.test), status: statusOf(attempt) })),
    );
  }

  private async endAttempt(): Promise<void> {
    cancelSteps();
    const isLastTry = this.attempt?.willRetry === false;
    if (isLastTry) await this.pictureIfFailed();
    if (!(this.options.keep && isLastTry && this.finished.size + 1 === this.total)) await clearAfterTest();
    await platform().flushRejections();
    const { attempt } = this;
    this.attempt = undefined;
    setCurrentTest(undefined);
    renewLogBudget('test');
    if (!attempt || attempt.willRetry) return;

    const { test, errors, startedAt } = attempt;
    const status = statusOf(attempt);
    attempt.defined.release();
    const reason = status === 'skipped' ? attempt.defined.skipReason : undefined;
    this.report(test, status, { errors, reason, duration: Math.max(0, now() - startedAt) });
    if (status === 'failed' && this.options.bail) this.abort();
  }

  private async pictureIfFailed(): Promise<void> {
    const { attempt } = this;
    if (!attempt || attempt.errors.length === 0 || attempt.isPictured) return;
    attempt.isPictured = true;
    await pictureFailure(attempt.errors);
  }

  /** After a hook fails, mocha leaves its suite without a word about the tests that were still to come. */
  private failAbandonedTests(suite: Suite): void {
    const failure = this.hookFailures.get(suite);
    if (!failure) return;
    suite.eachTest((test) => this.report(test, 'failed', { errors: [failure], duration: 0 }));
  }

  private report(
    test: Test,
    status: 'passed' | 'failed' | 'skipped',
    details: { errors: WireError[]; duration: number; reason?: string } = { errors: [], duration: 0 },
  ): void {
    const node = this.collection.indexOf(test);
    if (this.finished.has(node)) return;
    this.finished.add(node);
    send({
      type: 'test-end',
      node,
      status,
      retries: test.currentRetry(),
      ...details,
      errors: clipErrors(details.errors),
    });
  }
}

const missingAwaits = new WeakSet<WireError>();

function missingAwait(error: WireError): WireError {
  missingAwaits.add(error);
  return error;
}

/** The errors of an `it.failing`, from those of its function. A timeout or a missing `await` shows nothing about the bug that it is for. */
function reversed(errors: WireError[]): WireError[] {
  if (errors.length > 0)
    return errors.filter((error) => error.kind === 'timeout' || missingAwaits.has(error));
  const message = 'The test is marked it.failing, but it passed. If its bug is mended, remove `.failing`.';
  return [{ kind: 'assertion', message, stack: '' }];
}

function statusOf({ test, errors }: Attempt): 'passed' | 'failed' | 'skipped' {
  return errors.length > 0 ? 'failed' : test.isPending() ? 'skipped' : 'passed';
}

function titlesOf(test: Test): { title: string; ancestorTitles: string[] } {
  return { title: test.title, ancestorTitles: test.titlePath().slice(0, -1) };
}

/** What is wrong when the function of a test or hook has ended, with this error or with none. */
function errorsOfBody(thrown: unknown): WireError[] {
  if (thrown === RECORDED) return [];
  const step = unfinishedStep();
  if (thrown !== undefined) {
    const error = toWireError(thrown);
    if (error.kind !== 'timeout' || !step) return [error];
    return [
      {
        ...error,
        message: error.message.replace(/ Is a .*/, () => ` It was waiting for ${step.name}.`),
        stack: step.stack,
      },
    ];
  }
  if (step) {
    const message = `The test ended before ${step.name} did. Put \`await\` before it.`;
    return [missingAwait({ kind: 'error', message, stack: step.stack })];
  }
  const unawaited = unawaitedAssertion();
  if (unawaited !== undefined) return [missingAwait(toWireError(unawaited))];
  const wrongCount = wrongAssertionCount();
  return wrongCount ? [wrongCount] : [];
}
