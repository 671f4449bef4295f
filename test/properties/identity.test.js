import assert from 'node:assert/strict';
import * as fc from 'fast-check';
import { Catalog } from '../../extension/engine/discovery/catalog.ts';
import { useEngine } from '../support/engine.js';
import { useProject } from '../support/project.js';
import { program } from './programs.js';
import { holds } from './support.js';

const FILE = 'any.insitu.tsx';
const withTests = program.filter(({ tests }) => tests.length > 0);
const flatten = (nodes) => nodes.flatMap((node) => [node, ...flatten(node.children)]);
const marksOf = (tests) => tests.flatMap(({ mark, isSkipped }) => (isSkipped ? [] : mark)).sort();

describe('any test file', () => {
  const project = useProject();
  const engine = useEngine(project);

  async function load(text) {
    project.write({ [FILE]: text });
    const run = await engine.run([FILE]);
    assert.deepEqual(run.failures, []);
    const registered = run.events.find(({ type }) => type === 'tests-chosen').all;
    return { run, registered, found: flatten(new Catalog(project.root).read(project.path(FILE)).tests) };
  }

  it('registers the tests that discovery found, each at its call and with an id of its own', () =>
    holds(60, withTests, async ({ text, tests }) => {
      const { run, registered, found } = await load(text);
      assert.deepEqual(
        registered.map(({ ancestorTitles, title, position }) => [[...ancestorTitles, title], position]),
        tests.map(({ titles, position }) => [titles, position]),
      );
      assert.equal(new Set(registered.map(({ id }) => id)).size, tests.length);
      for (const [index, { id, generated }] of registered.entries()) {
        const call = found.find((node) => node.id === (generated?.parentId ?? id));
        assert.deepEqual([call.start, !call.dynamic], [tests[index].position, tests[index].isFixed]);
      }
      assert.deepEqual([run.tests.length, run.logs.sort()], [tests.length, marksOf(tests)]);
    }));

  it('runs just what is selected, less what is excluded, also after its lines have moved', () =>
    holds(
      40,
      withTests,
      fc.array(fc.nat(), { minLength: 1, maxLength: 3 }),
      fc.nat(),
      async ({ text, tests }, picks, out) => {
        const { registered } = await load(text);
        const [chosen, excluded] = [
          new Set(picks.map((pick) => pick % tests.length)),
          out % (2 * tests.length),
        ];
        const selector = (index) => ({ path: FILE, id: registered[index].id });
        project.write({ [FILE]: text.replace('let count', '\n\nlet count') });
        const run = await engine.run([...chosen].map(selector), {
          exclude: excluded < tests.length ? [selector(excluded)] : [],
        });
        const wanted = tests.filter((_, index) => chosen.has(index) && index !== excluded);
        assert.deepEqual([run.tests.length, run.logs.sort()], [wanted.length, marksOf(wanted)]);
        assert.equal(run.status, wanted.length > 0 ? 'passed' : 'failed');
      },
    ));

  it('runs what a call made when that call is selected, and fails if it made nothing', () =>
    holds(40, withTests, fc.nat(), async ({ text, tests }, pick) => {
      const { found } = await load(text);
      const { id, start, end } = found[pick % found.length];
      const order = (a, b) => a.line - b.line || a.column - b.column;
      const wanted = tests.filter(({ position }) => order(start, position) <= 0 && order(position, end) < 0);
      const run = await engine.run([{ path: FILE, id }]);
      assert.deepEqual([run.tests.length, run.logs.sort()], [wanted.length, marksOf(wanted)]);
      assert.equal(run.status, wanted.length > 0 ? 'passed' : 'failed');
    }));
});
