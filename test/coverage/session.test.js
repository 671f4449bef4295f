import assert from 'node:assert/strict';
import path from 'node:path';
import { sumOf } from '../../extension/common/coverage.ts';
import { useEngine } from '../support/engine.js';
import { source, useProject } from '../support/project.js';
import { SHOP } from './fixture.js';

describe('coverage in a live session', () => {
  const project = useProject({
    ...SHOP,
    'insitu.config.json': '{ "targets": { "web": { "platform": "web" } } }',
    'src/probe.insitu.ts': source`
      import { shipping } from './price';
      globalThis.loads = (globalThis.loads ?? 0) + 1;
      it('looks', () => console.log(loads, /__insituCount/.test(shipping), typeof __insituCount));
    `,
  });
  const engine = useEngine(project);
  const cover = (...include) => engine.run(include, { coverage: true });
  const fileOf = ({ coverage }, name) => coverage.files.find((file) => path.basename(file.path) === name);
  const linesOf = ({ statementMap }, hits) =>
    Object.entries(statementMap).flatMap(([id, { start }]) => (hits[`s${id}`] ? start.line : []));
  const placesOf = ({ failures }) =>
    failures.map(
      ({ kind, location: { file, line, column } }) => `${kind} ${path.basename(file)}:${line}:${column}`,
    );

  it('leaves plain runs without counters, before and after, and reloads nothing', async () => {
    const runs = [];
    for (const coverage of [false, true, false])
      runs.push(await engine.run(['src/probe.insitu.ts'], { coverage }));
    assert.deepEqual(
      runs.map(({ logs, coverage }) => [...logs, coverage !== undefined]),
      [
        ['1 false undefined', false],
        ['2 true function', true],
        ['3 false undefined', false],
      ],
    );
  });

  it('tells the tests apart, and starts each run from zero', async () => {
    await cover('src/price.insitu.ts');
    const run = await cover('src/price.insitu.ts');
    const price = fileOf(run, 'price.ts');
    assert.deepEqual(
      price.visits.map(({ testId, hits }) => [testId, linesOf(price, hits), hits.f0]),
      [
        [run.tests[0].id, [5, 5], 1],
        [run.tests[1].id, [5, 6], 2],
      ],
    );
  });

  it('credits what a file does outside its tests to no test, and a hook to its test', async () => {
    project.write({
      'src/hooks.insitu.ts': source`
        import { check, refund, shipping } from './price';
        refund(1);
        afterEach(() => shipping(9000));
        afterAll(() => check(1));
        it('does nothing itself', () => {});
      `,
    });
    const price = fileOf(await cover('src/hooks.insitu.ts'), 'price.ts');
    assert.deepEqual(
      price.visits.map(({ testId, hits }) => [testId !== undefined, linesOf(price, hits)]),
      [
        [false, [10, 14, 14]],
        [true, [5, 5]],
      ],
    );
  });

  it('puts failures where a plain run does', async () => {
    project.write({
      'bad/throws.insitu.ts': "import { check } from '../src/price';\nit('throws', () => check(-1));",
      'bad/missing.insitu.ts': "import './missing';\nit('misses', () => {});",
      'bad/missing.ts': "export const a = () => 1;\n\n\n  import './gone';",
      'bad/syntax.insitu.ts': "import './syntax';\nit('is cut', () => {});",
      'bad/syntax.ts': 'export const a = 1;\n\nconst b = (;',
    });
    const [plain, covered] = [await engine.run(['bad']), await cover('bad')];
    assert.deepEqual(placesOf(covered), placesOf(plain));
    assert.match(
      placesOf(covered).join(),
      /^import missing.ts:4:3,syntax syntax.ts:3:\d+,error price.ts:14:\d+$/,
    );
    assert.match(engine.notices.join('\n'), /Coverage leaves out bad\/syntax\.ts, which does not parse/);
    assert.equal(sumOf(fileOf(covered, 'price.ts').visits).f2, 1);
    project.write({ bad: null });
  });

  it("counts Flow's components, obeys ignore comments, and lets a function be copied elsewhere", async () => {
    project.write({
      'src/Flow.js': source`
        // @flow
        const same = <T>(value: T): T => value;
        export component Label(text: string) {
          return same<string>(text);
        }
      `,
      'src/hints.ts': source`
        /* istanbul ignore next */
        export const skipped = () => 1;
        export function copied(n: number) { return n > 1 ? 'many' : 'one'; }
      `,
      'src/more.insitu.js': source`
        import { Label } from './Flow';
        import { copied } from './hints';
        it('calls', () => expect(Label({ text: 'a' })).toBe('a'));
        it('copies', () => expect(new Function('globalThis', 'return ' + copied)({})(2)).toBe('many'));
      `,
    });
    const run = await cover('src/more.insitu.js');
    assert.deepEqual(run.outcomes, ['calls: passed', 'copies: passed']);
    const [flow, hints] = [fileOf(run, 'Flow.js'), fileOf(run, 'hints.ts')];
    assert.deepEqual(linesOf(flow, sumOf(flow.visits)), [2, 2, 4]);
    assert.deepEqual(
      Object.values(hints.fnMap).map(({ name }) => name),
      ['copied'],
    );
  });

  it('does not lay old counts over a file that is saved during the run', async () => {
    const onEvent = ({ type }) =>
      type === 'test-end' && project.write({ 'src/price.ts': 'export const shipping = () => 0;' });
    const run = await engine.run(['src/price.insitu.ts'], { coverage: true, onEvent });
    assert.deepEqual(fileOf(run, 'price.ts').visits, []);
    assert.match(engine.notices.at(-1), /src\/price\.ts changed during the run/);
  });
});
