import assert from 'node:assert/strict';
import { becomes, eventually, PATIENCE } from './eventually.js';

// The editor draws no-break spaces, and we put zero-width ones into what would be markup.
const plain = (text) => text.replaceAll('\u00A0', ' ').replaceAll('\u200B', '').trim();
const textsOf = async (locator) => (await locator.allInnerTexts()).map(plain);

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

  async command(title) {
    await this.#pick(`>${title}`, title);
  }

  async openFile(name) {
    await this.#pick(name, name);
    await this.page
      .locator(`.editor-instance .monaco-editor[data-uri$="${name}"] .view-line`)
      .first()
      .waitFor();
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

  async clickIcon(line) {
    const { x, y } = await eventually(async () => {
      const icons = await this.#linesOf('.glyph-margin-widgets .testing-run-glyph');
      return icons.find((icon) => icon.line === line) ?? assert.fail(`line ${line} has no gutter icon`);
    }, PATIENCE);
    await this.page.mouse.click(x, y);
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
    // A menu ignores the mouse for a moment after it opens, but not the keyboard.
    await this.page.getByRole('menuitem', { name: title }).hover();
    await this.page.keyboard.press('Enter');
  }

  notice(text) {
    return this.page.locator('.notification-toast').filter({ hasText: text });
  }

  texts(selector) {
    return textsOf(this.page.locator(selector));
  }

  async #pick(query, label) {
    const input = this.page.locator('.quick-input-box input');
    await this.page.keyboard.press('F1');
    await input.fill(query);
    await this.page.locator('.quick-input-list .monaco-list-row').filter({ hasText: label }).first().click();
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
