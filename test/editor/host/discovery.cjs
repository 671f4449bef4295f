const assert = require('node:assert/strict');
const { mkdirSync, renameSync, rmSync } = require('node:fs');
const path = require('node:path');
const { describe, it } = require('mocha');
const vscode = require('vscode');
const { IMPORTS, writeApp } = require('../support/apps.js');
const { becomes, eventually, PATIENCE } = require('../support/eventually.js');
const { replaceIn, writeFiles } = require('../support/files.js');
const { discardEdits, folderPath, item, labelsIn, outline, type } = require('./editor.cjs');

const TEST = `${IMPORTS}\nit('is new', () => {});\n`;

describe('discovery', () => {
  const shop = folderPath('shop');

  it('starts by itself, and finds the apps that have tests in every workspace folder', async () => {
    await becomes(() => labelsIn(), ['apps/mobile', 'shop'], PATIENCE);
    assert.deepEqual(outline(item('apps/mobile')), ['a.insitu.ts', '  is mobile']);
  });

  it('shows folders, files, suites and tests, with their case kept and nothing that git ignores', () => {
    assert.deepEqual(labelsIn(item('shop')), ['app', 'src']);
    assert.deepEqual(outline(item('shop', 'app')), ['(tabs)', '  home.insitu.tsx', '    says "hi" for $5']);
    assert.deepEqual(labelsIn(item('shop', 'src', 'Cart')), ['Row.insitu.ios.tsx', 'Row.insitu.tsx']);
    assert.deepEqual(outline(item('shop', 'src', 'twins.insitu.ts')), ['cart', '  adds', 'cart', '  adds']);
  });

  it('spells paths as the workspace does', () => {
    const { uri } = item('shop', 'src', 'Cart', 'Row.insitu.tsx', 'has a row');
    assert.equal(uri.fsPath, path.join(shop, 'src/Cart/Row.insitu.tsx'));
  });

  it('does not count a byte-order mark as a column', () => {
    const { start, end } = item('shop', 'src', 'bom.insitu.ts', 'starts the file').range;
    assert.deepEqual([start.line, start.character, end.line, end.character], [0, 0, 0, 46]);
  });

  it('follows typing, keeps the tests of a half-typed file, and forgets discarded edits', async () => {
    const file = item('shop', 'src', 'Cart', 'Row.insitu.tsx');
    const test = item('shop', 'src', 'Cart', 'Row.insitu.tsx', 'has a row');
    await type(file.uri, new vscode.Position(1, 0), "it('is typed', () => {\n");
    await eventually(() => assert.match(file.error, /^Line \d+: /));
    assert.deepEqual(labelsIn(file), ['has a row']);

    await type(file.uri, new vscode.Position(2, 0), '});\n');
    await becomes(() => labelsIn(file), ['is typed', 'has a row']);
    assert.equal(file.error, undefined);
    assert.equal(file.children.get(test.id), test);
    assert.equal(test.range.start.line, 3);

    await discardEdits();
    await becomes(() => labelsIn(file), ['has a row']);
  });

  it('follows files and folders that are made, changed, renamed, ignored and deleted', async () => {
    const tops = () => labelsIn(item('shop'));
    writeFiles(shop, { 'new/deep/a.insitu.ts': TEST });
    await becomes(() => outline(item('shop', 'new')), ['deep', '  a.insitu.ts', '    is new']);

    const home = path.join(shop, 'app/(tabs)/home.insitu.tsx');
    const titles = () => labelsIn(item('shop', 'app', '(tabs)', 'home.insitu.tsx'));
    replaceIn(home, 'says', 'shouts');
    await becomes(titles, ['shouts "hi" for $5']);
    replaceIn(home, 'shouts', 'says');
    await becomes(titles, ['says "hi" for $5']);

    renameSync(path.join(shop, 'new'), path.join(shop, 'renamed'));
    await becomes(tops, ['app', 'renamed', 'src']);

    writeFiles(shop, { '.gitignore': 'renamed/\n' });
    await becomes(tops, ['app', 'build', 'src']);
    writeFiles(shop, { '.gitignore': 'build/\n' });
    await becomes(tops, ['app', 'renamed', 'src']);

    rmSync(path.join(shop, 'renamed'), { recursive: true });
    await becomes(tops, ['app', 'src']);
  });

  it('follows a file deep in folders that were made together', async () => {
    // Moved into place, as the inner folders must be there before the editor hears of the outer one.
    const staged = writeFiles(path.join(shop, '../staged'), { 'first.insitu.ts': TEST });
    mkdirSync(path.join(staged, 'a/b'), { recursive: true });
    renameSync(staged, path.join(shop, 'made'));
    await becomes(() => labelsIn(item('shop', 'made')), ['first.insitu.ts']);

    const titles = () => labelsIn(item('shop', 'made', 'a', 'b', 'late.insitu.ts'));
    writeFiles(shop, { 'made/a/b/late.insitu.ts': TEST });
    await becomes(titles, ['is new']);
    replaceIn(path.join(shop, 'made/a/b/late.insitu.ts'), 'is new', 'is changed');
    await becomes(titles, ['is changed']);
    rmSync(path.join(shop, 'made'), { recursive: true });
    await becomes(() => labelsIn(item('shop')), ['app', 'src']);
  });

  it('takes up an app at its first test, and drops it with its last', async () => {
    const app = writeFiles(path.join(folderPath('monorepo'), 'apps/untested'), { 'a.insitu.ts': TEST });
    await becomes(() => outline(item('apps/untested')), ['a.insitu.ts', '  is new']);
    rmSync(path.join(app, 'a.insitu.ts'));
    await becomes(() => labelsIn(), ['apps/mobile', 'shop']);
  });

  it('follows workspace folders, and shows only the open part of an app', async () => {
    const app = writeApp(path.join(path.dirname(vscode.workspace.workspaceFile.fsPath), 'partly open'), {
      'open/a.insitu.ts': TEST,
      'closed/b.insitu.ts': TEST,
    });
    vscode.workspace.updateWorkspaceFolders(2, 0, { uri: vscode.Uri.file(path.join(app, 'open')) });
    await becomes(() => labelsIn(), ['apps/mobile', 'open', 'shop']);
    assert.deepEqual(labelsIn(item('open')), ['a.insitu.ts']);

    await eventually(() => assert.ok(vscode.workspace.updateWorkspaceFolders(2, 1)));
    await becomes(() => labelsIn(), ['apps/mobile', 'shop']);
  });
});
