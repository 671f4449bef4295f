import assert from 'node:assert/strict';
import { cpSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { CHECKOUT, Folder, source } from '../support/project.js';
import { INSTALL_TIMEOUT } from '../support/installedApp.js';
import { installTool } from '../support/tools.js';

const DETOX = source`
  import { by, element } from 'detox';
  import { createDetoxWrapper } from 'react-native-insitu/wait';
  const pay = createDetoxWrapper({ testId: 'pay' }, { by, element });
  await pay.getDriver().atIndex(1).longPress();
  await pay.wait().forCustom({ custom: async (found) => 'label' in (await found.getAttributes()) }).execute();
`;

describe('the declarations of react-native-insitu/wait', function () {
  this.timeout(INSTALL_TIMEOUT);
  let folder;

  before(async () => {
    folder = new Folder({ 'package.json': '{ "type": "module" }' });
    for (const name of ['package.json', 'dist/types']) {
      const copy = folder.path(`node_modules/react-native-insitu/${name}`);
      cpSync(path.join(CHECKOUT, name), copy, { recursive: true });
    }
    for (const name of ['detox', 'webdriverio']) {
      symlinkSync(path.join(await installTool(name), name), folder.path(`node_modules/${name}`), 'junction');
    }
  });
  after(() => folder.remove());

  function errorsIn(text, { skipLibCheck = true } = {}) {
    folder.write({ 'page.ts': text });
    const options = { strict: true, module: 'nodenext', lib: ['es2022'], types: [], skipLibCheck };
    const program = ts.createProgram(
      [folder.path('page.ts')],
      ts.convertCompilerOptionsFromJson(options, folder.root).options,
    );
    const errors = ts.getPreEmitDiagnostics(program);
    return errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')).join('\n');
  }

  it('need nothing of React Native, Node or the DOM', () => {
    const text = source`
      import { BaseElementDriver, WaitCondition, type ElementDriver } from 'react-native-insitu/wait';
      class Always extends BaseElementDriver {
        async exists() { return true; }
        async isVisible() { return true; }
        async isEnabled() { return true; }
      }
      class Blank extends WaitCondition {
        async check(driver: ElementDriver) { return (await driver.getText()) === ''; }
      }
      export const met: boolean = await new Always().wait().forVisible().forCustom(new Blank()).execute();
    `;
    assert.equal(errorsIn(text, { skipLibCheck: false }), '');
  });

  it("accept Detox's published types, and keep the type of its element", () => {
    assert.equal(errorsIn(DETOX), '');
    assert.match(
      errorsIn(DETOX.replace('longPress', 'click')),
      /'click' does not exist on type 'NativeElement'/,
    );
  });

  it('would notice if Detox dropped something that the driver calls', () => {
    const lacking = (name) =>
      `{ by, element: (matcher: Detox.NativeMatcher) => element(matcher) as Omit<Detox.IndexableNativeElement, '${name}'> })`;
    for (const name of ['getAttributes', 'typeText']) {
      assert.match(
        errorsIn(DETOX.replace('{ by, element })', lacking(name))),
        new RegExp(`'${name}' is missing`),
      );
    }
  });

  it("accept WebdriverIO's browser, and keep the type of its element", () => {
    const text = source`
      import type { Browser } from 'webdriverio';
      import { createAppiumWrapper } from 'react-native-insitu/wait';
      declare const browser: Browser;
      await createAppiumWrapper({ testId: 'pay' }, browser).getDriver().doubleClick();
      // @ts-expect-error It has no such command.
      await createAppiumWrapper({ testId: 'pay' }, browser).getDriver().tripleClick();
    `;
    assert.equal(errorsIn(text), '');
  });
});
