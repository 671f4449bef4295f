import { copyExample } from '../editor/support/apps.js';
import { CodeServer } from '../editor/support/codeServer.js';
import { eventually } from '../editor/support/eventually.js';
import { Workbench } from '../editor/support/workbench.js';
import { interleave } from './measure.js';

/** As VS Code itself reports it, in a new window each time. */
export async function* activation(rounds) {
  const editor = new CodeServer();
  const folder = copyExample();
  async function ours() {
    const window = await Workbench.open(editor, { folder, file: 'src/price.insitu.ts' });
    await window.page.locator('.testing-run-glyph').first().waitFor();
    await window.command('Developer: Show Running Extensions');
    const row = window.page
      .locator('.runtime-extensions-editor .monaco-list-row')
      .filter({ hasText: 'Insitu' });
    const ms = await eventually(async () => Number(/Activation: (\d+)ms/.exec(await row.innerText())[1]));
    await window.close();
    return ms;
  }
  try {
    await editor.start({ flags: ['--disable-workspace-trust'], settings: { 'insitu.warmUp': false } });
    yield { work: "The extension's activation", ...(await interleave(rounds, { ours })) };
  } finally {
    await editor.stop();
  }
}
