import assert from 'node:assert/strict';
import { eventually } from './eventually.js';

const RETRY_MS = 2_000;

const plain = (text) => text.replaceAll('\u00A0', ' ');

/** The active text editor of a window. It knows only the lines that are on the screen. */
export class TextEditor {
  constructor(window) {
    this.window = window;
    this.page = window.page;
    this.root = this.page.locator('.editor-group-container.active .editor-instance');
    this.hover = this.page.locator('.monaco-resizable-hover .monaco-hover:visible');
    this.lenses = this.root.locator('.codelens-decoration a:visible');
    this.completions = this.page.locator('.suggest-widget.visible .monaco-list-row');
    this.fixes = this.page.locator('.action-widget .monaco-list-row.action');
  }

  async lines() {
    const lines = await this.root
      .locator('.view-lines > .view-line')
      .evaluateAll((all) => all.map(({ offsetTop, textContent }) => ({ offsetTop, textContent })));
    return lines.sort((a, b) => a.offsetTop - b.offsetTop).map(({ textContent }) => plain(textContent));
  }

  line(text) {
    return this.root.locator('.view-lines > .view-line').filter({ hasText: text }).first();
  }

  /** The pieces of text that have a warning's wavy line under them, from the top. */
  async underlined() {
    const marks = await this.root.locator('.squiggly-warning').evaluateAll((all) =>
      all.map((mark) => {
        const { left, right, top, height } = mark.getBoundingClientRect();
        const [from, to] = [left + 1, right - 1].map((x) =>
          mark.ownerDocument.caretRangeFromPoint(x, top + height / 2),
        );
        from.setEnd(to.endContainer, to.endOffset);
        return { top, text: from.toString() };
      }),
    );
    return marks.sort((a, b) => a.top - b.top).map(({ text }) => plain(text));
  }

  /** Puts the cursor at the start of the first such text. */
  async clickAt(text) {
    const { x, y } = await this.#startOf(text);
    await this.page.mouse.click(x, y);
  }

  /** Until a hover shows, since one that is asked for before its provider has started stays empty. */
  pointAt(text) {
    return eventually(async () => {
      await this.page.keyboard.press('Escape');
      const { x, y } = await this.#startOf(text);
      await this.page.mouse.move(0, 0);
      await this.page.mouse.move(x + 12, y, { steps: 3 });
      await this.hover.waitFor({ timeout: RETRY_MS });
    });
  }

  /** VS Code drops the request if the file's warnings arrive meanwhile. */
  async showFixesAt(text) {
    await this.clickAt(text);
    await eventually(async () => {
      await this.page.keyboard.press('ControlOrMeta+.');
      await this.fixes.first().waitFor({ timeout: RETRY_MS });
    });
  }

  async applyFix(title) {
    assert.equal(await this.fixes.first().locator('.title').innerText(), title);
    await this.page.keyboard.press('Enter');
  }

  #startOf(text) {
    return eventually(() =>
      this.line(text).evaluate((line, text) => {
        let offset = line.textContent.replaceAll('\u00A0', ' ').indexOf(text);
        const pieces = line.ownerDocument.createTreeWalker(line, 4 /* SHOW_TEXT */);
        while (pieces.nextNode().length <= offset) offset -= pieces.currentNode.length;
        const range = line.ownerDocument.createRange();
        range.setStart(pieces.currentNode, offset);
        const { left, top, height } = range.getBoundingClientRect();
        if (height === 0) throw new Error('The line has been drawn anew.');
        return { x: left + 1, y: top + height / 2 };
      }, text),
    );
  }
}
