// From an app with no tests to tests of its own, in a real VS Code with the packaged extension.
import assert from 'node:assert/strict';
import { existsSync, globSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { copyExample } from './support/apps.js';
import { useEditor } from './support/codeServer.js';
import { becomes, eventually, PATIENCE } from './support/eventually.js';
import { CHECKOUT, replaceIn, writeFiles } from './support/files.js';
import { TextEditor } from './support/textEditor.js';
import { Workbench } from './support/workbench.js';

const MISTAKES = `import { by, element, expect, it, render } from 'react-native-insitu';
import { Stepper } from './Stepper';

it.only('counts up', async () => {
  await render(<Stepper />);
  element(by.id('increment')).tap();
  await expect(element(by.id('stepper'))).toMatchScreenshot('one');
});

it('starts at one', async () => {
  await render(<Stepper initial={1} />);
  await expect(element(by.id('stepper'))).toMatchScreenshot("one");
});
`;

describe('editor: writing tests', function () {
  this.timeout(2 * PATIENCE);
  const editor = useEditor();
  let window, text, folder;

  const step = (id) => window.page.locator(`.getting-started-step[data-step-id$="#${id}"]`);
  const isTicked = (id) => step(id).locator('.codicon.complete').waitFor();

  async function open(name, content) {
    writeFiles(folder, { [name]: content });
    await window.openFile(path.join(folder, name));
  }

  before(async () => {
    // An app with plugins may have tests of any name, and so never counts as empty.
    folder = writeFiles(copyExample(), { 'insitu.config.json': { targets: { web: { platform: 'web' } } } });
    for (const file of globSync('**/*.{insitu,testify}.*', { cwd: path.join(CHECKOUT, 'example') }))
      rmSync(path.join(folder, file), { force: true });
    window = await Workbench.open(editor, { folder, file: 'src/Button.tsx' });
    text = new TextEditor(window);
  });

  it('offers the walkthrough in an empty Testing view, and it leads to a green test', async () => {
    await window.page
      .locator('.activitybar')
      .getByRole('tab', { name: /^Testing/ })
      .click();
    await window.page
      .locator('.welcome-view')
      .getByRole('button', { name: 'Get Started with Insitu' })
      .click({ timeout: PATIENCE });
    await window.webview.getByRole('heading', { name: 'Somewhere to run' }).waitFor();
    await step('create').click();
    await window.webview.getByRole('heading', { name: 'A test runs inside the app' }).waitFor();
    await window.savePicture(
      'editor-walkthrough',
      window.page.locator('.part.sidebar .title').first(),
      step('component'),
      window.page.locator('.editor-group-container .title').first(),
    );

    await step('create').getByRole('button', { name: 'Create a First Test' }).click();
    await text.line('counts a tap').waitFor();
    assert.ok(existsSync(path.join(folder, 'src/first.insitu.tsx')));
    await window.command('Insitu: Get Started');
    await isTicked('create');
    assert.equal(await step('run').locator('.codicon.complete').count(), 0);
    await step('run').click();
    await step('run').getByRole('button', { name: 'Run All Tests' }).click();
    await step('run').locator('.codicon.complete').waitFor({ timeout: PATIENCE });
    await window.page.locator('.test-explorer .codicon-testing-passed-icon').first().waitFor();
  });

  it('creates a test for the component at the cursor, which passes as it is', async () => {
    await window.command('View: Close All Editors');
    await window.command('Notifications: Clear All Notifications');
    await window.openFile('Button.tsx');
    await window.chooseFromMenu(text.line('role="button"'), 'Create Test for Component');
    await text.line('await render(<Button label="label" />);').waitFor();
    await window.clickIcon(5);
    await window.iconBecomes(5, 'passed');
    await window.savePicture(
      'editor-create',
      text.line('import { by'),
      text.line(/^}\);/),
      text.root.locator('.testing-run-glyph').last(),
    );
  });

  it('leaves a test that is there already as it is', async () => {
    const file = path.join(folder, 'src/Button.insitu.tsx');
    replaceIn(file, "'renders'", "'is mine'");
    await window.openFile('Button.tsx');
    await window.command('Insitu: Create Test for Component');
    await window.notice('was there already').waitFor();
    await text.line('is mine').waitFor();
    assert.match(readFileSync(file, 'utf8'), /is mine/);
  });

  it('says why it makes no test of a file without a component', async () => {
    await window.openFile('products.ts');
    await window.command('Insitu: Create Test for Component');
    await window.notice('There is no component at the cursor in products.ts').waitFor();
  });

  it('underlines three kinds of mistake, and fixes each', async () => {
    await window.command('Notifications: Clear All Notifications');
    await open('src/Stepper.insitu.tsx', MISTAKES);
    await becomes(() => text.underlined(), ['.only', "element(by.id('increment')).tap()", '"one"']);
    await text.pointAt('tap()');
    await text.hover.getByText('tap() is not awaited').waitFor();

    await text.showFixesAt("element(by.id('increment");
    await window.savePicture('editor-mistakes', text.line('it.only'), text.line('"one"'), text.fixes.first());
    await text.applyFix('Add await');
    await becomes(() => text.underlined(), ['.only', '"one"']);
    await text.showFixesAt('only');
    await text.applyFix('Remove .only');
    await becomes(() => text.underlined(), ['"one"']);
    await text.showFixesAt('one"');
    await text.applyFix("Rename it to 'one-2'");
    await becomes(() => text.underlined(), []);
    const mended = MISTAKES.replace('.only', '')
      .replace('  element', '  await element')
      .replace('"one"', "'one-2'");
    assert.deepEqual(await text.lines(), mended.split('\n'));
  });

  it('completes test ids, first those of the file that the test imports', async () => {
    await text.clickAt('initial');
    await window.page.keyboard.press('End');
    await window.page.keyboard.type("\nawait element(by.id('");
    const labels = () => text.completions.locator('.label-name').allInnerTexts();
    await becomes(async () => (await labels()).slice(0, 4), ['stepper', 'decrement', 'count', 'increment']);
    await text.completions.first().getByText('src/Stepper.tsx:').waitFor();
    await window.savePicture('editor-completion', text.line('starts at one'), text.completions.nth(6));
    await window.page.keyboard.type('pri');
    await becomes(async () => (await labels())[0], 'price-‹id›');
    await window.page.keyboard.press('Enter');
    await window.page.keyboard.type('mug');
    await text.line("await element(by.id('price-mug").waitFor();
    await window.command('File: Revert File');
    await becomes(() => window.gutter(), { 4: 'run', 10: 'run' });
  });

  it("puts a route's test outside the router's root", async () => {
    replaceIn(path.join(folder, 'package.json'), '"zustand"', '"expo-router": "*", "zustand"');
    await open('src/app/shop/item.tsx', 'export default function Item() {\n  return null;\n}\n');
    await window.command('Insitu: Create Test for Component');
    await text.line("import Item from '../../app/shop/item';").waitFor();
    assert.deepEqual(readdirSync(path.join(folder, 'src/tests/shop')), ['item.insitu.tsx']);
    assert.deepEqual(readdirSync(path.join(folder, 'src/app/shop')), ['item.tsx']);
  });

  it('checks, explains and completes insitu.config.json', async () => {
    const config = `{
  "targets": {
    "pixel": { "platform": "android", "avd": "Pixel_7" },
    "web": { "platform": "web", "lan": true }
  },
  "plugins": [{ "name": "files", "ap": "./files.app.js" }],
  "isolation": ""
}
`;
    await open('insitu.config.json', config);
    await becomes(() => text.underlined(), ['"lan"', '"ap"', '""']);
    await text.pointAt('avd');
    await text.hover.getByText('An emulator, by its name').waitFor();
    await text.clickAt('isolation');
    for (const key of ['End', 'ArrowLeft', 'Control+Space']) await window.page.keyboard.press(key);
    await eventually(async () =>
      assert.deepEqual(await text.completions.locator('.label-name').allInnerTexts(), [
        '"modules"',
        '"relaunch"',
        '"reload"',
      ]),
    );
    await window.savePicture('editor-config', text.line('{'), text.line('pixel'), text.completions.last());
  });

  it('describes each setting, in the editor and in the docs', async () => {
    const manifest = JSON.parse(readFileSync(path.join(CHECKOUT, 'package.json'), 'utf8'));
    const names = Object.keys(manifest.contributes.configuration.properties);
    const docs = readFileSync(path.join(CHECKOUT, 'docs/editor.md'), 'utf8');
    for (const name of names) assert.ok(docs.includes(`| \`${name}\``), `docs/editor.md lacks ${name}`);

    await window.page.keyboard.press('Escape');
    await window.command('Preferences: Open Workspace Settings');
    await window.page.locator('.settings-editor .search-container').click();
    await window.page.keyboard.insertText('@ext:insitu.react-native-insitu');
    for (const name of names) {
      const description = window.page.locator(
        `.setting-item-contents[data-key="${name}"] .setting-item-description`,
      );
      assert.match(await description.innerText(), /\w+ \w+/);
    }
  });
});
