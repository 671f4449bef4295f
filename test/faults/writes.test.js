import assert from 'node:assert/strict';
import { chmodSync, statSync } from 'node:fs';
import { useProject } from '../support/project.js';
import { CliHost } from './hosts.js';

const TEXT = "it('has a snapshot', () => expect(1).toMatchInlineSnapshot());\n";

describe('an inline snapshot', () => {
  const project = useProject({ 'src/a.insitu.ts': TEXT });

  function update(fault) {
    const host = new CliHost(project.root, process.env);
    const run = host.run({ files: [], update: true }, () => {});
    if (fault) host.order('failWrites', { folders: [project.path('src')], ...fault });
    return run;
  }

  it('leaves its source file whole when the disk is full, and fails the run', async () => {
    const { status, text } = await update({ call: 'writeFileSync', code: 'ENOSPC' });
    assert.match(text, /Snapshots were not written: ENOSPC/);
    assert.deepEqual([status, project.read('src/a.insitu.ts')], ['failed', TEXT]);
  });

  it("is written past a rename that is refused at first, and keeps the file's mode", async () => {
    chmodSync(project.path('src/a.insitu.ts'), 0o766);
    const { mode } = statSync(project.path('src/a.insitu.ts'));
    assert.equal((await update({ call: 'renameSync', code: 'EPERM', times: 3 })).status, 'passed');
    assert.deepEqual(
      [project.read('src/a.insitu.ts'), statSync(project.path('src/a.insitu.ts')).mode],
      [TEXT.replace('Snapshot()', 'Snapshot(`1`)'), mode],
    );
  });
});
