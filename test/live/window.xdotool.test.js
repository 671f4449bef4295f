// The web target in a window of the installed Chromium, on a display of the test's own.
import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import which from 'which';
import { copyExample } from '../editor/support/apps.js';
import { CodeServer } from '../editor/support/codeServer.js';
import { becomes, eventually, PATIENCE } from '../editor/support/eventually.js';
import { writeFiles } from '../editor/support/files.js';
import { Workbench } from '../editor/support/workbench.js';
import { runCli } from '../support/cli.js';
import { CHECKOUT } from '../support/project.js';
import { INSTALL_TIMEOUT } from '../support/installedApp.js';
import { lineText, notes, SHOP } from './support.js';

const [SHOWS, BLANK] = [13, 17];

describe("the web target's window", function () {
  this.timeout(2 * PATIENCE);
  const editor = new CodeServer();
  let display, env, folder, window;

  const xdotool = async (...args) =>
    (
      await promisify(execFile)('xdotool', args.map(String), { env: { ...process.env, ...env } })
    ).stdout.trim();
  const browserWindow = () => xdotool('search', '--onlyvisible', '--name', '^Insitu').catch(() => undefined);

  /** The setting is saved a moment later, which shows in the menu. */
  async function choose(label, opposite) {
    const menu = window.page.locator('.quick-input-widget');
    await window.chooseFromStatusMenu(label);
    await eventually(async () => {
      await menu.waitFor({ state: 'hidden' });
      await window.status.click();
      await menu.getByText('Show Log').waitFor();
      const rows = await window.choices();
      await menu.locator('input[type=text]').press('Escape');
      await menu.waitFor({ state: 'hidden' });
      assert.match(rows.join(), new RegExp(opposite));
    });
  }

  before(async function () {
    this.timeout(INSTALL_TIMEOUT);
    display = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1280x1200x24', '-nolisten', 'tcp']);
    const [number] = await once(display.stdout, 'data');
    env = { DISPLAY: `:${Number(number)}`, INSITU_BROWSER: which.sync('chromium') };
    await editor.start({
      settings: {
        'testing.automaticallyOpenTestResults': 'neverOpen',
        'testing.automaticallyOpenPeekView': 'never',
      },
      flags: ['--disable-workspace-trust'],
      addDevices: (own) => ({ ...own, ...env }),
    });
    folder = writeFiles(copyExample(), {
      'wrong.insitu.js': `import { render } from 'react-native-insitu';
import './insitu.setup';
import { Catalog } from './src/screens/Catalog';

it('offers a sale', async () => {
  await render(<Catalog />);
  await waitFor(element(by.text('Sale'))).toExist().withTimeout(200);
});`,
      'shop.insitu.js': SHOP,
      'size.insitu.js': `it('tells', async () => {
        await require('react-native-insitu').pause();
        console.log('Size', innerWidth, innerHeight);
      });`,
    });
    window = await Workbench.open(editor, { folder, file: 'shop.insitu.js' });
  });

  after(async () => {
    await window?.close();
    await editor.stop();
    display?.kill();
  });

  it('opens on request, and a click in it picks an element', async () => {
    await window.statusBecomes('web: ready');
    assert.equal(await browserWindow(), undefined);
    await choose('Show Browser', 'Hide Browser');
    await window.clickIcon(SHOWS);
    await window.iconBecomes(SHOWS, 'passed');
    assert.ok(await browserWindow());

    await window.goToLine(BLANK);
    await window.command('Insitu: Pick Element');
    await window.notice('Tap an element on the device').waitFor();
    // The page starts under toolbars that are 85 to 145 px high, so this is in one of the two rows that say Remove.
    await eventually(async () => {
      await xdotool('mousemove', '--window', await browserWindow(), 100, 350, 'click', 1);
      assert.match(
        await lineText(window, BLANK),
        /^element\(by.text\('Remove'\).withAncestor\(by.id\('.ug'\)\)\)$/,
      );
    });
    await eventually(async () => assert.equal((await notes(window))[BLANK], '1 match on web'));
    await window.savePicture('editor-pick', { x: 352, y: 318, width: 900, height: 100 });
    await window.command('File: Revert File');
  });

  it('closes again', async () => {
    assert.ok(await browserWindow());
    await choose('Hide Browser', 'Show Browser');
    await window.clickIcon(SHOWS);
    await becomes(browserWindow, undefined, PATIENCE);
  });

  it("shows a hidden browser's screen with a failure", async () => {
    await window.openFile('wrong.insitu.js');
    await window.clickIcon(5);
    await window.iconBecomes(5, 'failed');
    await window.peek();
    await window.page.locator('.test-output-peek').getByText('Show Screen', { exact: true }).click();
    await window.page.locator('.statusbar').getByText('393x852').waitFor();
    await window.savePicture('editor-failure-screen', { x: 352, y: 35, width: 1048, height: 620 });
  });

  it('stays through a pause in a terminal until Enter, at the size of a hidden one', async () => {
    writeFiles(folder, {
      'run.sh': `exec '${process.execPath}' '${CHECKOUT}/bin/insitu.js' run --headed size.insitu.js`,
    });
    const terminal = spawn('script', ['-qec', 'sh run.sh', '/dev/null'], {
      cwd: folder,
      env: { ...process.env, ...env, CI: '', NO_COLOR: '1' },
      timeout: PATIENCE,
    });
    const closed = once(terminal, 'close');
    let output = '';
    terminal.stdout.on('data', (text) => (output += text));
    await eventually(() => assert.match(output, /Paused at size.insitu.js:2 on web. Press Enter/), PATIENCE);
    assert.ok(await browserWindow());
    terminal.stdin.write('\n');
    assert.deepEqual(await closed, [0, null]);
    assert.match(output, /Size 393 852/);
  });

  it('names a browser that can have no window', async () => {
    const { code, output } = await runCli(folder, ['run', '--headed'], { env: { DISPLAY: env.DISPLAY } });
    assert.match(output, /is a headless shell, which has no window to show/);
    assert.equal(code, 2);
  });
});
