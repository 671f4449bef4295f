// Runs one of tape's tests, and turns its events into a report.
import type { RunningTest, TestReport } from 'react-native-insitu';
import { turns, type TapeResult, type TapeTest } from './realTape.ts';

/** So that tape's own timeout, which names the test, comes before ours. */
const MARGIN_MS = 1_000;
const WITH_DIFF = /^(equal|deep(Loose)?Equal|looseEqual|ok|notOk)$/;

export function runTapeTest(top: TapeTest, running: RunningTest, onFailure: () => void): Promise<void> {
  const open = new Map<TapeTest, TestReport>();
  let isAborted = false;
  turns.defer = (callback) => running.defer(callback);

  function watch(test: TapeTest, report: TestReport, onEnd: () => void): void {
    const { run, timeoutAfter } = test;
    test.timeoutAfter = (ms) => {
      timeoutAfter.call(test, ms);
      running.extendTimeout(ms + MARGIN_MS);
    };
    // In Node a throw ends the process.
    test.run = () => {
      if (isAborted) return;
      try {
        run.call(test);
      } catch (error) {
        report.fail(error);
        test._plan = undefined;
        if (!test.calledEnd) test.end();
      }
    };
    test.on('prerun', () => {
      open.set(test, report);
      if (test._skip) report.skip(reasonOf(test._skip));
      else if (test._todo) report.skip(['TODO', reasonOf(test._todo)].filter(Boolean).join(': '));
    });
    test.on('result', (result) => {
      if (typeof result === 'string') console.log(`# ${result}`);
      else if (!result.ok && !result.todo) {
        report.fail(errorOf(result));
        onFailure();
      }
    });
    test.on('test', (child) => {
      const subtest = report.subtest(child.name);
      child.on('prerun', () => subtest.start());
      // tape checks the plan just after it says `end`.
      watch(child, subtest, () => void Promise.resolve().then(() => subtest.end()));
    });
    test.on('end', () => {
      open.delete(test);
      onEnd();
    });
  }

  running.onAbort(() => {
    // If it wakes, its remaining subtests must not run during the next test.
    isAborted = true;
    for (const [test, report] of Array.from(open).reverse()) {
      if (test._plan !== undefined && test.assertCount < test._plan)
        report.fail(placeless(`It planned ${test._plan} assertions, and made ${test.assertCount}.`));
      // What `t.capture` replaced must not stay so.
      for (const teardown of test._teardown?.splice(0) ?? []) void teardown();
    }
  });

  return new Promise((resolve) => {
    watch(top, running, () => running.defer(resolve));
    top.run();
  });
}

function reasonOf(option: unknown): string | undefined {
  return typeof option === 'string' ? option : undefined;
}

/** Insitu shows such an error at its test. */
function placeless(message: string): Error {
  return Object.assign(new Error(message), { name: 'AssertionError', stack: '' });
}

/** Called inside the assertion, so the stack holds its line. */
function errorOf({ name, operator = '', actual, expected, error }: TapeResult): unknown {
  // What an async test threw, and what was given to `t.error`, has a place of its own.
  if (operator === 'error' && error instanceof Error && String(error) === name) return error;
  const isPlan = name === 'plan != count';
  const wanted = operator === 'throws' && expected instanceof RegExp ? `: ${String(expected)}` : '';
  const failure = new Error(
    isPlan
      ? `It planned ${String(expected)} assertions, and made ${String(actual)}.`
      : `${String(name)}${wanted}`,
  );
  const cause = error instanceof Error && error.message !== failure.message && !isPlan ? error : undefined;
  const values = WITH_DIFF.test(operator) ? { actual, expected } : {};
  return Object.assign(failure, { name: 'AssertionError', cause }, values);
}
