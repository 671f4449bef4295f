// Runs the suite in host/ inside a real VS Code, and reports each of its tests as one of ours.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { Test } from 'mocha';
import { withDeadline } from '../../extension/common/deadline.ts';
import { browserEnv } from '../../scripts/browser.js';
import { INSTALL_TIMEOUT } from '../support/installedApp.js';
import { CACHE } from '../support/tools.js';
import { VSCODE_VERSION } from './support/installCodeServer.js';
import { createWorkspace } from './host/workspace.js';
import { CodeServer } from './support/codeServer.js';
import { tempFolder, writeFiles } from './support/files.js';
import { QUIET_SETTINGS } from './support/settings.js';
import { vsix } from './support/vsix.js';

const SUITE_TIMEOUT = 10 * 60_000;
const suite = {
  extensionDevelopmentPath: path.join(import.meta.dirname, 'host'),
  extensionTestsPath: path.join(import.meta.dirname, 'host/index.cjs'),
};

async function inCodeServer(workspace) {
  const editor = new CodeServer();
  try {
    // Without the driver, VS Code ignores the paths of the suite.
    await editor.start({
      flags: ['--disable-workspace-trust', '--vscode-option', 'enable-smoke-test-driver'],
    });
    const page = await editor.newPage();
    const exit = Promise.withResolvers();
    const log = [];
    await page.exposeFunction('codeAutomationLog', (_type, args) => log.push(args.join(' ')));
    await page.exposeFunction('codeAutomationExit', exit.resolve);
    await page.goto(editor.urlFor(workspace, suite));
    const onTimeout = () => new Error(`The suite did not end:\n${log.join('\n')}`);
    assert.equal(await withDeadline(exit.promise, { ms: SUITE_TIMEOUT, onTimeout }), 0, log.join('\n'));
  } finally {
    await editor.stop();
  }
}

async function onDesktop(workspace) {
  const { runTests, runVSCodeCommand } = await import('@vscode/test-electron');
  const home = writeFiles(tempFolder(), { 'User/settings.json': QUIET_SETTINGS });
  const profile = [`--user-data-dir=${home}`, `--extensions-dir=${path.join(home, 'extensions')}`];
  const download = { version: VSCODE_VERSION, cachePath: CACHE };
  await runVSCodeCommand([...profile, '--install-extension', await vsix()], download);
  await runTests({
    ...download,
    ...suite,
    launchArgs: [workspace, ...profile, '--disable-workspace-trust'],
    extensionTestsEnv: await browserEnv(),
  });
}

describe('editor: in the extension host', function () {
  let results;

  before(async function () {
    this.timeout(INSTALL_TIMEOUT + SUITE_TIMEOUT);
    const workspace = createWorkspace();
    await (process.platform === 'linux' ? inCodeServer : onDesktop)(workspace);
    results = JSON.parse(readFileSync(path.join(path.dirname(workspace), 'results.json'), 'utf8'));
    for (const { title, error } of results) {
      this.test.parent.addTest(new Test(title, () => assert.ok(!error, error)));
    }
  });

  it('runs the suite', () => assert.notEqual(results.length, 0));
});
