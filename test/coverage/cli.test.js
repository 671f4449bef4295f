import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import istanbul from 'istanbul-lib-coverage';
import { targetsFor, withDevice } from '../native/labs.js';
import { runJson, startCli } from '../support/cli.js';
import { useProject } from '../support/project.js';
import { readLcov, SHOP, SHOP_COVERAGE } from './fixture.js';

describe('insitu run --coverage', () => {
  describe('on web, while it watches', () => {
    const project = useProject({ ...SHOP, 'coverage/from-jest.xml': 'kept' });
    let cli;
    const runAfter = (files) => {
      project.write(files);
      return cli.next(/Watching for changes/);
    };
    before(() => (cli = startCli(project.root, ['run', '--coverage', '--watch', '--target', 'web'])));
    after(() => cli.child.kill('SIGINT') && cli.ended);

    it('counts on the original lines, and counts a file that nothing loads as uncovered', async () => {
      const output = await runAfter({});
      assert.match(output, /price\.ts +\| +42\.85 \| +50 \| +33\.33 \| +50 \| 10-14[^]*3 passed, 0 failed/);
      assert.deepEqual(readLcov(project), SHOP_COVERAGE);
    });

    it("writes the HTML report and istanbul's JSON, and leaves other files alone", () => {
      assert.match(project.read('coverage/price.ts.html'), /cstat-no"[^>]*> {2}return -total;/);
      assert.match(project.read('coverage/base.css'), /cstat-no/);
      const map = istanbul.createCoverageMap(JSON.parse(project.read('coverage/coverage-final.json')));
      assert.deepEqual(map.fileCoverageFor(project.path('src/price.ts')).getUncoveredLines(), ['10', '14']);
      assert.equal(project.read('coverage/from-jest.xml'), 'kept');
    });

    it('keeps the counts of the files that a save does not rerun', async () => {
      const test = SHOP['src/price.insitu.ts'].replace(/it\('charges.*/, '');
      assert.match(await runAfter({ 'src/price.insitu.ts': test }), /\n1 passed, 0 failed/);
      const lcov = readLcov(project);
      assert.deepEqual(lcov['src/price.ts'].lines, { 5: 1, 6: 0, 10: 0, 14: 0 });
      assert.deepEqual(lcov['src/Badge.tsx'], SHOP_COVERAGE['src/Badge.tsx']);
    });

    it('says so when the config leaves nothing to measure', async () => {
      project.write({ 'insitu.config.json': '{ "coverage": { "include": ["lib"] } }' });
      assert.match(await cli.next(/Coverage found no source file.*\n.*\n/), /coverage\.include/);
    });
  });

  describe('on the stand-in iPhone', () => {
    const thresholds = { statements: 10, lines: 90 };
    const project = useProject({
      ...SHOP,
      'insitu.config.json': JSON.stringify({ targets: targetsFor('ios'), coverage: { thresholds } }),
    });

    it('counts the same, and fails a run whose tests pass below a threshold', () =>
      withDevice('ios', {}, async (_, options) => {
        const { code, report, stderr } = await runJson(project.root, ['--coverage'], options);
        assert.deepEqual([code, report.success, report.numPassedTests], [1, false, 3]);
        assert.match(stderr, /Coverage of lines is 57\.14% \(4 of 7\), below the threshold of 90%\./);
        assert.doesNotMatch(stderr, /Coverage of statements/);
        assert.deepEqual(readLcov(project), SHOP_COVERAGE);
      }));

    it('writes nothing when no test matches', async () => {
      project.write({ coverage: null });
      const { code } = await runJson(project.root, ['--coverage', 'src/none.insitu.ts']);
      assert.deepEqual([code, existsSync(project.path('coverage'))], [1, false]);
    });
  });
});
