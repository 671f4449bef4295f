// Each limit in docs/troubleshooting.md, passed in one run whose heap and time are capped.
import assert from 'node:assert/strict';
import { targetFolderName } from '../../extension/common/baselines.ts';
import { runCli, runJson } from '../support/cli.js';
import { png } from '../support/pngs.js';
import { source, useProject } from '../support/project.js';

const CAPS = { env: { NODE_OPTIONS: '--max-old-space-size=384' }, timeout: 150_000 };
const nested = (depth, inner) => `${"describe('in', () => {".repeat(depth)}${inner}${'});'.repeat(depth)}`;

describe('past a limit', () => {
  const project = useProject({
    'long.insitu.ts': `it('passes', () => {});\n${'// filler\n'.repeat(500_000)}`,
    'imports.insitu.ts': "import './generated';\nit('passes', () => {});",
    'generated.ts': 'export {};\n'.repeat(3_000_000),
    'brackets.insitu.ts': `it('passes', () => ${'['.repeat(50_000)}${']'.repeat(50_000)});`,
    'calls.insitu.ts': `describe('calls', () => a${'.b()'.repeat(50_000)});`,
    'suites.insitu.ts': nested(101, "it('passes', () => {});"),
    'recursion.insitu.ts': "const nest = () => describe('in', nest);\nnest();",
    'many.insitu.ts': "for (;;) it('passes', () => {});",
    'titles.insitu.ts': "it('x'.repeat(11e6), () => {});",
    'within.insitu.ts': nested(100, "it('passes', () => {});"),
    [`__screenshots__/values.insitu.tsx/${targetFolderName('web', 'web')}/vast.png`]: png([[[0, 0, 0, 0]]], {
      size: [60_000, 60_000],
    }),
    'values.insitu.tsx': source`
      import { View } from 'react-native';
      import { bridge, render } from 'react-native-insitu';
      const numbers = () => Array.from({ length: 1e6 }, (_, index) => index);
      it('compares long texts', () => expect('a'.repeat(3e7) + 'left').toBe('a'.repeat(3e7) + 'right'));
      it('compares long lists', () => expect(numbers()).toEqual(numbers().fill(-7, 9e5, 9e5 + 1)), 60000);
      it('throws a long message', () => { throw new Error('x'.repeat(3e7)); });
      it('fails again and again', () => { for (let count = 0; count < 1000; count++) expect.soft(count).toBe(-1); });
      it('sends too much', () => bridge('any', 'x'.repeat(11e6)));
      it('sends a deep value', () => bridge('any', Array(1e5).fill(0).reduce((inner) => [inner], [])));
      it('has a vast baseline', async () => {
        await render(<View testID="box" style={{ height: 10 }} />);
        await expect(element(by.id('box'))).toMatchScreenshot('vast');
      });
      it('passes', () => {});
    `,
    'logs.insitu.ts': source`
      it('logs a million lines', () => { for (let line = 0; line < 1e6; line++) console.log('line', line); }, 60000);
      it('logs a long line', () => console.log('x'.repeat(3e7)), 60000);
      it('logs without end', () => { for (;;) console.log('again'); }, 100);
      it('is heard', () => console.log('the last word'));
    `,
  });
  let run;
  before(async () => (run = await runJson(project.root, ['--reporter', 'spec'], CAPS)));

  for (const [file, message] of [
    ['long', /The file has 5.0 MB, and the limit is 4 MB/],
    ['imports', /The file has 33.0 MB, and the limit is 32 MB[^]*generated.ts:1:1/],
    ['brackets', /The file is nested too deeply/],
    ['calls', /The file is nested too deeply/],
    ['suites', /Suites may be nested 100 deep/],
    ['recursion', /Suites may be nested 100 deep/],
    ['many', /A file may have 10000 tests and suites/],
    ['titles', /The tests' titles are too long.* the limit is 10000000/],
  ]) {
    it(`${file}.insitu.ts is refused`, () => {
      const result = run.report.testResults.find(({ name }) => name === project.path(`${file}.insitu.ts`));
      assert.equal(result.status, 'failed');
      assert.match(result.message, message);
    });
  }

  for (const [title, message] of [
    ['compares long texts', /characters are left out[^]*\n- a+right\n\+ a+left\n/],
    ['compares long lists', /\n- +-7,\n\+ +900000,\n/],
    ['throws a long message', /x\n\[\d+ characters are left out\]/],
    ['fails again and again', /975 more errors are left out/],
    ['sends too much', /too much to send from the app at once/],
    ['sends a deep value', /nested more than 200 deep/],
    ['has a vast baseline', /too large to hold: 60000×60000/],
    ['logs without end', /never yielded/],
  ]) {
    it(`a test that ${title} fails alone, and briefly`, () => {
      const text = run.tests.find((test) => test.title === title).failureMessages.join('\n');
      assert.match(text, message);
      assert.ok(text.length < 400_000);
    });
  }

  it('logs are cut, which fails no test and says so', () => {
    assert.deepEqual(
      run.tests.filter(({ status }) => status === 'passed').map(({ title }) => title),
      ['logs a million lines', 'logs a long line', 'is heard', 'passes', 'passes'],
    );
    for (const part of ['line 4999\n', "The rest of this test's log is left out", 'the last word'])
      assert.ok(run.stderr.includes(part), part);
    assert.ok(!run.stderr.includes('line 5000'));
  });

  it('`insitu list` names the files, and lists the others', async () => {
    const { code, output } = await runCli(project.root, ['list'], CAPS);
    assert.match(output, /brackets.insitu.ts.*nested too deeply/s);
    assert.match(output, /logs a million lines/);
    assert.equal(code, 1);
  });
});
