// What `import test from 'tape'` gives. The tests and their assertions are the project's own tape's; in place of its
// harness, which prints TAP and runs once in a process, they are handed to Insitu through its public API.
import { after, defineTest } from 'react-native-insitu';
import { Test, type TapeTest } from './realTape.ts';
import { runTapeTest } from './run.ts';

let failureListeners: (() => void)[] = [];

function declare(args: unknown[], forced?: 'skip' | 'only'): void {
  // tape takes these in any order.
  const title = args.find((each) => typeof each === 'string') || '(anonymous)';
  const { skip } = Object(args.find((each) => typeof each === 'object')) as { skip?: unknown };
  const hasBody = args.some((each) => typeof each === 'function');
  const modifier = skip || forced === 'skip' ? 'skip' : hasBody ? forced : 'todo';
  defineTest({ title, modifier }, (report) => {
    const test: TapeTest = new Test(...args);
    return runTapeTest(test, report, () => failureListeners.forEach((listener) => listener()));
  });
}

function refused(name: string): () => never {
  return () => {
    throw new Error(`tape.${name}() does not work in Insitu, which runs and reports the tests itself.`);
  };
}

const tape = (...args: unknown[]): void => declare(args);

module.exports = Object.assign(tape, {
  test: tape,
  Test,
  only: (...args: unknown[]) => declare(args, 'only'),
  skip: (...args: unknown[]) => declare(args, 'skip'),
  onFinish: (listener: () => void) => after(() => listener()),
  onFailure(listener: () => void) {
    failureListeners.push(listener);
    after(() => (failureListeners = []));
  },
  ...Object.fromEntries(
    ['createHarness', 'createStream', 'getHarness', 'run', 'wait'].map((name) => [name, refused(name)]),
  ),
});

declare const module: { exports: unknown };
