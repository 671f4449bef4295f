import assert from 'node:assert/strict';
import { cpSync, existsSync, globSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ReviewStore } from '../../extension/engine/review/store.ts';
import { runCli, runJson, startCli } from '../support/cli.js';
import { Project, useProject } from '../support/project.js';
import { essenceOf, SUITE } from './support.js';

// Each shard alone reaches one of sign's two branches.
const FILES = { ...SUITE, 'insitu.config.json': '{ "coverage": { "thresholds": { "branches": 100 } } }' };

describe('shards', () => {
  const merger = useProject(FILES);
  let whole, wholeCoverage, shardRuns;

  const coverageIn = (project) =>
    JSON.parse(project.read('coverage/coverage-final.json').replaceAll(project.root, ''));
  const manifest = (name) => merger.path(`trial/${name}/shard.json`);
  const edit = (name, change) => {
    const shard = JSON.parse(readFileSync(manifest(name), 'utf8'));
    change(shard);
    writeFileSync(manifest(name), JSON.stringify(shard));
  };
  const merge = (...flags) => runCli(merger.root, ['merge-reports', 'trial', ...flags]);
  const assertRefused = async (pattern) => {
    const { code, stdout, stderr } = await merge();
    assert.match(stderr, pattern);
    assert.deepEqual([code, stdout], [2, '']);
  };

  before(async () => {
    // The shards run in another folder, which is gone by the time of the merge.
    const elsewhere = new Project(FILES, { at: 'other machine/shop' });
    try {
      const { report } = await runJson(elsewhere.root, ['--coverage']);
      [whole, wholeCoverage] = [essenceOf(report, elsewhere.root), coverageIn(elsewhere)];
      shardRuns = [];
      for (const shard of ['1/2', '2/2'])
        shardRuns.push(await runJson(elsewhere.root, ['--coverage', '--shard', shard]));
      cpSync(elsewhere.path('.insitu/shards'), merger.path('downloads'), { recursive: true });
    } finally {
      elsewhere.remove();
    }
  });

  beforeEach(() => {
    merger.write({ trial: null, coverage: null, '.insitu': null, ...FILES });
    cpSync(merger.path('downloads'), merger.path('trial'), { recursive: true });
  });

  it('each run their part, and leave the thresholds to the merge', () => {
    assert.deepEqual(
      shardRuns.map(({ report }) => report.testResults.map(({ name }) => path.basename(name)[0]).sort()),
      [
        ['a', 'c'],
        ['b', 'd'],
      ],
    );
    for (const { stderr } of shardRuns) assert.doesNotMatch(stderr, /threshold/);
    assert.doesNotMatch(readFileSync(manifest('web-1-of-2'), 'utf8'), /other machine/);
  });

  it('merge into the results and the coverage of one whole run', async () => {
    const { stdout, code } = await merge('--reporter', 'json');
    const report = JSON.parse(stdout);
    assert.equal(code, 1);
    assert.equal(whole.length, 5);
    assert.deepEqual(essenceOf(report, merger.root), whole);
    assert.deepEqual(coverageIn(merger), wholeCoverage);
    const failed = report.testResults
      .flatMap((file) => file.assertionResults)
      .find(({ title }) => title === 'fails');
    assert.ok(existsSync(failed.failurePicture));
  });

  it('merge into a report that `insitu review` opens', async () => {
    const { output } = await merge();
    assert.match(output, /> 6 \| +expect\(1\)/);
    assert.match(output, /\n2 passed, 2 failed, 1 skipped\n/);
    const report = new ReviewStore(merger.root, merger.path('.insitu/report'));
    const [change, ...others] = report.list();
    assert.deepEqual([change.name, change.kind, others], ['square', 'new', []]);
    assert.ok(existsSync(report.picturePath(change.actual.hash)));
    for (const args of [[], ['.insitu/report']]) {
      const review = startCli(merger.root, ['review', ...args]);
      await review.next(/^1 picture to review/).finally(() => review.child.kill());
      await review.ended;
    }
  });

  it('pass only if the merged coverage meets the thresholds', async () => {
    for (const name of ['web-1-of-2', 'web-2-of-2'])
      edit(name, (shard) =>
        Object.assign(shard, {
          status: 'passed',
          changes: [],
          files: shard.files.filter(({ file }) => file.endsWith('.js')),
        }),
      );
    assert.equal((await merge()).code, 0);
    edit('web-2-of-2', ({ coverage }) => (coverage[0].files[0].visits = []));
    const { code, output } = await merge();
    assert.match(output, /Coverage of branches is 50%/);
    assert.equal(code, 1);
  });

  it('report what there is when one is missing, and never pass', async () => {
    merger.write({ 'trial/web-2-of-2': null });
    const { code, stdout, stderr } = await merge('--reporter', 'json', '--target', 'ios');
    assert.match(stderr, /There is no shard of ios\.\nShard 2\/2 of web is missing\./);
    assert.partialDeepStrictEqual(JSON.parse(stdout), { success: false, numPassedTests: 1 });
    assert.deepEqual([code, existsSync(merger.path('coverage'))], [2, false]);
  });

  it('refuse one that is there twice', async () => {
    cpSync(merger.path('trial/web-1-of-2'), merger.path('trial/again/x'), { recursive: true });
    await assertRefused(/Shard 1\/2 of web is there twice/);
  });

  it('refuse one of another split, selection or set of files, and an empty one is no failure', async () => {
    const empty = await runCli(merger.root, ['run', '--shard', '5/5', '--coverage']);
    assert.match(empty.output, /Shard 5\/5 ran 0 files/);
    assert.equal(empty.code, 0);
    cpSync(merger.path('.insitu/shards'), merger.path('trial'), { recursive: true });
    await assertRefused(/are of different splits/);

    merger.write({ 'trial/web-2-of-2': null });
    const standIn = async (...flags) => {
      await runCli(merger.root, ['run', '--shard', '5/5', ...flags]);
      cpSync(merger.path('.insitu/shards'), merger.path('trial'), { recursive: true });
      edit('web-5-of-5', (shard) => (shard.shard = { index: 2, count: 2 }));
    };
    await standIn('--coverage', '-t', 'x');
    await assertRefused(/ran with different paths, titles or tags/);
    merger.write({ 'src/a.insitu.js': '' });
    await standIn('--coverage');
    await assertRefused(/saw different test files/);
  });

  it('refuse one of another commit, a newer format, and one that is damaged', async () => {
    for (const name of ['web-1-of-2', 'web-2-of-2']) edit(name, ({ plan }) => (plan.commit = name));
    await assertRefused(/ran on different commits/);
    rmSync(globSync(merger.path('trial/web-2-of-2/pictures/*'))[0]);
    await assertRefused(/is damaged: pictures\/\w+\.png is missing/);
    edit('web-1-of-2', (shard) => (shard.files[0].tests = 1));
    await assertRefused(/is damaged: `files\.0\.tests`/);
    edit('web-1-of-2', (shard) => (shard.format = 2));
    await assertRefused(/A newer Insitu wrote/);
    merger.write({ trial: null });
    await assertRefused(/There is no shard in/);
  });

  it('make no coverage report from other source than theirs', async () => {
    merger.write({ 'src/sign.js': '\n' });
    const { code, stderr } = await merge();
    assert.match(stderr, /src\/sign\.js is not the same here/);
    assert.equal(code, 2);
  });

  it('fail in the merge when a title fits in none of them', async () => {
    for (const name of ['web-1-of-2', 'web-2-of-2'])
      edit(name, (shard) => Object.assign(shard, { status: 'passed', changes: [], files: [] }));
    const { code, output } = await merge();
    assert.match(output, /No shard of web had a test that fits/);
    assert.equal(code, 1);
  });

  it('still fail for a path that matches nothing, and take only i/n', async () => {
    assert.equal((await runCli(merger.root, ['run', 'src/none', '--shard', '2/2'])).code, 1);
    for (const args of [['0/2'], ['3/2'], ['1'], ['1/2', '--watch']]) {
      const { code, stderr } = await runCli(merger.root, ['run', '--shard', ...args]);
      assert.match(stderr, /Give i\/n|cannot be used with/);
      assert.equal(code, 2);
    }
  });
});
