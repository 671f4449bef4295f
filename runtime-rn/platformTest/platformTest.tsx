// RNTester's PlatformTest: a component that checks the platform, and is worked by `drive` or by a person.
import { isValidElement } from 'react';
import { step } from '../elements/step.ts';
import { untilResumed, withoutDeadline } from '../inspect/hold.ts';
import { defineTest } from '../runner/defineTest.ts';
import { refuseUnknownKeys } from '../screenshots/options.ts';
import { settings } from '../settings.ts';
import { currentStack } from '../stacks.ts';
import { render } from '../stage/render.ts';
import type { PlatformTest, PlatformTestOptions } from '../types/platformTest.ts';
import type { RunningTest } from '../types/runner.ts';
import { ManualScreen } from './ManualScreen.tsx';
import { Results } from './results.ts';

const ASYNC_TIMEOUT = 10_000;
const UNATTENDED = 'it needs a person: run it from the editor or in a terminal, or give it `drive`';

function declare(options: PlatformTestOptions, modifier?: 'skip' | 'only'): void {
  requireOptions(options);
  const { title, drive } = options;
  const declaredAt = currentStack();
  defineTest({ title, modifier }, async (test) => {
    if (!drive && !settings.attended) {
      test.skip(UNATTENDED);
      return;
    }
    const results = new Results(test, drive ? ASYNC_TIMEOUT : Infinity);
    test.onAbort(() => results.close());
    try {
      await (drive ? runDriven(options, results) : runManual(options, results, declaredAt));
    } finally {
      results.close();
    }
    requireResults(test, results);
  });
}

async function runDriven(
  { component: Component, drive }: PlatformTestOptions,
  results: Results,
): Promise<void> {
  await render(<Component harness={results.harness} />);
  await drive?.();
  await step('platformTest()', async (current) => {
    // The last action may have started work, such as a measurement, that reports when it ends.
    await current.idle();
    while (results.isPending) {
      await new Promise<void>((resolve) => results.subscribe(resolve));
      await current.settle();
    }
  });
}

async function runManual(options: PlatformTestOptions, results: Results, stack: string): Promise<void> {
  const { description, instructions = [] } = options;
  let finish = (): void => undefined;
  const finished = new Promise<void>((resolve) => (finish = resolve));
  const text = [description, ...instructions.map((each, index) => `${index + 1}. ${each}`)];
  await render(<ManualScreen {...options} results={results} onFinish={finish} />);
  await step('platformTest()', (current) =>
    withoutDeadline(() =>
      Promise.race([
        finished,
        untilResumed(current, text.filter(Boolean).join('\n') || 'Work it on the device.', stack),
      ]),
    ),
  );
}

/** A test that checked nothing has not passed. */
function requireResults(test: RunningTest, { rows }: Results): void {
  if (rows.length === 0)
    throw new Error(
      'The component reported no result. It must call harness.test() or harness.useAsyncTest().',
    );
  if (rows.every(({ status }) => status === 'skipped')) test.skip('all of its results are skipped');
}

function requireOptions(options: unknown): void {
  const { title, description, instructions, component, drive } = Object(options) as Record<string, unknown>;
  if (typeof title !== 'string')
    throw new TypeError('platformTest() needs an object with a title and a component.');
  const call = `platformTest('${title}')`;
  refuseUnknownKeys(options as object, ['title', 'description', 'instructions', 'component', 'drive'], call);
  const isText = (value: unknown): boolean => typeof value === 'string';
  const wanted = [
    (Object(component) !== component || isValidElement(component)) && 'a component, as in `component: Swipe`',
    description !== undefined && !isText(description) && 'a description that is a string',
    instructions !== undefined &&
      !(Array.isArray(instructions) && instructions.every(isText)) &&
      'instructions that are a list of strings',
    drive !== undefined && typeof drive !== 'function' && 'a function as `drive`',
  ].find(Boolean);
  if (wanted) throw new TypeError(`${call} needs ${wanted}.`);
}

export const platformTest: PlatformTest = Object.assign((options: PlatformTestOptions) => declare(options), {
  skip: (options: PlatformTestOptions) => declare(options, 'skip'),
  only: (options: PlatformTestOptions) => declare(options, 'only'),
});
