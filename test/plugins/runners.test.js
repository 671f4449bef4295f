// tape and platform tests, which both go through `defineTest`.
import assert from 'node:assert/strict';
import { runCli } from '../support/cli.js';
import { useEngine } from '../support/engine.js';
import { source, useProject } from '../support/project.js';
import { PLATFORM, TAPE } from './files.js';

describe('other runners', function () {
  this.timeout(240_000);
  const project = useProject({
    'insitu.config.json': JSON.stringify({ targets: { web: { platform: 'web' } } }),
    'tape.insitu.js': TAPE,
    'mocha.insitu.js': "it('is mocha', () => {});",
    'platform.insitu.jsx': PLATFORM,
  });
  const engine = useEngine(project);
  const run = (text, request) => {
    project.write({ 'case.insitu.jsx': text });
    return engine.run(['case.insitu.jsx'], request);
  };
  const placed = ({ failures }) => failures.map(({ location, message }) => `${location.line} ${message}`);
  const resultOf = ({ events }, title) =>
    events.find((event) => event.result && event.test.title === title).result;

  const CART = [
    'cart is empty at first: passed',
    'cart is empty: passed',
    'cart is later: skipped',
    'cart S: passed',
    'cart M: failed',
    'cart: failed',
  ];

  describe('tape', () => {
    it('ends its tests under fake timers, also if it is first loaded under them', async () => {
      const text = "jest.useFakeTimers();\nrequire('tape')('faked', (t) => { t.plan(1); t.pass(); });";
      assert.deepEqual((await run(text)).outcomes, ['faked: passed']);
    });

    it('runs beside mocha, with each failure at its line, and again in the same session', async () => {
      for (let round = 0; round < 2; round += 1) {
        const result = await engine.run(['tape.insitu.js', 'mocha.insitu.js']);
        assert.deepEqual(result.outcomes, [
          'is skipped: skipped',
          'adds: failed',
          ...CART,
          'is mocha: passed',
        ]);
        assert.deepEqual(placed(result), [
          '4 AssertionError: the sum',
          '5 AssertionError: should be strictly equal',
          '14 AssertionError: should be strictly equal',
          '9 1 of 4 subtests failed.',
        ]);
        assert.deepEqual(result.failures[0].diff, {
          expected: '{\n  "sum": 4,\n}',
          actual: '{\n  "sum": 3,\n}',
        });
        assert.equal(resultOf(result, 'is later').reason, 'no stock');
      }
    });

    it('runs the whole test for one of its subtests, by line, id or title', async () => {
      const path = 'tape.insitu.js';
      const byLine = await engine.run([{ path, line: 11 }]);
      assert.deepEqual(byLine.outcomes, CART);
      assert.deepEqual(
        byLine.tests.map(({ position }) => position.line),
        [11, 10, 13, 14, 14, 9],
      );
      assert.deepEqual((await engine.run([{ path, id: byLine.tests[3].id }])).outcomes, CART);
      assert.deepEqual((await engine.run([path], { text: 'empty at first' })).outcomes, CART);
    });

    it('lists tests and subtests, however it is imported', async () => {
      project.write({
        'case.insitu.jsx': source`
          const tape = require('tape');
          const { test: check } = require('tape');
          tape('a', { timeout: 5 }, (t) => t.test('b', () => {}));
          check.only((t) => /x/.test('no subtest'));
          tape.test('c', () => {});
        `,
      });
      const { stdout } = await runCli(project.root, ['list', 'case.insitu.jsx']);
      assert.deepEqual(stdout.match(/(?<=:)\d.*/g), ['3  a', '3  a › b', '4  (anonymous) (only)', '5  c']);
    });

    it('has only, todo, comments and onFinish', async () => {
      const { outcomes, logs } = await run(source`
        const test = require('tape');
        test('other', (t) => t.fail());
        test.only('alone', { todo: true }, (t) => { t.comment('note'); t.fail(); t.end(); });
        test.onFinish(() => console.log('finished'));
      `);
      assert.deepEqual([...outcomes, ...logs], ['other: skipped', 'alone: skipped', '# note', 'finished']);
    });

    it('never passes a test that breaks its plan, throws or does not end', async () => {
      const result = await run(source`
        import test from 'tape';
        const thing = { name: () => 'real' };
        describe('', function () {
          this.timeout(300);
          test('too few', (t) => { t.plan(2); t.capture(thing, 'name'); t.pass(); });
        });
        describe('', () => {
          test('ends early', (t) => { t.plan(1); t.end(); });
          test('too many', (t) => { t.plan(1); t.pass(); t.pass(); });
          test('throws', () => { throw new Error('sync'); });
          test('rejects', async () => { throw new Error('async'); });
          test('own timeout', { timeout: 20 }, () => {});
          test('is tidy', async (t) => t.equal(thing.name(), 'real'));
          test('is late', (t) => { t.end(); globalThis.late = t; });
          it('is not to blame', () => { globalThis.late.fail('late'); delete globalThis.late; });
        });
      `);
      const statuses = result.outcomes.map((each) => each.split(': ')[1]);
      assert.deepEqual(statuses, [...Array(6).fill('failed'), 'passed', 'passed', 'passed']);
      assert.deepEqual(placed(result), [
        '5 AssertionError: It planned 2 assertions, and made 1.',
        '5 Timed out after 300 ms. Is a promise never settled, or done() never called?',
        '8 AssertionError: It planned 1 assertions, and made 0.',
        '9 AssertionError: It planned 1 assertions, and made 2.',
        '10 Error: sync',
        '11 Error: async',
        '12 AssertionError: own timeout timed out after 20ms',
        '15 After its test had ended: AssertionError: late',
      ]);
    });

    it('gives a subtest one result, also over retries and when the app is lost', async () => {
      const text = source`
        import test from 'tape';
        let tries = 0;
        test('flaky', (t) => t.test('inner', async (st) => st.equal(++tries, 2)));
      `;
      assert.deepEqual((await run(text, { retries: 2 })).outcomes, ['flaky inner: passed', 'flaky: passed']);
      const lost = await run("require('tape')('dies', (t) => t.test('inner', () => location.reload()));");
      assert.deepEqual(lost.outcomes, ['dies inner: not-run', 'dies: failed']);
    });
  });

  describe('a platform test', () => {
    it('gives each of its checks a result, and is skipped with a reason if it needs a person', async () => {
      const result = await engine.run(['platform.insitu.jsx']);
      assert.deepEqual(result.outcomes, [
        'driven one is one: passed',
        'driven the press arrives: passed',
        'driven: passed',
        'by hand: skipped',
      ]);
      assert.deepEqual(
        result.tests.map(({ position }) => position.line),
        [7, 5, 13, 15],
      );
      assert.match(resultOf(result, 'by hand').reason, /needs a person/);
    });

    it('fails for each assertion, for a done() that never comes and for having no results', async () => {
      const result = await run(source`
        import { useEffect } from 'react';
        import { platformTest } from 'react-native-insitu';
        function Checks({ harness }) {
          const never = harness.useAsyncTest('never', 50);
          const stepped = harness.useAsyncTest('stepped');
          useEffect(() => {
            harness.test((check) => {
              check.assert_true(false, 'a');
              check.assert_equals(1, '1', 'b');
              check.assert_not_equals(1, 1, 'c');
              check.assert_greater_than_equal(1, 2, 'd');
              check.assert_less_than_equal(NaN, 2);
            }, 'all');
            harness.test(() => { throw new Error('oops'); }, 'throws');
            harness.test(() => { throw new Error('must not run'); }, 'off', { skip: true });
            stepped.step(({ assert_true }) => assert_true(false, 'e'));
            stepped.done();
          }, []);
          return null;
        }
        platformTest({ title: 'checks', component: Checks, drive() {} });
        platformTest({ title: 'empty', component: () => null, drive() {} });
      `);
      assert.deepEqual(
        result.outcomes.filter((each) => !each.endsWith('failed')),
        ['checks off: skipped'],
      );
      assert.deepEqual(placed(result), [
        '8 AssertionError: a: expected true, got false',
        '9 AssertionError: b: expected "1", got 1',
        '10 AssertionError: c: expected anything but 1',
        '11 AssertionError: d: expected at least 2, got 1',
        '12 AssertionError: expected at most 2, got NaN',
        '14 Error: oops',
        '16 AssertionError: e: expected true, got false',
        '4 Error: done() was not called within 50 ms.',
        '21 4 of 5 subtests failed.',
        '22 Error: The component reported no result. It must call harness.test() or harness.useAsyncTest().',
      ]);
    });

    it('tells a person the steps, and fails what they leave undone', async () => {
      const result = await engine.run([{ path: 'platform.insitu.jsx', line: 15 }], {
        attended: true,
        onEvent: ({ type }) => type === 'paused' && engine.engine.pauses.resume(),
      });
      const { instructions, location } = result.events.find(({ type }) => type === 'paused');
      assert.match(instructions, /^A text takes a press.\n1. Press the text.\nThe browser is hidden/);
      assert.equal(location.line, 15);
      assert.deepEqual(result.outcomes, ['by hand the press arrives: failed', 'by hand: failed']);
    });
  });
});
