// Each kind of failure, with the line that it must point at. Every target has to report them alike.
import assert from 'node:assert/strict';
import { source } from './project.js';

export const FAILING_FILES = {
  'kinds.insitu.tsx': source`
    import { Text } from 'react-native';
    import { by, element, expect, it, render } from 'react-native-insitu';
    import { Broken, BrokenButton, total } from './shop';

    it('asserts', async () => {
      await Promise.resolve();
      /* größer € */ expect({ size: 1, id: 7 }).toEqual({ size: 2, id: expect.any(Number) });
    });
    it('throws', () => {
      total(null);
    });
    it('times out', () => new Promise(() => {}), 50);
    it('renders badly', async () => {
      await render(<Broken />);
    });
    it('forgets a promise', () => {
      Promise.reject(new Error('nobody listens'));
    });
    it('has the wrong text', async () => {
      await render(<Text testID="count">5</Text>);
      await expect(element(by.id('count'))).toHaveText('6');
    });
    it('throws in a timer', (done) => {
      setTimeout(() => { throw new Error('from a timer'); }, 1);
    });
    it('throws in a handler', async () => {
      await render(<BrokenButton how="handler" />);
      await element(by.text('Go')).tap();
    });
    it('renders badly after a tap', async () => {
      await render(<BrokenButton how="render" />);
      await element(by.text('Go')).tap();
    });
    it('forgets to await', () => {
      expect(element(by.id('nothing'))).toBeVisible();
    });
    it('makes too few assertions', () => {
      expect.assertions(2);
      expect(1).toBe(1);
    });
    it('throws a string', () => { throw 'just text'; });
    it('gives done an error', (done) => done(new Error('given to done')));
    it('times out in a step', () => element(by.id('nothing')).tap(), 50);
    it('rejects when it should resolve', async () => {
      await expect(Promise.reject(new Error('no'))).resolves.toBe(1);
    });
    it('forgets to await a promise', () => {
      expect(new Promise((resolve) => setTimeout(resolve, 30))).resolves.toBe(2);
    });
    it('wakes too late', async () => {
      await new Promise((resolve) => setTimeout(resolve, 150));
      await render(<Text>Too late</Text>);
    }, 20);
    it('passes after all that', async () => {
      await render(<Text>Fine</Text>);
      await new Promise((resolve) => setTimeout(resolve, 250));
      await expect(element(by.text('Fine'))).toBeVisible();
    });
  `,
  'shop.tsx': source`
    import { useState } from 'react';
    import { Text } from 'react-native';
    export function total(items) {
      if (!items) throw new TypeError('no items');
    }
    export function Broken() {
      throw new Error('cannot draw');
    }
    export function BrokenButton({ how }) {
      const [pressed, setPressed] = useState(false);
      const fail = () => { throw new Error('from a handler'); };
      return pressed ? <Broken /> : <Text onPress={how === 'handler' ? fail : () => setPressed(true)}>Go</Text>;
    }
  `,
  'hooks.insitu.ts': source`
    describe('before all', () => {
      beforeAll(() => { throw new Error('no database'); });
      it('a', () => {});
      describe('deeper', () => it('b', () => {}));
    });
    describe('before each', () => {
      beforeEach(() => { expect(1).toBe(2); });
      it('c', () => {});
      it('d', () => {});
    });
    describe('after each', () => {
      afterEach(() => new Promise(() => {}), 50);
      it('e', () => {});
    });
    describe('after all', () => {
      afterAll(() => { throw new Error('cannot close'); });
      it('f', () => {});
    });
  `,
  'libraries.insitu.js': source`
    import assume from 'assume';
    import { expect } from 'chai';
    import { it } from 'mocha';
    it('uses chai', () => { expect([1]).to.deep.equal([2]); });
    it('uses assume', () => { assume(1).equals(2); });
  `,
  'syntax.insitu.tsx': "it('is half typed', () => {\n  const = 1;\n});\n",
  'badDependency.insitu.ts': "import './halfTyped';\nit('imports a syntax error', () => {});\n",
  'halfTyped.ts': 'export const one = 1;\nexport const two = ;\n',
  'import.insitu.ts': "// A comment.\nimport { gone } from './gone';\nit('imports nothing', () => gone());\n",
  'load.insitu.ts': "it('is declared', () => {});\n\nthrow new Error('at the top');\n",
  'json.insitu.ts': "import './data.json';\nit('imports broken JSON', () => {});\n",
  'data.json': '{\n  "a": }',
  'empty.insitu.ts': 'export {};\n',
  'insitu.config.json': '{ "actionTimeout": 300 }',
};

/** [title, kind, place, message] */
const EXPECTED = [
  ['asserts', 'assertion', 'kinds.insitu.tsx:7', /^AssertionError: expected .* to deeply equal/],
  ['throws', 'error', 'shop.tsx:4', /^TypeError: no items$/],
  ['times out', 'timeout', 'kinds.insitu.tsx:12', /^Timed out after 50 ms/],
  ['renders badly', 'render', 'shop.tsx:7', /^Render error: Error: cannot draw$/],
  ['forgets a promise', 'rejection', 'kinds.insitu.tsx:17', /^Unhandled rejection: Error: nobody listens$/],
  [
    'has the wrong text',
    'assertion',
    'kinds.insitu.tsx:21',
    /toHaveText\('6'\) failed after 300 ms: its text is '5'/,
  ],
  ['throws in a timer', 'error', 'kinds.insitu.tsx:24', /^Uncaught: Error: from a timer$/],
  ['throws in a handler', 'error', 'shop.tsx:11', /Error: from a handler$/],
  ['renders badly after a tap', 'render', 'shop.tsx:7', /^Render error: Error: cannot draw$/],
  ['forgets to await', 'error', 'kinds.insitu.tsx:35', /Put `await` before it/],
  [
    'makes too few assertions',
    'assertion',
    'kinds.insitu.tsx:38',
    /expect.assertions\(2\), but the test made 1/,
  ],
  ['throws a string', 'error', 'kinds.insitu.tsx:41', /^Thrown: "just text"$/],
  ['gives done an error', 'error', 'kinds.insitu.tsx:42', /given to done/],
  [
    'times out in a step',
    'timeout',
    'kinds.insitu.tsx:43',
    /waiting for element\(by.id\('nothing'\)\).tap\(\)/,
  ],
  ['rejects when it should resolve', 'assertion', 'kinds.insitu.tsx:45', /instead of resolving/],
  ['forgets to await a promise', 'error', 'kinds.insitu.tsx:48', /was not awaited/],
  ['wakes too late', 'timeout', 'kinds.insitu.tsx:50', /^Timed out after 20 ms/],
  ['a', 'hook', 'hooks.insitu.ts:2', /^beforeAll hook failed: Error: no database$/],
  ['b', 'hook', 'hooks.insitu.ts:2', /no database/],
  ['c', 'hook', 'hooks.insitu.ts:7', /^beforeEach hook failed: AssertionError/],
  ['d', 'hook', 'hooks.insitu.ts:7', /^beforeEach hook failed/],
  ['e', 'hook', 'hooks.insitu.ts:12', /^afterEach hook failed: Timed out after 50 ms/],
  ['hooks.insitu.ts', 'hook', 'hooks.insitu.ts:16', /^afterAll hook failed: Error: cannot close$/],
  ['uses chai', 'assertion', 'libraries.insitu.js:4', /expected \[ 1 \] to deeply equal \[ 2 \]/],
  // assume throws a plain error with no stack, so the test's own line stands in.
  ['uses assume', 'error', 'libraries.insitu.js:5', /assumed `1` to equal/],
  ['syntax.insitu.tsx', 'syntax', 'syntax.insitu.tsx:2', /^SyntaxError: Unexpected token$/],
  ['imports a syntax error', 'syntax', 'halfTyped.ts:2', /^SyntaxError: Unexpected token$/],
  [
    'imports nothing',
    'import',
    'import.insitu.ts:2',
    /^Cannot resolve '.\/gone' from import.insitu.ts: there is no such file/,
  ],
  ['imports broken JSON', 'syntax', 'data.json:2', /^SyntaxError: Unexpected token$/],
  ['is declared', 'load', 'load.insitu.ts:3', /^The file threw as it loaded: Error: at the top$/],
  ['empty.insitu.ts', 'load', 'empty.insitu.ts:1', /has no tests/],
];

/** Declares the tests. `getRun` gives a `LiveEngine` run of all the files above. */
export function itReportsEachKindOfFailure(project, getRun) {
  const failuresOf = (title) =>
    getRun().events.flatMap((event) => {
      if (event.type === 'test-end') return event.test.title === title ? event.result.failures : [];
      return event.type === 'file-end' && event.file === project.path(title) ? event.failures : [];
    });

  for (const [title, kind, place, message] of EXPECTED) {
    it(`reports "${title}" as ${kind} at ${place}`, () => {
      const failures = failuresOf(title);
      assert.deepEqual(
        failures.map(({ kind, location }) => [kind, `${location.file}:${location.line}`]),
        [[kind, project.path(place)]],
        JSON.stringify(failures, null, 2),
      );
      assert.match(failures[0].message, message);
    });
  }

  it('still runs and passes the tests that are sound', () => {
    assert.equal(getRun().status, 'failed');
    assert.deepEqual(
      getRun().outcomes.filter((outcome) => !outcome.endsWith(': failed')),
      ['after all f: passed', 'passes after all that: passed'],
    );
  });

  it('points at the matcher, counting columns as an editor does', () => {
    const line = FAILING_FILES['kinds.insitu.tsx'].split('\n')[6];
    assert.match(line.slice(failuresOf('asserts')[0].location.column - 1), /^(toEqual)?\(\{ size: 2/);
  });

  it('gives a diff in which a matcher that matched is no difference', () => {
    assert.deepEqual(failuresOf('asserts')[0].diff, {
      expected: '{\n  "id": 7,\n  "size": 2,\n}',
      actual: '{\n  "id": 7,\n  "size": 1,\n}',
    });
    assert.deepEqual(failuresOf('has the wrong text')[0].diff, { expected: '6', actual: '5' });
  });

  it("keeps the project's frames and folds the rest", () => {
    const frames = failuresOf('throws')[0].frames.map((frame) =>
      frame.kind === 'folded' ? 'folded' : frame.location.line,
    );
    assert.deepEqual(frames, [4, 10, 'folded']);
  });
}
