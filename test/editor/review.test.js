// A changed screenshot, from its failure to its verdict, in a real VS Code with the packaged extension.
import assert from 'node:assert/strict';
import { globSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { baselinesOf, targetFolderName } from '../../extension/common/baselines.ts';
import { assertAllPassed, runCli } from '../support/cli.js';
import { copyExample } from './support/apps.js';
import { useEditor } from './support/codeServer.js';
import { becomes, eventually, PATIENCE } from './support/eventually.js';
import { replaceIn, writeFiles } from './support/files.js';
import { ReviewPanel } from './support/reviewPanel.js';
import { TextEditor } from './support/textEditor.js';
import { PICTURES, Workbench } from './support/workbench.js';

const CARD = 'src/ProductCard.insitu.tsx';
const [BUTTONS, SCREENS] = ['src/Button.testify.tsx', 'src/screens/screens.insitu.tsx'];
const [TEST_LINE, SCREENSHOT_LINE] = [16, 20];

const SLOW = `import { by, describe, element, expect, it, render } from 'react-native-insitu';
import { Stepper } from './Stepper';
describe('a long run', () => {
  it('takes a picture', async () => {
    await render(<Stepper initial={2} />);
    await expect(element(by.id('stepper'))).toMatchScreenshot('stepper');
  });
  it('never ends', () => new Promise(() => {}), 600_000);
});
`;

describe('editor: the review', function () {
  this.timeout(2 * PATIENCE);
  const editor = useEditor();
  let window, text, panel, folder, baseline, recorded;

  const isAsRecorded = () => readFileSync(baseline).equals(recorded);
  const peek = () => window.page.locator('.test-output-peek').first();
  const peekLink = (name) => peek().locator('.rendered-markdown').getByText(name, { exact: true });

  /** The bytes of the picture in the hover, as the window has loaded them. */
  async function hoveredPicture(over) {
    await text.pointAt(over);
    const picture = text.hover.getByRole('img', { name: 'The baseline' });
    await eventually(async () => assert.ok((await picture.evaluate((each) => each.naturalWidth)) > 0));
    const load = async ({ src }) => [...new Uint8Array(await (await fetch(src)).arrayBuffer())];
    return Buffer.from(await picture.evaluate(load));
  }

  async function rerun(state) {
    await window.openFile(path.basename(CARD));
    await window.clickIcon(TEST_LINE);
    await window.iconBecomes(TEST_LINE, state);
  }

  before(async () => {
    folder = writeFiles(copyExample(), {
      'insitu.config.json': {
        targets: { web: { platform: 'web' } },
        setupFiles: ['./insitu.setup.tsx'],
        timeout: 30_000,
      },
      'src/slow.insitu.tsx': SLOW,
    });
    assertAllPassed(await runCli(folder, ['run', `${CARD}:${TEST_LINE}`, BUTTONS, SCREENS, '--update']));
    baseline = path.join(
      baselinesOf(path.join(folder, CARD)),
      targetFolderName('web', 'web'),
      'in-stock.png',
    );
    recorded = readFileSync(baseline);
    window = await Workbench.open(editor, { folder, file: CARD, deviceScaleFactor: PICTURES ? 2 : 1 });
    panel = new ReviewPanel(window);
    text = new TextEditor(window);
  });

  it('shows the baseline on hover over a scenario and over a screenshot', async () => {
    await window.openFile('Button.testify.tsx');
    await window.iconBecomes(9, 'run');
    const [plain] = globSync('src/__screenshots__/Button.testify.tsx/*/Button-Plain.*', { cwd: folder });
    assert.ok((await hoveredPicture('Button/Plain')).equals(readFileSync(path.join(folder, plain))));

    await window.openFile('slow.insitu.tsx');
    await text.pointAt('toMatchScreenshot');
    await text.hover.getByText('No baseline yet').waitFor();

    await window.openFile(path.basename(CARD));
    assert.ok((await hoveredPicture('toMatchScreenshot')).equals(recorded));
    await window.savePicture('editor-hover', text.hover, text.line('in-stock'));
    assert.equal(await text.lenses.count(), 0);
  });

  it('shows a changed colour at the line of its screenshot, with Review and Accept', async () => {
    replaceIn(
      path.join(folder, 'src/ProductCard.tsx'),
      'backgroundColor: colors.ink',
      'backgroundColor: colors.accent',
    );
    await rerun('failed');
    await eventually(async () => {
      const [failure] = await window.inlineFailures();
      assert.equal(failure.line, SCREENSHOT_LINE);
      assert.match(failure.text, /^The screenshot differs from its baseline in \d+ pixels/);
    });
    await becomes(() => text.lenses.allInnerTexts(), ['Review changed screenshot (web)', 'Accept']);
    await window.command('Notifications: Clear All Notifications');
    await window.peek();
    await peekLink('Review').waitFor();
    await peekLink('Accept').waitFor();
    assert.doesNotMatch(await peek().innerText(), /\.insitu.review/);
    // As Markdown, the underscores would be gone.
    assert.match(await peek().innerText(), /src.__screenshots__.ProductCard/);
    await window.savePicture('editor-screenshot', text.line('shows the name'), peek());
  });

  it('opens the review on that picture, and moves the slider', async () => {
    await peek().locator('.floating-click-widget').getByText('Review').click();
    await panel.heading('in-stock').waitFor();
    await becomes(() => panel.rows(), ['in-stock: changed']);
    await panel.button('Slider').click();
    const width = recorded.readUInt32BE(16);
    await eventually(async () => assert.deepEqual((await panel.pictureWidths()).slice(0, 2), [width, width]));

    const slider = panel.content.getByRole('slider');
    const before = await slider.locator('.grip').boundingBox();
    await slider.locator('.grip').hover();
    await window.page.mouse.down();
    await window.page.mouse.move(before.x + 80, before.y, { steps: 4 });
    await window.page.mouse.up();
    await eventually(async () => assert.ok(Number(await slider.getAttribute('aria-valuenow')) > 55));
    assert.ok((await slider.locator('.grip').boundingBox()).x > before.x + 40);
  });

  it('accepts the picture, which makes the next run green', async () => {
    await panel.button('Accept').click();
    await becomes(() => panel.rows(), ['in-stock: Accepted']);
    assert.ok(!isAsRecorded());
    await rerun('passed');
    await becomes(() => text.lenses.count(), 0);
    assert.ok((await hoveredPicture('toMatchScreenshot')).equals(readFileSync(baseline)));
  });

  it('is still there after the window has reloaded, in the same view', async () => {
    await panel.tab.click();
    await panel.content.getByRole('option').click();
    await panel.heading('in-stock').waitFor();
    await window.reload();
    await panel.content.getByRole('slider').waitFor();
    await becomes(() => panel.rows(), ['in-stock: Accepted']);
  });

  it('undoes, which brings the old bytes back', async () => {
    await panel.button('Undo').click();
    await becomes(() => panel.rows(), ['in-stock: changed']);
    assert.ok(isAsRecorded());
  });

  it('runs no inline script', async () => {
    const refused = await panel.content.locator('body').evaluate((body) => {
      const page = body.ownerDocument;
      return new Promise((resolve) => {
        page.addEventListener('securitypolicyviolation', ({ effectiveDirective }) =>
          resolve(effectiveDirective),
        );
        page.addEventListener('ran', () => resolve('nothing'));
        body.append(
          Object.assign(page.createElement('script'), { text: "document.dispatchEvent(new Event('ran'))" }),
        );
      });
    });
    assert.equal(refused, 'script-src-elem');
  });

  it("takes its colours from the editor's theme", async () => {
    const backgroundOf = (locator) =>
      locator.evaluate(
        (element) => element.ownerDocument.defaultView.getComputedStyle(element).backgroundColor,
      );
    const editors = window.page.locator('.part.editor > .content');
    for (const theme of ['Dark High Contrast', 'Light High Contrast', 'Dark Modern']) {
      await window.chooseTheme(theme);
      const body = panel.content.locator(`body[data-vscode-theme-name="${theme}"]`);
      await eventually(async () => assert.equal(await backgroundOf(body), await backgroundOf(editors)));
    }
  });

  it('goes to the line of the screenshot, beside itself', async () => {
    await panel.button('Go to source').click();
    await window.page
      .locator('.statusbar-item')
      .filter({ hasText: `Ln ${SCREENSHOT_LINE},` })
      .waitFor();
    assert.ok(await panel.heading('in-stock').isVisible());
  });

  it('fills in while a run goes on', async () => {
    await window.openFile('slow.insitu.tsx');
    await window.clickIcon(3);
    await window.iconBecomes(8, 'running');
    await becomes(() => panel.rows(), ['in-stock: changed', 'stepper: New']);
    const running = panel.content.getByText('Running', { exact: true });
    await running.waitFor({ state: 'attached' });
    await window.command('Test: Cancel Test Run');
    await running.waitFor({ state: 'detached' });
  });

  it('accepts from the failure, but asks before it overwrites a baseline that has changed since', async () => {
    await rerun('failed');
    const pulled = Buffer.concat([recorded, Buffer.from('from a colleague')]);
    writeFileSync(baseline, pulled);
    await window.peek();
    await peekLink('Accept').click();
    const dialog = window.page.locator('.monaco-dialog-box').filter({ hasText: 'has been changed since' });
    await dialog.waitFor();
    assert.deepEqual(readFileSync(baseline), pulled);
    await dialog.getByRole('button', { name: 'Overwrite' }).click();
    await becomes(() => panel.rows(), ['in-stock: Accepted', 'stepper: New']);

    await window.notice('Accepted').getByRole('button', { name: 'Undo' }).click();
    await becomes(() => readFileSync(baseline), pulled);
  });

  it('accepts from the lens', async () => {
    await window.page.keyboard.press('Escape');
    await window.openFile('slow.insitu.tsx');
    await becomes(() => text.lenses.allInnerTexts(), ['Review new screenshot (web)', 'Accept']);
    await text.lenses.last().click();
    await becomes(() => panel.rows(), ['in-stock: changed', 'stepper: Accepted']);
    await becomes(() => text.lenses.count(), 0);
  });

  it('opens the scenario whose lens is clicked, and also lists what a run in a terminal finds', async () => {
    await window.command('View: Close All Editors');
    replaceIn(path.join(folder, 'src/theme.ts'), "accent: '#B8502D'", "accent: '#3F7357'");
    await runFile(SCREENS);
    await text.lenses.nth(4).click();
    await panel.heading('Catalog/One mug').waitFor();
    await becomes(async () => (await panel.rows()).length, 5);

    await runCli(folder, ['run', BUTTONS]);
    await becomes(async () => (await panel.rows()).length, 8);
    if (PICTURES) await poseForReadme();
  });

  /** For a file of three scenarios that all fail. */
  async function runFile(file) {
    await window.openFile(path.basename(file));
    await window.command('Test: Run Tests in Current File');
    await window.iconBecomes(11, 'failed');
    await becomes(() => text.lenses.count(), 6);
  }

  async function poseForReadme() {
    const { page } = window;
    await page.setViewportSize({ width: 1500, height: 860 });
    await window.command('View: Toggle Primary Side Bar Visibility');
    await window.command('View: Move Editor into Next Group');
    await page.locator('.tab').first().click();
    await window.command('View: New Editor Group Below');
    await runFile(BUTTONS);
    const { x, width } = await page.locator('.editor-group-container').first().boundingBox();
    await page.mouse.move(x + width, 300);
    await page.mouse.down();
    await page.mouse.move(620, 300, { steps: 4 });
    await page.mouse.up();
    await window.command('Notifications: Clear All Notifications');
    await panel.heading('Catalog/One mug').click();
    await window.savePicture('review');
  }
});
