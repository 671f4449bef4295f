// tape, platform tests and plugins in the real Test Explorer.
import assert from 'node:assert/strict';
import { PLATFORM, TAPE } from '../plugins/files.js';
import { createApp } from './support/apps.js';
import { useEditor } from './support/codeServer.js';
import { becomes, PATIENCE } from './support/eventually.js';
import { writeFiles } from './support/files.js';
import { Workbench } from './support/workbench.js';

const CHECKS = `import { check } from './runner.js';
check('asks Node', async (bridge) => (await bridge('answer')) === 42);
`;

describe('editor: other runners and plugins', function () {
  this.timeout(2 * PATIENCE);
  const editor = useEditor();
  let window, folder;

  before(async () => {
    folder = createApp({
      'insitu.config.json': {
        targets: { web: { platform: 'web' } },
        plugins: [{ name: 'checks', node: './checks.js' }],
      },
      'checks.js': `export default ({ modify, bridge }) => {
        modify('globs', (globs) => [...globs, '*.check.js']);
        modify('runners', (runners) => [...runners, { module: './runner.js', tests: ['check'] }]);
        bridge('answer', () => 42);
      };`,
      'runner.js': `import { bridge, defineTest } from 'react-native-insitu';
        export const check = (title, holds) =>
          defineTest({ title }, async (test) => (await holds(bridge)) || test.fail(new Error('No.')));`,
      'node.check.js': CHECKS,
      'tape.insitu.js': TAPE,
      'platform.insitu.jsx': PLATFORM,
    });
    window = await Workbench.open(editor, { folder, file: 'tape.insitu.js' });
  });

  const stateOf = (label) => async () =>
    /\((Passed|Failed|Skipped)\)/.exec(
      await window.page
        .locator(`.test-explorer .monaco-list-row[aria-label^="${label} ("]`)
        .getAttribute('aria-label'),
    )?.[1];

  it("gives tape's tests and subtests icons, and shows a failure at its line with a diff", async () => {
    await becomes(
      async () => Object.keys(await window.gutter()),
      ['3', '9', '10', '11', '13', '17'],
      PATIENCE,
    );
    await window.clickIcon(3);
    await window.iconBecomes(3, 'failed');
    await becomes(async () => (await window.inlineFailures()).map(({ line }) => line).sort(), [4, 5]);
    const { expected, actual } = await window.peekDiff();
    assert.notEqual(expected, actual);
    await window.page.keyboard.press('Escape');
  });

  it("runs a subtest's test from its icon, and adds those of a loop to the tree", async () => {
    await window.clickIcon(11);
    await window.iconBecomes(11, 'passed');
    await window.iconBecomes(13, 'skipped');
    await window.showExplorer();
    await window.expand('shop', 'tape.insitu.js', 'cart');
    await becomes(stateOf('S'), 'Passed');
    await becomes(stateOf('M'), 'Failed');
  });

  it("lists a platform test's results under it, and shows a manual one's steps", async () => {
    await window.openFile('platform.insitu.jsx');
    await window.clickIcon(13);
    await window.iconBecomes(13, 'passed');
    await window.expand('platform.insitu.jsx', 'driven');
    await becomes(stateOf('one is one'), 'Passed');

    await window.clickIcon(15);
    const notice = window.notice('1. Press the text.');
    await notice.waitFor();
    await notice.getByRole('button', { name: 'Cancel' }).click();
    await window.iconBecomes(15, 'skipped');
    await window.clickIcon(15);
    await notice.waitFor();
    await window.savePicture('manual-test');
    await notice.getByRole('link', { name: 'Resume' }).click();
    await window.iconBecomes(15, 'failed');
  });

  it('finds and runs the files and calls that a plugin makes tests, and follows them on the disk', async () => {
    await window.openFile('node.check.js');
    await window.clickIcon(2);
    await window.iconBecomes(2, 'passed');
    writeFiles(folder, { 'second.check.js': CHECKS });
    await window.row('second.check.js').waitFor();
  });
});
