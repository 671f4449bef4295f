import assert from 'node:assert/strict';
import { becomes, eventually, PATIENCE } from './eventually.js';

const MOST_STEPS_IN_A_LINE = 10;

const oneLine = (text) => text.replace(/\s+/g, ' ');

/** The debugger's parts of a window: breakpoints, the toolbar, the Run and Debug view and the Debug Console. */
export class DebugView {
  #window;
  #page;

  constructor(window) {
    this.#window = window;
    this.#page = window.page;
  }

  get toolbar() {
    return this.#page.locator('.debug-toolbar:visible');
  }

  async goTo(file, line) {
    await this.#window.openFile(file);
    await this.#window.goToLine(line);
  }

  async toggleBreakpoint(file, line) {
    await this.goTo(file, line);
    await this.#page.keyboard.press('F9');
  }

  /** `kind` is `Conditional Breakpoint` or `Logpoint`. */
  async addBreakpoint(kind, file, line, text) {
    await this.goTo(file, line);
    await this.#window.command(`Debug: Add ${kind}`);
    await this.#page.locator('.breakpoint-widget .monaco-editor.focused').waitFor();
    await this.#submit(text);
  }

  /** Chooses Debug Test from the menu of the gutter icon. */
  async start(file, line) {
    await this.#window.openFile(file);
    await this.#window.clickIcon(line, 'right');
    await this.#page.getByRole('menuitem', { name: 'Debug Test' }).hover();
    await this.#page.keyboard.press('Enter');
  }

  /** `button` is the name of its icon, such as `continue` or `step-over`. */
  async press(button) {
    await this.#button(button).click();
  }

  /** Where the editor shows the pause, as `file:line`. */
  place() {
    return this.#page.evaluate(() => {
      const mark = globalThis.document.querySelector('.editor-instance .debug-top-stack-frame-line');
      if (!mark) return undefined;
      const editor = mark.closest('.monaco-editor');
      const { top } = mark.getBoundingClientRect();
      const number = [...editor.querySelectorAll('.line-numbers')].find(
        (each) => Math.abs(each.getBoundingClientRect().top - top) < 2,
      );
      return `${editor.dataset.uri.split('/').at(-1)}:${number?.textContent}`;
    });
  }

  pausesAt(place) {
    return becomes(() => this.place(), place, PATIENCE);
  }

  /** Steps until the pause is on another line, and resolves to that. */
  async step(kind) {
    const cursor = () => this.#page.locator('[id="status.editor.selection"]').innerText();
    const from = await this.place();
    for (let steps = 0; steps < MOST_STEPS_IN_A_LINE; steps++) {
      const before = await cursor();
      await this.press(`step-${kind}`);
      // Two stops can share a column, and then nothing on the screen moves.
      await eventually(async () => assert.notEqual(await cursor(), before), 3_000).catch(() => {});
      await this.#button(`step-${kind}`).waitFor();
      const place = await eventually(async () => (await this.place()) ?? assert.fail('no line is marked'));
      if (place !== from) return place;
    }
    assert.fail(`no step ${kind} leaves ${from}`);
  }

  ends() {
    return this.toolbar.waitFor({ state: 'hidden' });
  }

  /** `view` is `variables`, `watch` or `call-stack`. */
  async rows(view) {
    return (await this.#window.texts(`.debug-${view} .monaco-list-row`)).map(oneLine);
  }

  shows(view, row) {
    return eventually(async () => {
      const rows = await this.rows(view);
      assert.ok(rows.includes(row), `${row} is not among:\n${rows.join('\n')}`);
    });
  }

  async watch(expression) {
    await this.#watchAction('Add Expression');
    await this.#page.locator('.debug-watch input').fill(expression);
    await this.#page.keyboard.press('Enter');
  }

  removeWatches() {
    return this.#watchAction('Remove All Expressions');
  }

  async type(expression) {
    await this.#window.command('Debug Console: Focus on Debug Console View');
    await this.#page.locator('.repl-input-wrapper .monaco-editor.focused').waitFor();
    await this.#submit(expression);
  }

  async consoleLines() {
    return (await this.#window.texts('.repl .monaco-list-row .value')).map(oneLine);
  }

  prints(line) {
    return eventually(async () => {
      const lines = await this.consoleLines();
      assert.ok(lines.includes(line), `${line} is not among:\n${lines.join('\n')}`);
    });
  }

  async disableDebugger() {
    await this.#window.command('View: Show Extensions');
    await this.#page.locator('.extensions-viewlet .monaco-editor.focused').waitFor();
    await this.#page.keyboard.insertText('@builtin JavaScript Debugger');
    const name = this.#page.getByText('JavaScript Debugger', { exact: true });
    await this.#page.locator('.extension-list-item').filter({ has: name }).click({ button: 'right' });
    await this.#page.getByRole('menuitem', { name: 'Disable', exact: true }).hover();
    await this.#page.keyboard.press('Enter');
    await this.#page
      .locator('.extension-list-item')
      .filter({ has: name })
      .getByText(/Restart|Reload/)
      .waitFor();
    await this.#window.reload();
  }

  #button(icon) {
    return this.toolbar.locator(`.codicon-debug-${icon}:not(.disabled)`);
  }

  async #watchAction(name) {
    await this.#page.locator('.pane-header[aria-label^="Watch"]').hover();
    await this.#page.getByRole('button', { name }).click();
  }

  async #submit(text) {
    await this.#page.keyboard.insertText(text);
    await this.#page.keyboard.press('Enter');
  }
}
