// VS Code's own debugger, on the web target and on stand-in Android.
import assert from 'node:assert/strict';
import { CART_TEST, CHIP, LINES, PRICES } from '../debug/files.js';
import { startAndroid } from '../phone/index.js';
import { linkLibraries, writeWorkspaceApp } from './support/apps.js';
import { useEditor } from './support/codeServer.js';
import { DebugView } from './support/debugView.js';
import { becomes, PATIENCE } from './support/eventually.js';
import { tempFolder, writeFiles } from './support/files.js';
import { Workbench } from './support/workbench.js';

const CART = 'cart.insitu.tsx';
const TARGETS = { web: { platform: 'web' }, droid: { platform: 'android', appId: 'com.shop' } };
const inCart = (line) => `${CART}:${line}`;
// On a step into a shorter file, a busy VS Code may move a breakpoint of the first file to that one's last line.
const padded = (text) => text + `${' '.repeat(80)}\n`.repeat(12);

describe('editor: debugging', function () {
  this.timeout(2 * PATIENCE);
  const editor = useEditor({
    settings: { 'window.title': 'shop' },
    async addDevices(env) {
      android = await startAndroid({ devices: [{ apps: [{ id: 'com.shop' }] }], env });
      return android.env;
    },
  });
  let window, view, android;

  async function choose(target) {
    await window.command('Insitu: Select Device');
    await window.page.locator('.quick-input-list .label-name:visible').getByText(target).first().click();
    await window.status.filter({ hasText: new RegExp(`^\\s*${target}`) }).waitFor();
  }

  async function startOver() {
    await window.command('Test: Clear All Results');
    await window.command('Remove All Breakpoints');
  }

  async function endsAs(state) {
    await view.ends();
    await window.openFile(CART);
    await window.iconBecomes(LINES.test, state);
  }

  before(async () => {
    const folder = writeFiles(tempFolder(), { 'packages/kit/Chip.tsx': padded(CHIP) });
    linkLibraries(folder);
    const files = {
      'insitu.config.json': { targets: TARGETS },
      'prices.ts': padded(PRICES),
      [CART]: CART_TEST,
    };
    linkLibraries(writeWorkspaceApp(folder, 'mobile', files));
    window = await Workbench.open(editor, { folder, file: `apps/mobile/${CART}` });
    view = new DebugView(window);
    await window.status.filter({ hasText: 'web' }).waitFor();
  });

  after(async () => {
    await android?.stop();
  });

  for (const target of Object.keys(TARGETS)) {
    describe(`on ${target}`, () => {
      before(() => choose(target));

      it("stops on a test's first line, with no launch.json", async () => {
        await view.toggleBreakpoint('Chip.tsx', LINES.inChip);
        await view.toggleBreakpoint(CART, LINES.firstOfTest);
        await view.start(CART, LINES.test);
        await view.pausesAt(inCart(LINES.firstOfTest));
        await window.status.filter({ hasText: new RegExp(`${target}[^,]*: running`) }).waitFor();
      });

      it('shows variables and watches as it steps', async () => {
        assert.equal(await view.step('over'), inCart(LINES.call));
        await view.shows('variables', 'price = 21');
        await view.watch('double(price) + currency');
        await view.shows('watch', "double(price) + currency = '42EUR'");
        assert.equal(await view.step('into'), 'prices.ts:3');
        await view.removeWatches();
      });

      it('stops in the component of a workspace package, and answers in the Debug Console', async () => {
        await view.press('continue');
        await view.pausesAt(`Chip.tsx:${LINES.inChip}`);
        await view.shows('variables', "shown = '42 EUR.'");
        await view.type('shown.length * 100');
        await view.prints('700');
        if (target === 'web') await window.savePicture('editor-debug');
      });

      it('resumes to green', async () => {
        await view.press('continue');
        await endsAs('passed');
      });

      it('steps over an await', async () => {
        await startOver();
        await view.toggleBreakpoint(CART, LINES.render);
        await view.start(CART, LINES.test);
        await view.pausesAt(inCart(LINES.render));
        assert.equal(await view.step('over'), inCart(LINES.render + 1));
      });

      it('steps through our runtime without stopping in it', async () => {
        assert.equal(await view.step('into'), inCart(LINES.render + 2));
      });

      it('waits for the debugger again after Restart', async () => {
        await view.press('restart');
        await view.pausesAt(inCart(LINES.render));
      });

      it("steps from a render to the project's next line, and not into React", async () => {
        assert.match(await view.step('into'), /^(cart\.insitu|Chip)\.tsx:/);
      });

      it('ends the run with the debugger', async () => {
        await view.press('disconnect');
        await endsAs('skipped');
      });

      it('ends the debugger with the run', async () => {
        await window.command('Test: Clear All Results');
        await view.start(CART, LINES.test);
        await view.pausesAt(inCart(LINES.render));
        await window.command('Test: Cancel Test Run');
        await endsAs('skipped');
      });

      it('then passes the breakpoint in a plain run', async () => {
        await window.clickIcon(LINES.test);
        await window.iconBecomes(LINES.test, 'passed');
        await becomes(() => view.toolbar.count(), 0);
        await startOver();
      });
    });
  }

  describe('on any target', () => {
    before(() => choose('web'));

    it('prints logpoints, and stops only where a condition holds', async () => {
      await view.addBreakpoint('Logpoint', CART, LINES.call, 'costs {double(price)}');
      await view.addBreakpoint('Conditional Breakpoint', 'prices.ts', 4, 'price === 0');
      await view.addBreakpoint('Conditional Breakpoint', CART, LINES.render, 'total === 42');
      await view.start(CART, LINES.test);
      await view.pausesAt(inCart(LINES.render));
      await becomes(() => view.consoleLines(), ['costs 42']);
      await view.press('continue');
      await endsAs('passed');
    });

    it('says why when the debugger cannot attach', async () => {
      await view.disableDebugger();
      await view.start(CART, LINES.test);
      await window.notice(/could not attach: it is disabled.*JavaScript Debugger/).waitFor();
      await window.iconBecomes(LINES.test, 'error');
    });
  });
});
