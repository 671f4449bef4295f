// Judges one snapshot. The engine has sent those in the `.snap` file, and writes what we tell it to.
import { send } from '../../connection.ts';
import { currentTest, type CurrentTest } from '../../runner/currentTest.ts';
import { settings } from '../../settings.ts';
import { projectFramesIn } from '../../stacks.ts';
import { withoutIndentation } from './serialize.ts';

export interface Call {
  matcher: string;
  stack: string;
  /** The hint of a stored snapshot, or the text of an inline one. */
  argument: string | undefined;
  hasProperties: boolean;
}

/** For each try at a test: how many snapshots it has taken under each name. */
const counts = new WeakMap<CurrentTest, Map<string, number>>();
/** For one file: by call, what an inline snapshot has been so far, and in which try. */
let inlineTexts = new Map<string, { text: string; test: CurrentTest | undefined }>();

export function forgetInlineSnapshots(): void {
  inlineTexts = new Map();
}

export function compareStored(text: string, call: Call): void {
  const test = currentTest();
  const { stored, unreadable } = settings.snapshots;
  if (!test) throw new Error(`${call.matcher}() is named after its test, so it has to be called in one.`);
  if (unreadable !== undefined) throw new Error(unreadable);

  const title = call.argument ? `${test.name()}: ${call.argument}` : test.name();
  const name = title.replace(/\r/g, '\\r').replace(/\n/g, '\\n');
  const taken = counts.get(test) ?? new Map<string, number>();
  const count = (taken.get(name) ?? 0) + 1;
  counts.set(test, taken.set(name, count));
  const key = `${name} ${count}`;

  const expected = stored.find(([each]) => each === key)?.[1];
  const isWritten = expected !== text && mayWrite(expected);
  // One that is meant to fail passes without reaching its later snapshots, which are not obsolete for that.
  if (!test.isFailing) send({ type: 'snapshot', key, text: isWritten ? text : undefined, stack: '' });
  if (expected !== text && !isWritten) fail(`The snapshot \`${key}\``, { expected, actual: text }, call);
}

export function compareInline(text: string, call: Call): void {
  const { argument, stack, hasProperties } = call;
  const expected = argument === undefined ? undefined : withoutIndentation(argument);
  const [site = ''] = projectFramesIn(stack).split('\n');
  const test = currentTest();
  const earlier = inlineTexts.get(site);
  const isRetry = earlier !== undefined && earlier.test !== test && earlier.test?.name() === test?.name();
  inlineTexts.set(site, { text, test });

  const isWritten = (expected !== text || (isRetry && earlier.text !== text)) && mayWrite(expected);
  if (earlier && earlier.text !== text && !isRetry && mayWrite(expected)) {
    // What the earlier call has asked for would fail this one.
    throw new Error(
      `${call.matcher}() got different values at one place, which can hold only one. Use toMatchSnapshot().`,
    );
  }
  if (isWritten) send({ type: 'snapshot', text, stack, hasProperties });
  else if (expected !== text) fail('The inline snapshot', { expected, actual: text }, call);
}

function mayWrite(expected: string | undefined): boolean {
  const { writes } = settings.snapshots;
  // A test that is meant to fail shows what is wrong.
  return !currentTest()?.isFailing && (writes === 'all' || (writes === 'new' && expected === undefined));
}

/** As in Jest the test goes on, so that an update changes no snapshot whose difference was not shown. */
function fail(
  subject: string,
  { expected, actual }: { expected: string | undefined; actual: string },
  { stack }: Call,
): void {
  const test = currentTest();
  const message =
    expected === undefined
      ? `${subject} is not there, and is not written ${test?.isFailing ? 'by it.failing' : 'in CI. Run with --update, and commit it'}.`
      : `${subject} does not match. If the change is right, run with --update, or choose Update Snapshots in the editor.`;
  const error = Object.assign(new Error(message), {
    name: 'AssertionError',
    stack: `AssertionError: ${message}\n${stack}`,
    expected: expected ?? '',
    actual,
    isSnapshot: !test?.isFailing,
  });
  if (test) test.record(error);
  else throw error;
}
