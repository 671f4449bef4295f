import { Text } from 'react-native';
import { by, element, expect, it, render } from 'react-native-insitu';
import test from 'tape';

const ran: string[] = [];

test('ends when it is told to', (t) => {
  t.deepEqual({ a: [1, new Map([[2, 3]])] }, { a: [1, new Map([[2, 3]])] });
  t.throws(() => JSON.parse('{') as unknown, SyntaxError);
  setTimeout(() => {
    ran.push('told');
    t.end();
  }, 5);
});

test('ends when its plan is met', (t) => {
  t.plan(2);
  t.pass();
  setTimeout(() => t.equal(ran.push('planned'), 2), 5);
});

test('renders, and ends with its promise', async (t) => {
  await render(<Text>Hello</Text>);
  await expect(element(by.text('Hello'))).toBeVisible();
  t.teardown(() => void ran.push('teardown'));
});

test('has subtests', (t) => {
  t.test('outer', (outer) => {
    outer.test('inner', async () => {
      ran.push(await Promise.resolve('inner'));
    });
  });
  for (const name of ['first', 'second']) {
    t.test(name, (each) => {
      ran.push(name);
      each.end();
    });
  }
});

test('goes on after an assertion that is still to do', (t) => {
  t.equal(1, 2, 'not yet', { todo: true });
  t.end();
});

it("shares a file with mocha's tests, and leaves no global of Node's behind", () => {
  expect(ran).toEqual(['told', 'planned', 'teardown', 'inner', 'first', 'second']);
  expect('__dirname' in globalThis).toBe(false);
});
