// A real VS Code watches a run on stand-in Android, and points at its screen.
import assert from 'node:assert/strict';
import { createApp } from '../editor/support/apps.js';
import { useEditor } from '../editor/support/codeServer.js';
import { becomes, eventually, PATIENCE } from '../editor/support/eventually.js';
import { Workbench } from '../editor/support/workbench.js';
import { startAndroid } from '../phone/index.js';
import { source } from '../support/project.js';
import { BEST_LOCATORS, highlightedLines, lineText, notes, SHOP } from './support.js';

const DISPLAY = { width: 600, height: 1200, density: 2, statusBar: 24 };
const FILES = {
  'insitu.config.json': { targets: { pixel: { platform: 'android', appId: 'com.shop' } } },
  'shop.insitu.js':
    `${SHOP}\n` +
    source`
      it('waits for the total @slow', async () => {
        await render(<Shop />);
        await expect(element(by.text('Total'))).toExist();
      });

      it('confirms', async () => {
        await render(<Modal><Row id="sheet" /></Modal>);
        await pause();
      });

      it('leaves a mess', async () => {
        await render(<View ref={() => () => { throw new Error('Untidy'); }} />);
      });
    `,
};
const [SHOWS, BLANK, WAITS, CONFIRMS, MESS] = [13, 17, 18, 23, 28];

describe('editor: watching a run', function () {
  this.timeout(2 * PATIENCE);
  const editor = useEditor({
    addDevices: async (env) =>
      (lab = await startAndroid({ devices: [{ apps: [{ id: 'com.shop' }], display: DISPLAY }], env })).env,
  });
  let window, lab;

  const app = () => lab.device.app();
  const centerOf = (row) => ({ x: 300, y: (DISPLAY.statusBar + row * 60 + 30) * DISPLAY.density });
  async function tintedRows() {
    const pixels = await lab.device.capture('raw');
    return [...BEST_LOCATORS.keys()].filter((row) => {
      const { x, y } = centerOf(row);
      const [red, , blue] = pixels.subarray((y * DISPLAY.width + x) * 4);
      return blue - red > 5;
    });
  }

  async function pickRow(row) {
    await window.goToLine(BLANK);
    await window.command('Insitu: Pick Element');
    await window.notice('Tap an element on the device').waitFor();
    await becomes(tintedRows, [...BEST_LOCATORS.keys()]);
    await lab.adb(['shell', 'input', 'tap', ...Object.values(centerOf(row)).map(String)]);
    const code = await eventually(
      async () => (await lineText(window, BLANK)) || assert.fail('nothing was inserted'),
    );
    await window.command('File: Revert File');
    await becomes(() => lineText(window, BLANK), '');
    return code;
  }

  before(async () => {
    window = await Workbench.open(editor, { folder: createApp(FILES), file: 'shop.insitu.js' });
  });

  after(async () => {
    await lab?.stop();
  });

  it('says what to do when there is nothing to pick', async () => {
    await window.iconBecomes(SHOWS, 'run');
    await window.command('Insitu: Pick Element');
    await window.notice('There is nothing on the screen to pick. Run a test').waitFor();
    await window.command('Notifications: Clear All Notifications');
  });

  it("leaves each step's time beside it, and the last render on the device", async () => {
    await window.clickIcon(SHOWS);
    await window.iconBecomes(SHOWS, 'passed');
    await eventually(async () => {
      const shown = await notes(window);
      assert.deepEqual(Object.keys(shown), [`${SHOWS + 1}`, `${SHOWS + 2}`]);
      for (const note of Object.values(shown)) assert.match(note, /^\d+ ms$|^[\d.]+ s$/);
    });
    await app().waitForText('Buy');
  });

  it('marks the matches of the locator at the cursor, and counts them', async () => {
    await window.goToLine(SHOWS + 2, 30);
    await becomes(tintedRows, [4]);
    await eventually(async () => assert.match((await notes(window))[SHOWS + 2], /1 match on pixel/));
    await window.savePicture('editor-steps', { x: 352, y: 318, width: 900, height: 80 });
    await window.goToLine(BLANK);
    await becomes(tintedRows, []);
  });

  it('inserts the best locator for what is tapped, and keeps the tap from the app', async () => {
    const picked = [];
    for (const row of BEST_LOCATORS.keys()) picked.push(await pickRow(row));
    assert.deepEqual(picked, BEST_LOCATORS);
    assert.equal(await app().evaluate('globalThis.bought === true'), false);
    await becomes(() => notes(window), {});
  });

  it('holds at pause(), picks inside a Modal, and resumes to green', async () => {
    await window.clickIcon(CONFIRMS);
    const notice = window.notice('"confirms" is paused on pixel');
    await notice.waitFor();
    await eventually(async () => assert.equal((await notes(window))[CONFIRMS + 2], 'paused'));
    await window.savePicture('editor-pause', { x: 352, y: 505, width: 1045, height: 365 });
    assert.equal(await pickRow(0), "element(by.text('Remove'))");
    await notice.getByRole('link', { name: 'Resume' }).click();
    await window.iconBecomes(CONFIRMS, 'passed');
    await notice.waitFor({ state: 'detached' });
  });

  it('tells, in the next run, of a kept render that throws as it is cleared', async () => {
    await window.clickIcon(MESS);
    await window.iconBecomes(MESS, 'passed');
    await window.clickIcon(SHOWS);
    await eventually(async () =>
      assert.match(JSON.stringify(await window.inlineOutput()), /The render that the last run kept threw/),
    );
  });

  it('highlights the step that is running, and shows the screen with its failure', async () => {
    await window.clickIcon(WAITS);
    await becomes(() => highlightedLines(window), [WAITS + 2], PATIENCE);
    await window.iconBecomes(WAITS, 'failed');
    await becomes(() => highlightedLines(window), []);

    const { page } = window;
    const widthOf = (image) => image.evaluate(({ naturalWidth }) => naturalWidth);
    await window.peek();
    await page.locator('.test-output-peek').getByText('Show Screen', { exact: true }).click();
    await page.locator('.tab').filter({ hasText: 'waits-for-the-total' }).waitFor();
    await window.command('Test Results: Focus on Test Results View');
    await page.locator('.panel .monaco-list-row').filter({ hasText: 'The screen as it failed' }).click();
    await becomes(() => widthOf(page.locator('.panel').getByAltText('The screen')), DISPLAY.width);
  });

  it('filters the Test Explorer by tag', async () => {
    await window.showExplorer();
    await window.expand('shop.insitu.js');
    await window.row('confirms').waitFor();
    await window.page.locator('.testing-filter-wrapper .monaco-editor').click();
    await window.page.keyboard.type('@insitu:slow ');
    await window.row('confirms').waitFor({ state: 'detached' });
    await window.row('waits for the total').waitFor();
    await window.savePicture('editor-tags', { x: 0, y: 35, width: 350, height: 200 });
  });
});
