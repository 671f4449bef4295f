import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { IMPORTS, installPackage, linkLibraries, serverOf, writeWorkspaceApp } from './support/apps.js';
import { useEditor } from './support/codeServer.js';
import { becomes, PATIENCE } from './support/eventually.js';
import { tempFolder } from './support/files.js';
import { Workbench } from './support/workbench.js';

describe('editor: an untrusted workspace', function () {
  this.timeout(2 * PATIENCE);
  const editor = useEditor({ flags: [] });
  let window, folder, traces;

  before(async () => {
    // Each way in which a workspace could get its code run leaves a trace.
    traces = tempFolder();
    const trace = (name) =>
      `process.getBuiltinModule('fs').writeFileSync(${JSON.stringify(path.join(traces, name))}, '');`;
    const monorepo = tempFolder();
    linkLibraries(monorepo);
    folder = writeWorkspaceApp(monorepo, 'shop', {
      'a.insitu.ts': `${IMPORTS}\nit('passes', () => {});\n`,
      'insitu.config.js': `${trace('config')} module.exports = {};`,
      '.vscode/settings.json': { 'insitu.nodePath': 'tools/node' },
      'tools/node': `#!/bin/sh\n: > '${traces}/nodePath'\nexec '${process.execPath}' "$@"\n`,
    });
    const server = installPackage(folder);
    writeFileSync(server, `${trace('server')}\n${readFileSync(server, 'utf8')}`);

    window = await Workbench.open(editor, { folder, file: 'a.insitu.ts' });
  });

  it('lists tests and runs none of its code, even when Run is clicked and trust refused', async () => {
    await window.clickIcon(2);
    await window.page.locator('.monaco-dialog-box').getByRole('button', { name: 'Cancel' }).click();
    await becomes(() => window.gutter(), { 2: 'run' });
    assert.deepEqual(readdirSync(traces), []);
    assert.throws(() => serverOf(folder), /ENOENT/);
  });

  it('reads no config to fill the device picker', async () => {
    await window.chooseFromStatusMenu('Select Device');
    await window.notice('Trust it first').waitFor();
    assert.deepEqual(readdirSync(traces), []);
  });

  it("runs once trust is granted, with the project's own server, config and Node", async () => {
    await window.clickIcon(2);
    await window.page
      .locator('.monaco-dialog-box')
      .getByRole('button', { name: /^Trust/ })
      .click();
    await window.iconBecomes(2, 'passed');
    assert.deepEqual(readdirSync(traces), ['config', 'nodePath', 'server']);
  });
});
