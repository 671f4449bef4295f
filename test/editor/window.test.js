// What a person sees and clicks, in a real VS Code with the packaged extension.
import assert from 'node:assert/strict';
import path from 'node:path';
import { copyExample, createApp, IMPORTS, serverOf } from './support/apps.js';
import { useEditor } from './support/codeServer.js';
import { becomes, eventually, PATIENCE } from './support/eventually.js';
import { replaceIn, writeFiles } from './support/files.js';
import { Family } from '../support/processes.js';
import { Workbench } from './support/workbench.js';

const WAITING = `${IMPORTS}
it('never ends', () => new Promise(() => {}), 600_000);
it('is quick', () => {});
`;

// On a busy machine the logs alone can outlast the default timeout.
const FLOOD = `${IMPORTS}
it('logs', () => { for (let line = 0; line < 1e6; line++) console.log(line); }, 90_000);
it('compares', () => expect('a\\n'.repeat(1e7) + 'left').toBe('a\\n'.repeat(1e7) + 'right'), 90_000);
`;

describe('editor: a window', function () {
  this.timeout(2 * PATIENCE);
  const editor = useEditor();
  let window;

  describe('on a copy of the example that lacks our package', () => {
    let folder;
    before(async () => {
      folder = copyExample();
      window = await Workbench.open(editor, { folder, file: 'src/Stepper.insitu.tsx' });
    });
    after(() => window.close());

    it('shows progress as it warms up, before anything is clicked', async () => {
      await window.page
        .locator('.statusbar-item')
        .filter({ hasText: /Insitu: (Starting|Launching|Bundling)/ })
        .waitFor();
    });

    it('offers to install the package for its types', async () => {
      await window
        .notice('install react-native-insitu')
        .getByRole('button', { name: 'Install…' })
        .waitFor({ state: 'attached' });
    });

    it('turns a clicked gutter icon green', async () => {
      await window.clickIcon(5);
      await window.iconBecomes(5, 'passed');
      assert.equal((await window.gutter())[13], 'run');
      await window.statusBecomes('web: ready');
    });

    it('shows the diff on the failing line once the component is broken', async () => {
      replaceIn(path.join(folder, 'src/Stepper.tsx'), 'count + 1', 'count + 2');
      await window.clickIcon(5);
      await window.iconBecomes(5, 'failed');
      await becomes(async () => (await window.inlineFailures()).map(({ line }) => line), [9]);
      const { expected, actual } = await window.peekDiff();
      assert.match(expected, /^"?6"?$/);
      assert.match(actual, /^"?7"?$/);
    });
  });

  describe('when things go wrong', () => {
    let folder;
    before(async () => {
      folder = createApp({
        'waiting.insitu.ts': WAITING,
        'calling.insitu.ts': `${IMPORTS}\nimport { check } from './check';\nit('calls', () => {\n  expect(check()).toBe(1);\n});\n`,
        'check.ts': "export function check() {\n  throw new Error('out of stock');\n}\n",
        'talking.insitu.ts': `${IMPORTS}\nit('is $(rocket) <b>plain</b>', () => {\n  console.log('first\\n\\x1b[2J\\x07second');\n});\n`,
      });
      window = await Workbench.open(editor, { folder, file: 'waiting.insitu.ts' });
    });
    after(() => window.close());

    it('stops a test that never resolves, and the next run works', async () => {
      await window.clickIcon(2);
      await window.iconBecomes(2, 'running');
      await window.command('Test: Cancel Test Run');
      await window.iconBecomes(2, 'skipped');
      await window.clickIcon(3);
      await window.iconBecomes(3, 'passed');
    });

    it('found Node, though it is not on PATH', () => {
      assert.equal(serverOf(folder).node, process.execPath);
    });

    it('ends the run with an error when the server dies, and starts another for the next', async () => {
      await window.command('Test: Clear All Results');
      await window.clickIcon(2);
      await window.iconBecomes(2, 'running');
      const { pid } = serverOf(folder);
      const family = new Family(pid);
      process.kill(pid, 'SIGKILL');
      await window.iconBecomes(2, 'error');
      await window.notice('stopped unexpectedly').waitFor();
      assert.equal(await window.notice(/server|connection/i).count(), 1);
      await family.gone();

      await window.clickIcon(3);
      await window.iconBecomes(3, 'passed');
      assert.notEqual(serverOf(folder).pid, pid);
    });

    it('shows titles as plain text, and output beside its line', async () => {
      await window.openFile('talking.insitu.ts');
      await window.clickIcon(2);
      await window.iconBecomes(2, 'passed');
      await window.showExplorer();
      await window.expand('shop', 'talking.insitu.ts');
      await eventually(async () =>
        assert.match(
          (await window.texts('.test-explorer .label')).join('\n'),
          /is \$\(rocket\) <b>plain<\/b>/,
        ),
      );
      await becomes(() => window.inlineOutput(), [{ line: 3, text: 'first second' }]);
    });

    it('runs everything but what is hidden', async () => {
      await window.chooseFromMenu(window.row('waiting.insitu.ts'), 'Hide Test');
      await window.command('Test: Clear All Results');
      await window.command('Test: Run All Tests');
      const summary = async () => (await window.texts('.result-summary [custom-hover]:not(.codicon)'))[0];
      await becomes(summary, '1/2', PATIENCE);
      await window.statusBecomes('web: ready');
      await window.command('Test: Clear All Results');
    });

    it("lists a failure's frames, which lead to their files", async () => {
      await window.openFile('calling.insitu.ts');
      await window.clickIcon(3);
      await window.iconBecomes(3, 'failed');
      await window.peek();
      await window.page.locator('.tab.active').filter({ hasText: 'check.ts' }).waitFor();
      const frame = window.page.locator('.multiCallStackFrame').filter({ hasText: 'calling.insitu.ts' });
      await frame.getByRole('button', { name: 'Open File' }).click();
      await window.page.locator('.tab.active').filter({ hasText: 'calling.insitu.ts' }).waitFor();
      await window.page.locator('.statusbar-item').filter({ hasText: 'Ln 4,' }).waitFor();
    });

    it('goes on working through a million lines of log and a huge diff', async () => {
      writeFiles(folder, { 'flood.insitu.ts': FLOOD });
      await window.openFile(path.join(folder, 'flood.insitu.ts'));
      await window.iconBecomes(2, 'run');
      await window.command('Test: Run Tests in Current File');
      await becomes(() => window.gutter(), { 2: 'passed', 3: 'failed' }, PATIENCE);
      assert.match((await window.peekDiff()).actual, /characters are left out|left$/);
      await window.page.keyboard.press('Escape');
    });

    it('gives a broken config a notice that opens it, with no links from its text', async () => {
      await window.openFile('talking.insitu.ts');
      writeFiles(folder, {
        'insitu.config.js': "throw new Error('[Click](command:workbench.action.reloadWindow)');",
      });
      await window.clickIcon(2);
      await window.iconBecomes(2, 'error');
      const notice = window.notice('insitu.config.js');
      await notice.waitFor();
      assert.equal(await notice.locator('.notification-list-item-message a').count(), 0);
      await notice.getByRole('button', { name: 'Open File' }).click();
      await window.page.locator('.tab.active').filter({ hasText: 'insitu.config.js' }).waitFor();
    });
  });

  describe('when it is closed', () => {
    afterEach(() => window.close());

    it('leaves no process behind during start-up', async () => {
      const folder = createApp({ 'waiting.insitu.ts': WAITING });
      window = await Workbench.open(editor, { folder, file: 'waiting.insitu.ts' });
      const family = new Family((await eventually(() => serverOf(folder), PATIENCE)).pid);
      await window.close();
      await family.gone();
    });

    it('leaves no process behind in the middle of a run, with another queued', async () => {
      const folder = createApp({ 'waiting.insitu.ts': WAITING });
      window = await Workbench.open(editor, { folder, file: 'waiting.insitu.ts' });
      await window.clickIcon(2);
      await window.iconBecomes(2, 'running');
      await window.clickIcon(3);
      await window.iconBecomes(3, 'queued');
      const family = new Family(serverOf(folder).pid);
      assert.ok(family.alive().length > 1, 'the server has started a browser');
      await window.close();
      await family.gone();
    });
  });
});
