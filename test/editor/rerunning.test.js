// Coverage, outdated results and continuous runs, as a person sees them in a real VS Code.
import assert from 'node:assert/strict';
import path from 'node:path';
import { SHOP } from '../coverage/fixture.js';
import { createApp } from './support/apps.js';
import { useEditor } from './support/codeServer.js';
import { becomes, eventually, PATIENCE } from './support/eventually.js';
import { replaceIn, writeFiles } from './support/files.js';
import { Workbench } from './support/workbench.js';

const [BADGE, FREE, CHARGES] = ['shows a count', 'ships a large order free', 'charges for a small one'];
const PICTURE = { x: 48, y: 35, width: 900, height: 400 };

describe('editor: coverage and continuous runs', function () {
  this.timeout(2 * PATIENCE);
  const editor = useEditor({ settings: { 'testing.coverageToolbarEnabled': true } });
  let window, folder;

  before(async () => {
    folder = createApp({ ...SHOP, 'insitu.config.json': { targets: { web: { platform: 'web' } } } });
    window = await Workbench.open(editor, { folder, file: 'src/price.insitu.ts' });
    await window.iconBecomes(2, 'run');
    await window.showExplorer();
    await window.expand('shop', 'src', 'Badge.insitu.tsx', 'price.insitu.ts');
  });

  const edit = (name, from, to) => replaceIn(path.join(folder, 'src', name), from, to);

  /** Such as `passed` or `failed, outdated`, by each test's icon in the Testing view. */
  function statesBecome(expected) {
    const stateOf = async (title) => {
      const icon = await window.row(title).locator('.computed-state').getAttribute('class');
      return [
        title,
        /codicon-testing-(\w+)/.exec(icon)?.[1] + (icon.includes('retired') ? ', outdated' : ''),
      ];
    };
    const read = async () => Object.fromEntries(await Promise.all(Object.keys(expected).map(stateOf)));
    return becomes(read, expected, PATIENCE);
  }

  async function clickInRow(title, action) {
    await window.row(title).hover();
    await window.row(title).getByLabel(action).click();
  }

  async function typeAtEnd(text) {
    await window.page.locator('.editor-instance .view-line').first().click();
    await window.page.keyboard.press('ControlOrMeta+End');
    await window.page.keyboard.insertText(text);
  }

  describe('coverage', () => {
    const linesThatAre = async (kind) =>
      (await window.texts(`.editor-instance .coverage-deco-gutter.coverage-deco-${kind}`))
        .map(Number)
        .sort((a, b) => a - b);
    const linesBecome = (expected) =>
      becomes(async () => ({ hit: await linesThatAre('hit'), miss: await linesThatAre('miss') }), expected);

    it('lists each file with its share, and one that nothing loads as uncovered', async () => {
      await window.command('Test: Run All Tests with Coverage');
      const rows = async () =>
        (await window.texts('.test-coverage-list-item')).map((row) => row.replace(/\s+/g, ' ')).slice(-3);
      await becomes(rows, ['Badge.tsx 66.67%', 'price.ts 42.86%', 'unused.ts 0.00%'], PATIENCE);
    });

    it('marks the original lines', async () => {
      await window.openFile('price.ts');
      await linesBecome({ hit: [5, 6], miss: [10, 14] });
      await window.command('Test: Toggle Inline Coverage');
      await window.page.locator('.coverage-deco-inline.coverage-deco-miss').first().waitFor();
      await window.savePicture('editor-coverage', { ...PICTURE, height: 560 });
    });

    it('shows what one test covered', async () => {
      await window.page
        .locator('.coverage-summary-widget')
        .getByText(/2 test/)
        .click();
      await eventually(async () => {
        const choices = (await window.choices()).join('\n');
        assert.ok(choices.includes(FREE) && choices.includes(CHARGES) && !choices.includes(BADGE), choices);
      });
      await window.pick(FREE);
      // Line 5 is both: its `else` was not taken.
      await linesBecome({ hit: [5], miss: [5, 6, 10, 14] });
      await window.command('Test: Clear Coverage');
    });
  });

  describe('outdated results', () => {
    it('are those whose modules a save has changed', async () => {
      await statesBecome({ [BADGE]: 'passed', [FREE]: 'passed' });
      await typeAtEnd('// saved\n');
      await window.page.keyboard.press('ControlOrMeta+S');
      await statesBecome({ [BADGE]: 'passed', [FREE]: 'passed, outdated', [CHARGES]: 'passed, outdated' });
    });

    it('do not include those of a run that saved the edit itself', async () => {
      await typeAtEnd('// unsaved\n');
      await clickInRow(FREE, /^Run Test$/);
      await statesBecome({ [FREE]: 'passed' });
      // Each watcher has told of that save before it tells of this one.
      edit('Badge.tsx', 'many', 'lots');
      await statesBecome({ [BADGE]: 'passed, outdated', [FREE]: 'passed', [CHARGES]: 'passed, outdated' });
    });
  });

  describe('a continuous run', () => {
    it('of one test reruns that test alone', async () => {
      await clickInRow(CHARGES, 'Turn on Continuous Run');
      await statesBecome({ [CHARGES]: 'passed' });
      edit('price.ts', 'return 500', 'return 600');
      await statesBecome({ [BADGE]: 'passed, outdated', [FREE]: 'passed, outdated', [CHARGES]: 'failed' });
      await window.savePicture('editor-continuous', { ...PICTURE, height: 300 });
      await clickInRow(CHARGES, 'Turn off Continuous Run');
    });

    it('of a file takes in a test that a save adds', async () => {
      await clickInRow('Badge.insitu.tsx', 'Turn on Continuous Run');
      await statesBecome({ [BADGE]: 'passed' });
      edit('price.ts', 'return 600', 'return 500');
      edit('Badge.insitu.tsx', "it('shows", "it('is added', () => {});\nit('shows");
      await statesBecome({ 'is added': 'passed', [CHARGES]: 'failed, outdated' });
      await clickInRow('Badge.insitu.tsx', 'Turn off Continuous Run');
    });

    it('of everything reruns only the files that a save bears on', async () => {
      const once =
        "it('passes only once', () => expect((globalThis.runs = (globalThis.runs ?? 0) + 1)).toBe(1));";
      edit('Badge.insitu.tsx', "it('is added', () => {});", once);
      await window.command('Test: Start Continuous Run');
      await statesBecome({ 'passes only once': 'passed', [FREE]: 'passed', [CHARGES]: 'passed' });
      edit('price.ts', 'return 0', 'return 1');
      await statesBecome({ 'passes only once': 'passed', [FREE]: 'failed', [CHARGES]: 'passed' });
    });

    it('runs a new file, and goes on after a broken config', async () => {
      writeFiles(folder, { 'src/new.insitu.ts': "it('is new', () => {});" });
      await statesBecome({ 'new.insitu.ts': 'passed', 'passes only once': 'passed' });
      replaceIn(path.join(folder, 'insitu.config.json'), 'targets', 'targest');
      await statesBecome({ [CHARGES]: 'error' });
      replaceIn(path.join(folder, 'insitu.config.json'), 'targest', 'targets');
      await statesBecome({ [FREE]: 'failed', [CHARGES]: 'passed' });
    });

    it('ends when it is stopped, and saves still outdate results with no session alive', async () => {
      await window.command('Test: Stop Continuous Run');
      await window.command('Insitu: Stop Session');
      await window.statusBecomes('web: stopped');
      edit('price.ts', 'return 1', 'return 0');
      await statesBecome({ [BADGE]: 'passed', [FREE]: 'failed, outdated' });
      await window.statusBecomes('web: stopped');
    });
  });
});
