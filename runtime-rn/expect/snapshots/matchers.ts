import { chai, equals, iterableEquality, subsetEquality } from '@vitest/expect';
import { ViewLocator, queryOf } from '../../elements/locator.ts';
import { step } from '../../elements/step.ts';
import { currentStack, framesOf } from '../../stacks.ts';
import { compareInline, compareStored, type Call } from './compare.ts';
import { serialize, withProperties } from './serialize.ts';
import { treeOf } from './tree.ts';

type Matcher = (this: object, ...args: unknown[]) => Promise<void> | undefined;

const flag = (assertion: object, name: string): unknown => chai.util.flag(assertion, name);

function matcher(name: string): Matcher {
  const compare = name.includes('Inline') ? compareInline : compareStored;
  const isForError = name.startsWith('toThrow');

  return function (...args) {
    if (flag(this, 'negate')) throw new TypeError(`${name}() cannot be used with .not.`);
    const hasProperties = !isForError && typeof args[0] === 'object';
    const [properties, argument] = hasProperties ? args : [undefined, ...args];
    if (properties === null || (argument !== undefined && typeof argument !== 'string'))
      throw new TypeError(
        `${name}() takes a string${isForError ? '' : ', after an optional object of matchers'}.`,
      );
    // After `.resolves`, only the error that it made has the caller's line.
    const awaited = flag(this, 'error') as Error | undefined;
    const call: Call = {
      matcher: name,
      stack: awaited ? framesOf(awaited) : currentStack(),
      argument,
      hasProperties,
    };

    const subject = flag(this, 'object');
    if (subject instanceof ViewLocator) {
      if (hasProperties || isForError)
        throw new TypeError(
          `${name}() cannot be used like this on a locator, which takes no property matchers and throws no error. Use toMatchSnapshot().`,
        );
      const query = queryOf(subject, name);
      return step(`expect(${query.toString()}).${name}()`, async (current) => {
        const view = await current.until(() => query.findOne(), { idle: true });
        compare(serialize(treeOf([view], { keepsRoots: true })), call);
      });
    }
    const value = isForError ? messageThrownBy(subject, name, flag(this, 'promise') === 'rejects') : subject;
    compare(serialize(hasProperties ? matched(value, properties, name) : value), call);
    return undefined;
  };
}

function matched(value: unknown, properties: unknown, name: string): unknown {
  if (typeof value === 'object' && equals(value, properties, [iterableEquality, subsetEquality]))
    return withProperties(value, properties);
  const error = new Error(`${name}(): the value does not match the properties that were given.`);
  throw Object.assign(error, {
    name: 'AssertionError',
    expected: withProperties(value, properties),
    actual: value,
  });
}

function messageThrownBy(subject: unknown, name: string, isRejection: boolean): unknown {
  const messageOf = (error: unknown): unknown =>
    (error as Partial<Error> | null | undefined)?.message ?? error;
  if (isRejection) return messageOf(subject);
  if (typeof subject !== 'function')
    throw new TypeError(`${name}() needs a function, but got ${typeof subject}.`);
  try {
    (subject as () => unknown)();
  } catch (error) {
    return messageOf(error);
  }
  throw Object.assign(new Error(`${name}(): the function did not throw.`), { name: 'AssertionError' });
}

export const snapshotMatchers = Object.fromEntries(
  [
    'toMatchSnapshot',
    'toMatchInlineSnapshot',
    'toThrowErrorMatchingSnapshot',
    'toThrowErrorMatchingInlineSnapshot',
  ].map((name) => [name, matcher(name)]),
);
