// format-1/ was written by the first release. Never edit it: a new format gets a folder of its own.
import assert from 'node:assert/strict';
import { globSync, readFileSync, renameSync } from 'node:fs';
import { targetFolderName } from '../../extension/common/baselines.ts';
import { sha256 } from '../../extension/common/files.ts';
import { openReport } from '../../extension/cli/review/report.ts';
import { decide } from '../../extension/engine/review/decisions.ts';
import { Journal } from '../../extension/engine/targets/native/journal.ts';
import { runCli, runJson } from '../support/cli.js';
import { useProject } from '../support/project.js';

describe('what was stored in format 1', () => {
  const project = useProject({}, { copyOf: 'test/release/format-1' });

  it('opens as shards, with their results, logs, pictures and coverage', async () => {
    const { stdout, stderr, code } = await runCli(project.root, [
      'merge-reports',
      'shards',
      '--reporter',
      'json',
      '--reporter',
      'spec',
      '--reporter',
      'html',
    ]);
    assert.partialDeepStrictEqual(JSON.parse(stdout), {
      numPassedTests: 4,
      numFailedTests: 2,
      numPendingTests: 1,
      numTodoTests: 1,
    });
    assert.match(stderr, /About to fail[^]*- +"mugs": 2[^]*Box.jsx +\| +100 /);
    assert.deepEqual(
      [code, openReport(project.root, project.path('.insitu/report')).store.list().length],
      [1, 1],
    );
  });

  it('opens as an HTML report, whose picture can be accepted', () => {
    const { store, summary } = openReport(project.root, project.path('report'));
    const [change] = store.list();
    assert.deepEqual(
      [summary.passed, summary.failed, change.kind, change.name],
      [4, 2, 'changed', 'changed'],
    );
    assert.equal(decide(store, { action: 'accept', changes: [change] })[0].status, 'done');
    assert.equal(sha256(readFileSync(project.path(change.baseline))), change.actual.hash);
  });

  it('passes with its config, baselines and snapshots', async () => {
    // The pictures are flat colours, which every system draws alike.
    for (const folder of globSync(project.path('__screenshots__/*/web-linux').replaceAll('\\', '/')))
      renameSync(folder, folder.replace(/web-linux$/, targetFolderName('web', 'web')));
    const { report, output } = await runJson(project.root, ['kept.insitu.jsx'], { env: { CI: 'true' } });
    assert.deepEqual([report.success, report.numPassedTests], [true, 4], output);
  });

  it("is put back from a dead run's journal", async () => {
    const stored = project.read('journal.json');
    project.write({ 'home/.local/state/insitu/devices/old.json': stored });
    const home = process.platform === 'win32' ? 'USERPROFILE' : 'HOME';
    const [own, undone] = [process.env[home], []];
    process.env[home] = project.path('home');
    try {
      const journal = await Journal.open({
        platform: 'android',
        device: { id: 'serial:0A1B2C' },
        project: '/shop',
      });
      await journal.undoAll((change) => void undone.unshift(change));
      journal.close();
    } finally {
      process.env[home] = own;
    }
    assert.deepEqual(undone, JSON.parse(stored).changes);
  });
});
