import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { runCli } from '../support/cli.js';
import { useProject } from '../support/project.js';
import { baselineNames, flatPng, PRELUDE, WEB } from './support.js';

describe('insitu prune and --update', () => {
  const picture = flatPng(1, 1, [0, 0, 0]);
  const shoots = `${PRELUDE}\nit('shows', async () => { await render(<Box />); for (const name of ['one', 'two']) await expect(box).toMatchScreenshot(name); });`;
  const project = useProject({
    'a.insitu.jsx': shoots,
    'skips.insitu.jsx': "it.skip('later', () => {});",
    [`__screenshots__/a.insitu.jsx/${WEB}/one.png`]: picture,
    [`__screenshots__/a.insitu.jsx/${WEB}/two.png`]: picture,
    [`__screenshots__/a.insitu.jsx/${WEB}/old.png`]: picture,
    '__screenshots__/a.insitu.jsx/pixel/old.png': picture,
    [`__screenshots__/skips.insitu.jsx/${WEB}/later.png`]: picture,
    'src/__screenshots__/gone.insitu.jsx/pixel/one.png': 'not even a picture',
    '__screenshots__/other.test.ts/chromium/one.png': picture,
  });

  it('lists what no test asks for, even behind a picture that differs, and says what it could not check', async () => {
    const { code, stdout, stderr } = await runCli(project.root, ['prune']);
    assert.deepEqual(stdout.split('\n'), [
      'src/__screenshots__/gone.insitu.jsx/pixel/one.png',
      `__screenshots__/a.insitu.jsx/${WEB}/old.png`,
      '2 stale baselines. Add --delete to remove them.',
      '',
    ]);
    assert.match(
      stderr,
      /skips\.insitu\.jsx skips a test on web, so it proves nothing stale[^]*baselines for pixel were not checked/,
    );
    assert.deepEqual([code, baselineNames(project, 'a.insitu.jsx').length], [0, 4]);
  });

  it('takes the path of a test file that is gone, and refuses one that never was', async () => {
    const gone = await runCli(project.root, ['prune', 'src/gone.insitu.jsx']);
    assert.match(gone.stdout, /^src\S+one\.png\n1 stale baseline/);
    const mistyped = await runCli(project.root, ['prune', 'scr']);
    assert.deepEqual([mistyped.code, mistyped.output.trim()], [2, 'There is no file or folder at scr.']);
  });

  it('deletes those when asked, and no others', async () => {
    const { code, output } = await runCli(project.root, ['prune', '--delete']);
    assert.equal(code, 0, output);
    assert.deepEqual(baselineNames(project, 'a.insitu.jsx'), ['old.png', 'one.png', 'two.png']);
    const isThere = (name) => existsSync(project.path(name));
    assert.deepEqual(
      ['src/__screenshots__', '__screenshots__/skips.insitu.jsx', '__screenshots__/other.test.ts'].map(
        isThere,
      ),
      [false, true, true],
    );
  });

  it('tells how to review a change, and what an update wrote', async () => {
    const failed = await runCli(project.root, ['run', 'a.insitu.jsx']);
    assert.match(
      failed.output,
      /Baseline: __screenshots__\S+one\.png\n\s+Actual: +\.insitu[^]*1 screenshot to review/,
    );
    const updated = await runCli(project.root, ['run', 'a.insitu.jsx', '--update']);
    assert.match(updated.output, /Wrote 2 baselines: 0 new, 2 changed\./);
    assert.deepEqual([failed.code, updated.code], [1, 0]);
  });
});
