import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { chromium } from 'playwright-core';
import { browserEnv } from '../../../scripts/browser.js';
import { INSTALL_TIMEOUT } from '../../support/installedApp.js';
import { liveProcesses, waitUntilGone } from '../../support/processes.js';
import { steadyFolder } from '../../support/project.js';
import { eventually, PATIENCE } from './eventually.js';
import { tempFolder, writeFiles } from './files.js';
import { installCodeServer } from './installCodeServer.js';
import { QUIET_SETTINGS } from './settings.js';
import { vsix } from './vsix.js';

const SLOW_BUILT_INS = [
  'typescript-language-features',
  'git',
  'github',
  'github-authentication',
  'emmet',
  'npm',
];

let extensions;

/** Once for each process, and in one place, so that Metro need not compile the extension's runtime for each editor. */
async function installExtension(command, env) {
  const folder = steadyFolder(`extensions-${process.env.MOCHA_WORKER_ID ?? 0}`);
  const install = [...command, '--extensions-dir', folder, '--install-extension', await vsix()];
  await promisify(execFile)(process.execPath, install, { env, timeout: PATIENCE });
  return folder;
}

/** A real VS Code with the packaged extension installed, and a browser to show its windows in. */
export class CodeServer {
  #home = tempFolder();
  #output = '';
  #process;
  #browser;
  #url;

  /**
   * As when an editor is started from a dock, there is no Node on PATH. There is one where nvm would put it.
   * `addDevices` is given the editor's environment, and returns one that leads to stand-in devices.
   */
  async start({ flags = [], settings = {}, addDevices = (env) => env } = {}) {
    const home = writeFiles(this.#home, {
      'config.yaml': 'auth: none',
      'data/User/settings.json': { ...QUIET_SETTINGS, ...settings },
    });
    const nvm = path.join(home, '.nvm/versions/node', process.version, 'bin');
    mkdirSync(nvm, { recursive: true });
    symlinkSync(process.execPath, path.join(nvm, 'node'));

    const browser = await browserEnv();
    const env = await addDevices({
      ...browser,
      HOME: home,
      PATH: pathWithoutNode(),
      NODE_COMPILE_CACHE: process.env.NODE_COMPILE_CACHE,
      SHELL: '/bin/sh',
      TMPDIR: os.tmpdir(),
      EXTENSIONS_GALLERY: '{}',
      VSCODE_SKIP_BUILTIN_EXTENSIONS: SLOW_BUILT_INS.map((name) => `vscode.${name}`).join(),
    });
    // VS Code takes its PATH from a login shell, where the system's profile may replace it.
    writeFiles(home, { '.profile': `export PATH='${env.PATH}':"$PATH"\n` });
    const command = [
      await installCodeServer(),
      ...['--config', path.join(home, 'config.yaml'), '--user-data-dir', path.join(home, 'data')],
      ...['--disable-telemetry', '--disable-update-check'],
    ];
    command.push('--extensions-dir', await (extensions ??= installExtension(command, env)));

    const serve = ['--bind-addr', '127.0.0.1:0', '--disable-proxy', '--disable-getting-started-override'];
    // A closing page's goodbye is sometimes lost, and its extension host would then wait three hours for it.
    serve.push('--reconnection-grace-time', '5');
    this.#process = spawn(process.execPath, [...command, ...serve, ...flags], { env, detached: true });
    process.once('exit', this.#kill);
    for (const stream of [this.#process.stdout, this.#process.stderr]) {
      stream.on('data', (text) => (this.#output += text));
    }
    this.#url = await eventually(() => {
      const [, url] = /listening on (http:\S+)\s/.exec(this.#output) ?? [];
      if (!url) throw new Error(`code-server did not start:\n${this.#output}`);
      return new URL(url);
    }, PATIENCE);

    this.#browser = await chromium.launch({
      ...(browser.INSITU_BROWSER ? { executablePath: browser.INSITU_BROWSER } : { channel: 'chrome' }),
      args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
    });
  }

  /** A window that has loaded nothing yet. */
  async newPage(options) {
    const page = await this.#browser.newPage({ viewport: { width: 1400, height: 900 }, ...options });
    page.setDefaultTimeout(PATIENCE);
    // Spinners are drawn in software, and would keep a core busy through every wait.
    await page.addInitScript(() => {
      const sheet = new globalThis.CSSStyleSheet();
      sheet.replaceSync('*, ::before { animation: none !important }');
      if (globalThis.top === globalThis) globalThis.document.adoptedStyleSheets.push(sheet);
    });
    return page;
  }

  /** `paths` are VS Code's start-up options that name a file, such as `openFile`. */
  urlFor(workspace, paths = {}) {
    const payload = Object.entries(paths).map(([name, file]) => [
      name,
      `vscode-remote://${this.#url.host}${file}`,
    ]);
    const kind = workspace.endsWith('.code-workspace') ? 'workspace' : 'folder';
    return `${this.#url}?${kind}=${encodeURIComponent(workspace)}&payload=${encodeURIComponent(JSON.stringify(payload))}`;
  }

  async stop() {
    // Leaving the page is how a window of code-server closes in good order.
    for (const page of this.#browser?.contexts().flatMap((each) => each.pages()) ?? [])
      await page.goto('about:blank');
    await this.#browser?.close();
    if (this.#process?.exitCode !== null || this.#process.signalCode !== null) return;
    const exited = once(this.#process, 'exit');
    this.#kill();
    process.off('exit', this.#kill);
    await exited;
    // Insitu's server puts its devices back first, and would start an adb server anew if ours had been stopped.
    const folder = (await extensions) + path.sep;
    await waitUntilGone(liveProcesses().filter(({ command }) => command.includes(folder)));
  }

  #kill = () => process.kill(-this.#process.pid, 'SIGKILL');
}

/** For a `describe`: an editor that trusts its workspace and opens no result by itself. It stops before later hooks. */
export function useEditor({ settings, ...options } = {}) {
  const editor = new CodeServer();
  before(function () {
    this.timeout(INSTALL_TIMEOUT);
    return editor.start({
      flags: ['--disable-workspace-trust'],
      settings: {
        'testing.automaticallyOpenPeekView': 'never',
        'testing.automaticallyOpenTestResults': 'neverOpen',
        ...settings,
      },
      ...options,
    });
  });
  after(() => editor.stop());
  return editor;
}

function pathWithoutNode() {
  const folders = process.env.PATH.split(path.delimiter);
  return folders.filter((folder) => !existsSync(path.join(folder, 'node'))).join(path.delimiter);
}
