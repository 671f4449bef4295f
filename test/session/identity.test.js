import assert from 'node:assert/strict';
import { Catalog } from '../../extension/engine/discovery/catalog.ts';
import { useEngine } from '../support/engine.js';
import { source, useProject } from '../support/project.js';

describe('choosing tests by identity', () => {
  const project = useProject({
    'twins.insitu.ts': source`
      describe('cart', () => {
        it('works', () => console.log('first'));
      });
      describe('cart', () => {
        it('works', () => { throw new Error('second'); });
      });
      if (Date.now() < 0) it('branch', () => console.log('never'));
      else it('branch', () => console.log('else'));
    `,
    'dynamic.insitu.ts': source`
      import { behavesWell } from './shared';
      it.each([[1, 'a'], [2, 'b']])('%# has %s %s', () => { throw new Error('fail'); });
      const n = 3;
      it(\`shows \${n} rows\`, () => {});
      describe.each(['x', 'y'])('size %s', () => {
        it('fits', () => {});
        it('folds', () => {});
      });
      for (const twin of [1, 2]) it('same', () => console.log(twin));
      describe('helped', () => behavesWell());
    `,
    'shared.ts': "export const behavesWell = () => it('behaves', () => {});",
    'modifiers.insitu.ts': source`
      it('plain', () => {});
      it.skip('skipped', () => {});
      it.todo('planned');
      describe.skip('off', () => it('inside', () => {}));
      it('skips itself', function () { this.skip(); });
      describe('optional', () => {
        before(function () { this.skip(); });
        it('part', () => {});
      });
    `,
    'only.insitu.ts': "it('other', () => {});\nit.only('focused', () => {});\n",
    'phone.insitu.native.ts': "it('is native', () => {});",
  });
  const engine = useEngine(project);
  const nodes = (name) => new Catalog(project.root).update(project.path(name)).tests;
  const runId = (path, id) => engine.run([{ path, id }]);

  it('runs each of two suites with one title alone, under an id of its own', async () => {
    const [first, second] = nodes('twins.insitu.ts').map(({ children }) => children[0]?.id);
    assert.notEqual(first, second);
    const runs = [await runId('twins.insitu.ts', first), await runId('twins.insitu.ts', second)];
    assert.deepEqual(
      runs.map(({ outcomes }) => outcomes),
      [['cart works: passed'], ['cart works: failed']],
    );
    assert.deepEqual(
      runs.map(({ tests }) => tests[0].id),
      [first, second],
    );
  });

  it('credits the branch that ran, and fails a click on the one that did not', async () => {
    const [, , never, taken] = nodes('twins.insitu.ts');
    assert.deepEqual((await runId('twins.insitu.ts', taken.id)).logs, ['else']);
    const { status, unmatched, outcomes } = await runId('twins.insitu.ts', never.id);
    assert.deepEqual([status, outcomes], ['failed', []]);
    assert.match(unmatched[0], /did not register the selected test on web/);
  });

  it('puts the rows of it.each under their call, and runs the second alone', async () => {
    const [site] = nodes('dynamic.insitu.ts');
    const { tests } = await runId('dynamic.insitu.ts', site.id);
    assert.deepEqual(
      tests.map(({ generated }) => generated),
      [
        { parentId: site.id, label: '0 has 1 a' },
        { parentId: site.id, label: '1 has 2 b' },
      ],
    );
    const row = await runId('dynamic.insitu.ts', tests[1].id);
    assert.deepEqual([row.status, row.outcomes], ['failed', ['1 has 2 b: failed']]);
  });

  it('runs a template title from its call, and resolves it', async () => {
    const site = nodes('dynamic.insitu.ts')[1];
    assert.equal(site.title, 'shows ${n} rows');
    assert.deepEqual((await runId('dynamic.insitu.ts', site.id)).outcomes, ['shows 3 rows: passed']);
  });

  it('runs one test of describe.each for every row', async () => {
    const { tests } = await runId('dynamic.insitu.ts', nodes('dynamic.insitu.ts')[2].children[1].id);
    assert.deepEqual(
      tests.map(({ generated }) => generated.label),
      ['size x › folds', 'size y › folds'],
    );
  });

  it('tells equal titles from a loop apart', async () => {
    const { tests } = await engine.run([{ path: 'dynamic.insitu.ts', line: 9 }]);
    assert.deepEqual((await runId('dynamic.insitu.ts', tests[1].id)).logs, ['2']);
  });

  it("puts a test from another file's function under the suite that called it", async () => {
    const suite = nodes('dynamic.insitu.ts').at(-1);
    const { tests } = await runId('dynamic.insitu.ts', suite.id);
    assert.deepEqual(
      tests.map(({ generated }) => generated),
      [{ parentId: suite.id, label: 'behaves' }],
    );
  });

  it('leaves out what is excluded', async () => {
    const exclude = [{ path: 'twins.insitu.ts', id: nodes('twins.insitu.ts')[1].id }, 'only.insitu.ts'];
    const { outcomes } = await engine.run(['twins.insitu.ts', 'only.insitu.ts'], { exclude });
    assert.deepEqual(outcomes.sort(), ['branch: passed', 'cart works: passed']);
  });

  it('gives skipped and planned tests a result', async () => {
    const { status, outcomes } = await engine.run(['modifiers.insitu.ts']);
    assert.equal(status, 'passed');
    assert.deepEqual(outcomes.sort(), [
      'off inside: skipped',
      'optional part: skipped',
      'plain: passed',
      'planned: todo',
      'skipped: skipped',
      'skips itself: skipped',
    ]);
  });

  it('holds .only to its file, and still runs a test that is asked for', async () => {
    const { outcomes } = await engine.run(['only.insitu.ts', { path: 'modifiers.insitu.ts', line: 1 }]);
    assert.deepEqual(outcomes.sort(), ['focused: passed', 'other: skipped', 'plain: passed']);
    assert.deepEqual((await engine.run([{ path: 'only.insitu.ts', line: 1 }])).outcomes, ['other: passed']);
  });

  it("fails a selection of another platform's file", async () => {
    const { status, unmatched } = await engine.run(['phone.insitu.native.ts']);
    assert.equal(status, 'failed');
    assert.match(unmatched[0], /named for another platform than web/);
  });
});
