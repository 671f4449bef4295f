import assert from 'node:assert/strict';
import path from 'node:path';
import { becomes, eventually, PATIENCE } from './eventually.js';

const CHOICES = '.quick-input-list .monaco-list-row:visible';
export const PICTURES = process.env.EDITOR_PICTURES;
/** Any more would show a part of the next line. */
const MARGIN = { x: 8, y: 2 };

// The editor draws no-break spaces, and we put zero-width ones into what would be markup.
const plain = (text) => text.replaceAll('\u00A0', ' ').replaceAll('\u200B', '').trim();
const textsOf = async (locator) => (await locator.allInnerTexts()).map(plain);

async function boxAround(parts) {
  // A line of code is as wide as the editor, and its text is not.
  const boxOf = (element) =>
    (element.matches('.view-line') ? element.firstChild : element).getBoundingClientRect().toJSON();
  const boxes = await Promise.all(parts.map((part) => part.evaluate(boxOf)));
  const edge = (side, pick) => pick(...boxes.map((box) => box[side]));
  const [x, y] = [edge('left', Math.min) - MARGIN.x, edge('top', Math.min) - MARGIN.y];
  const [right, bottom] = [edge('right', Math.max) + MARGIN.x, edge('bottom', Math.max) + MARGIN.y];
  return { x, y, width: right - x, height: bottom - y };
}

/** One VS Code window, as a person sees and uses it. */
export class Workbench {
  constructor(page) {
    this.page = page;
  }

  static async open(editor, { folder, file, ...pageOptions }) {
    const page = await editor.newPage(pageOptions);
    await page.goto(editor.urlFor(folder, { openFile: `${folder}/${file}` }));
    await page.locator('.editor-instance .view-line').first().waitFor();
    return new Workbench(page);
  }

  /** Leaving the page is how a window of code-server closes in good order. */
  async close() {
    if (this.page.isClosed()) return;
    await this.page.goto('about:blank');
    await this.page.close();
  }

  async reload() {
    // A window that is told to open a file restores no other tab.
    const url = new URL(this.page.url());
    url.searchParams.delete('payload');
    await this.page.evaluate((href) => globalThis.history.replaceState(null, '', href), url.href);
    const loaded = this.page.waitForEvent('load');
    await this.command('Developer: Reload Window');
    await loaded;
    await this.page.locator('.tab').first().waitFor();
  }

  /**
   * `EDITOR_PICTURES=folder npm test -- test/editor` saves the pictures for the docs there.
   * With `parts`, which are locators or one rectangle, a picture is cropped to what is in them.
   */
  async savePicture(name, ...parts) {
    if (!PICTURES) return;
    const clip = parts[0]?.evaluate ? await boxAround(parts) : parts[0];
    await this.page.screenshot({
      path: path.join(PICTURES, `${name}.png`),
      clip,
      scale: clip ? 'css' : 'device',
      animations: 'disabled',
    });
  }

  /** The page of the webview that is showing, which lies two frames deep. */
  get webview() {
    return this.page.frameLocator('iframe.webview.ready:visible').frameLocator('#active-frame');
  }

  async chooseTheme(name) {
    await this.command('Preferences: Color Theme');
    await this.page.getByPlaceholder('Select Color Theme').fill(name);
    await this.pick(name);
  }

  async command(title) {
    await this.#search(`>${title}`, title);
  }

  /** The search lags behind the disk, so a file that has just been written needs its whole path. */
  async openFile(name) {
    await this.#search(name, path.basename(name));
    await this.page
      .locator(`.editor-instance .monaco-editor[data-uri$="${name}"] .view-line`)
      .first()
      .waitFor();
  }

  /** In the active editor, which gets the focus. */
  async goToLine(line, column = 1) {
    await this.#fillQuickOpen(`:${line}:${column}`);
    await this.page
      .locator(CHOICES)
      .filter({ hasText: `line ${line}` })
      .waitFor();
    await this.page.keyboard.press('Enter');
  }

  /** Each gutter icon's state by its line, such as `{ 5: 'passed' }`. One that has not run is `run`. */
  async gutter() {
    const icons = await this.#linesOf('.glyph-margin-widgets .testing-run-glyph');
    const stateOf = (classes) => /codicon-testing-(\w+)/.exec(classes)?.[1] ?? 'running';
    return Object.fromEntries(icons.map(({ line, classes }) => [line, stateOf(classes)]));
  }

  iconBecomes(line, state) {
    return becomes(async () => (await this.gutter())[line], state, PATIENCE);
  }

  async clickIcon(line, button = 'left') {
    const { x, y } = await eventually(async () => {
      const icons = await this.#linesOf('.glyph-margin-widgets .testing-run-glyph');
      return icons.find((icon) => icon.line === line) ?? assert.fail(`line ${line} has no gutter icon`);
    }, PATIENCE);
    await this.page.mouse.click(x, y, { button });
  }

  /** Opens the list of the profiles that can run the test on this line. */
  async showProfiles(line) {
    await this.clickIcon(line, 'right');
    await this.#chooseMenuItem('Execute Using Profile');
    await this.page.getByPlaceholder('Pick a test profile').waitFor();
  }

  /** Ticks or unticks profiles under "Select Default Profile", which is in the menu beside Run All. */
  async toggleDefaultProfiles(...labels) {
    await this.showExplorer();
    await this.page
      .locator('.sidebar .monaco-dropdown-with-primary .dropdown-action-container')
      .first()
      .click();
    await this.#chooseMenuItem('Select Default Profile');
    for (const label of labels) await this.pickProfile(label);
    await this.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  }

  /** The rows of the open quick pick, each on one line. */
  async choices() {
    // A row is reused, and hides the parts that its present item lacks.
    const parts = '.label-name, .label-description';
    const rows = await this.page.locator(CHOICES).evaluateAll(
      (all, parts) =>
        all.map((row) =>
          [...row.querySelectorAll(parts)]
            .filter((part) => part.checkVisibility())
            .map((part) => part.innerText)
            .join(' '),
        ),
      parts,
    );
    return rows.map((text) => plain(text).replace(/\s+/g, ' '));
  }

  async profileLabels() {
    return (await textsOf(this.page.locator(`${CHOICES} .label-name:visible`))).sort();
  }

  /** The names of the runs in the Test Results panel. */
  async runNames() {
    await this.command('Test Results: Focus on Test Results View');
    const runs = this.page.locator('.test-output-peek-tree .monaco-list-row[aria-level="1"]');
    return (await textsOf(runs)).sort();
  }

  async pick(label) {
    await this.page.locator(CHOICES).filter({ hasText: label }).first().click();
  }

  /** By its whole label, with which those for debugging and coverage begin. */
  async pickProfile(label) {
    await this.page.locator(`${CHOICES} .label-name`).getByText(label, { exact: true }).first().click();
  }

  get status() {
    return this.page.locator('.statusbar-item[id="insitu.react-native-insitu.session"]');
  }

  statusBecomes(text) {
    return becomes(() => textsOf(this.status), [text], PATIENCE);
  }

  async chooseFromStatusMenu(label) {
    await this.status.click();
    await this.pick(label);
  }

  /** The labels that failures put beside their lines. */
  async inlineFailures() {
    const labels = await this.#linesOf('.test-error-content-widget .inner');
    return labels.map(({ line, text }) => ({ line, text: plain(text) }));
  }

  /** What tests printed, as it is shown beside the lines that printed it. */
  async inlineOutput() {
    const labels = await this.#linesOf('.view-line .test-message-inline-content');
    return labels.map(({ line, text }) => ({ line, text: plain(text) }));
  }

  /** Opens the first inline failure. */
  async peek() {
    await this.page.locator('.test-error-content-widget .inner').first().click();
  }

  async peekDiff() {
    await this.peek();
    const side = async (name) => {
      const lines = this.page.locator(
        `.test-output-peek .monaco-diff-editor .editor.${name} .view-lines:not(.line-delete) > .view-line`,
      );
      await lines.first().waitFor();
      return (await textsOf(lines)).join('\n');
    };
    return { expected: await side('original'), actual: await side('modified') };
  }

  async showExplorer() {
    await this.command('Testing: Focus on Test Explorer View');
  }

  row(label) {
    return this.page.locator('.test-explorer .monaco-list-row').filter({ hasText: label });
  }

  async expand(...labels) {
    for (const label of labels) {
      await eventually(async () => {
        const row = this.row(label).first();
        if ((await row.getAttribute('aria-expanded')) === 'false')
          await row.locator('.monaco-tl-twistie').click();
        assert.equal(await row.getAttribute('aria-expanded'), 'true');
      });
    }
  }

  async chooseFromMenu(row, title) {
    await row.click({ button: 'right' });
    await this.#chooseMenuItem(title);
  }

  notice(text) {
    return this.page.locator('.notification-toast').filter({ hasText: text });
  }

  texts(selector) {
    return textsOf(this.page.locator(selector));
  }

  async #chooseMenuItem(title) {
    // A menu ignores the mouse for a moment after it opens, but not the keyboard.
    await this.page.getByRole('menuitem', { name: title }).hover();
    await this.page.keyboard.press('Enter');
  }

  async #search(query, label) {
    await this.#fillQuickOpen(query);
    await this.pick(label);
  }

  async #fillQuickOpen(query) {
    const input = this.page.locator('.quick-input-box input');
    // A webview that is being shown takes the focus late, which closes the box.
    await eventually(async () => {
      await this.page.keyboard.press('F1');
      await input.fill(query, { timeout: 3_000 });
    });
  }

  /** VS Code draws these apart from the text, so only their height on the screen tells their line. */
  #linesOf(selector) {
    return this.page.locator(`.editor-instance ${selector}`).evaluateAll((elements) =>
      elements.flatMap((element) => {
        const box = element.getBoundingClientRect();
        const [x, y] = [box.left + box.width / 2, box.top + box.height / 2];
        const numbers = element.closest('.monaco-editor').querySelector('.margin-view-overlays');
        const number = [...numbers.querySelectorAll('.line-numbers')].find((each) => {
          const { top, bottom } = each.getBoundingClientRect();
          return top <= y && y < bottom;
        });
        if (!number || box.width === 0) return [];
        return {
          line: Number(number.textContent),
          classes: element.className,
          text: element.textContent,
          x,
          y,
        };
      }),
    );
  }
}
