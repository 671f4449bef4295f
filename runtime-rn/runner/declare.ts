import type { HookType } from 'mocha/lib/suite.js';
import type { Describe, Hook, It } from '../types/declare.ts';
import { openCollection, type Modifier } from './collection.ts';
import { formatTitle, rowsOf } from './each.ts';
import { readArguments } from './options.ts';

type Body = (this: unknown, ...args: unknown[]) => unknown;
type Declare = (title: unknown, ...args: unknown[]) => unknown;

/** As in Jest, a function or class can stand for its name. */
function titleOf(title: unknown): string {
  return typeof title === 'function' ? title.name : String(title);
}

function requireFunction(body: unknown, call: string): asserts body is Body {
  if (typeof body !== 'function') throw new TypeError(`${call} needs a function, but got ${typeof body}.`);
  // Calling it would run none of its code, and pass.
  if (body.constructor.name === 'GeneratorFunction')
    throw new TypeError(`${call} cannot take a generator. Make it async.`);
}

function suiteDeclarer(modifier?: Modifier): Declare {
  return (title, ...args) => {
    const call = `describe('${titleOf(title)}')`;
    const { tags, body } = readArguments(args, call);
    requireFunction(body, call);
    return openCollection('describe').addSuite(titleOf(title), modifier, body, tags);
  };
}

function testDeclarer(modifier?: Modifier, { isFailing } = { isFailing: false }): Declare {
  return (title, ...args) => {
    const call = `it('${titleOf(title)}')`;
    const { tags, body, timeout } = readArguments(args, call);
    if (body !== undefined || isFailing) requireFunction(body, call);
    // A test with no function is mocha's way to write a todo.
    const test = openCollection('it').addTest(
      titleOf(title),
      body || modifier === 'skip' ? modifier : 'todo',
      body,
      tags,
    );
    if (isFailing) openCollection('it').expectToFail(test);
    if (timeout !== undefined) test.timeout(timeout);
    return test;
  };
}

function withEach(declare: Declare, { offersDone }: { offersDone: boolean }): Declare {
  const each =
    (table: unknown, ...cells: unknown[]) =>
    (title: unknown, ...args: unknown[]): void => {
      const call = `each(...)('${titleOf(title)}')`;
      const { tags, body, timeout } = readArguments(args, call);
      requireFunction(body, call);
      rowsOf(table, cells).forEach((row, index) => {
        // mocha tells a test that takes `done` by its number of parameters.
        const bound: Body =
          offersDone && body.length > row.length
            ? function (done) {
                return body.call(this, ...row, done);
              }
            : function () {
                return body.apply(this, row);
              };
        declare(formatTitle(titleOf(title), row, index), { tags }, bound, timeout);
      });
    };
  return Object.assign(declare, { each });
}

function withModifiers(declarer: (modifier?: Modifier) => Declare): Declare {
  return Object.assign(declarer(), { skip: declarer('skip'), only: declarer('only') });
}

function testsDeclarer(modifier?: Modifier): Declare {
  return Object.assign(withEach(testDeclarer(modifier), { offersDone: true }), {
    failing: withEach(testDeclarer(modifier, { isFailing: true }), { offersDone: true }),
  });
}

function hookDeclarer(type: HookType, name: string = type): Hook {
  return (...args: unknown[]) => {
    const title = typeof args[0] === 'string' ? (args.shift() as string) : '';
    const [body, timeout] = args;
    requireFunction(body, `${name}()`);
    const hook = openCollection(name).addHook({ type, name }, title, body);
    if (typeof timeout === 'number') hook?.timeout(timeout);
  };
}

export const describe = withModifiers((modifier) =>
  withEach(suiteDeclarer(modifier), { offersDone: false }),
) as Describe;

export const it = Object.assign(withModifiers(testsDeclarer), {
  concurrent(): never {
    throw new Error('it.concurrent() is not available in Insitu: tests share one screen. Use it().');
  },
  todo(title: string): void {
    testDeclarer()(title);
  },
}) as unknown as It;

export const before: Hook = hookDeclarer('beforeAll', 'before');
export const after: Hook = hookDeclarer('afterAll', 'after');
export const beforeAll: Hook = hookDeclarer('beforeAll');
export const afterAll: Hook = hookDeclarer('afterAll');
export const beforeEach: Hook = hookDeclarer('beforeEach');
export const afterEach: Hook = hookDeclarer('afterEach');
