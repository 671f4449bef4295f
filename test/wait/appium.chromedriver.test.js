/* global document, DOMParser, XPathResult -- The functions given to browser.execute run in the page. */
import assert from 'node:assert/strict';
import { createAppiumWrapper, TestFramework } from 'react-native-insitu/wait';
import { INSTALL_TIMEOUT } from '../support/installedApp.js';
import { startSession } from './chromedriver.js';

const PATIENT = { timeout: 60_000 };
const PAGE = `<!doctype html><title>Pay</title>
  <p id="quote" class="note wide"><b id="inner">It's 5" wide</b></p>
  <button id="pay" data-testid="pay-button" aria-label="Pay now" data-state="idle"
    onclick="this.textContent = 'Paid'">Pay</button>
  <button id="off" disabled>Off</button>
  <div id="greyed" role="button" aria-disabled="true">Greyed</div>
  <p id="hidden" hidden>Hidden</p>
  <input id="email"> <input id="gift" type="checkbox" checked>`;

describe('the WebDriver driver, on chromedriver', function () {
  this.timeout(INSTALL_TIMEOUT);
  let session;
  const find = (selector) => createAppiumWrapper(selector, session.browser);

  before(async () => (session = await startSession()));
  beforeEach(() => session.browser.navigateTo(`data:text/html,${encodeURIComponent(PAGE)}`));
  after(() => session?.stop());

  for (const [selector, id] of [
    [{ testId: 'pay-button' }, 'pay'],
    [{ id: 'pay' }, 'pay'],
    [{ text: 'Pay' }, 'pay'],
    [{ text: `It's 5" wide` }, 'inner'],
    [{ accessibility: 'Pay now' }, 'pay'],
    [{ className: 'wide' }, 'quote'],
    [{ className: 'wid' }, null],
    [{ id: 'off', text: 'Pay' }, null],
    [{ xpath: '//button[2]' }, 'off'],
    [{ custom: 'input:checked' }, 'gift'],
  ]) {
    it(`finds ${id ?? 'nothing'} by ${JSON.stringify(selector)}`, async () => {
      assert.equal(await find(selector).getAttribute('id'), id);
    });
  }

  it('tells whether an element exists, is visible and is enabled', async () => {
    const states = {};
    for (const id of ['pay', 'off', 'greyed', 'hidden', 'missing']) {
      const element = find({ id });
      states[id] = [await element.exists(), await element.isVisible(), await element.isEnabled()];
    }
    assert.deepEqual(states, {
      pay: [true, true, true],
      off: [true, true, false],
      greyed: [true, true, false],
      hidden: [true, false, true],
      missing: [false, false, false],
    });
  });

  it('follows an element that arrives, shows and is enabled', async () => {
    const late = find({ id: 'late' });
    assert.equal(await late.wait().forExists({ timeout: 0 }).execute(), false);
    await session.browser.execute(() => {
      setTimeout(() => (document.body.innerHTML = '<button id="late" hidden disabled>Go</button>'), 200);
      setTimeout(() => (document.getElementById('late').hidden = false), 400);
      setTimeout(() => (document.getElementById('late').disabled = false), 600);
    });
    assert.equal(
      await late.wait().forExists(PATIENT).forVisible(PATIENT).forEnabled(PATIENT).execute(),
      true,
    );
    assert.equal(await late.getProperty('disabled'), false);
  });

  it('resolves to false when time runs out', async () => {
    assert.equal(await find({ id: 'hidden' }).wait().forVisible({ timeout: 500 }).execute(), false);
  });

  it('checks custom conditions', async () => {
    const holds = (id, condition) => find({ id }).wait().forCustom(condition, PATIENT).execute();
    assert.ok(await holds('quote', { hasClassName: 'note', hasText: '5" wide' }));
    assert.ok(await holds('pay', { hasAttribute: { name: 'data-state', value: 'idle' } }));
    assert.ok(await holds('gift', { hasProperty: { name: 'checked', value: true } }));
    assert.ok(await holds('pay', { custom: async (element) => (await element.getTagName()) === 'button' }));
  });

  it('taps, types and clears', async () => {
    const [pay, email] = [find({ id: 'pay' }), find({ id: 'email' })];
    await pay.tap();
    assert.equal(await pay.getText(), 'Paid');
    await email.typeText('user');
    await email.typeText('@example.com');
    assert.equal(await email.getText(), 'user@example.com');
    await email.clearText();
    assert.equal(await email.getText(), '');
    assert.equal(email.getFramework(), TestFramework.APPIUM);
  });

  it("passes on the server's error, and refuses to start without a client", async () => {
    const wait = find({ xpath: '//[' }).wait();
    await assert.rejects(wait.forExists({ ...PATIENT, retries: 0 }).execute(), /invalid selector/);
    assert.throws(() => createAppiumWrapper({ id: 'pay' }), /Pass WebdriverIO's browser after the selector/);
  });

  // No Appium runs here, so the browser's XPath engine reads trees in the format of Appium's page source.
  for (const [platform, type, xml] of [
    [
      'isAndroid',
      'android.widget.Button',
      `<hierarchy><android.widget.Button resource-id="pay" text="Pay" content-desc="Pay" class="android.widget.Button"/>
       <android.view.View resource-id="com.shop:id/bar"/></hierarchy>`,
    ],
    [
      'isIOS',
      'XCUIElementTypeButton',
      `<AppiumAUT><XCUIElementTypeButton name="pay" label="Pay" type="XCUIElementTypeButton"/>
       <XCUIElementTypeOther name="bar"/></AppiumAUT>`,
    ],
  ]) {
    it(`asks for native attributes when the client ${platform}`, async () => {
      const client = { [platform]: true, $: (xpath) => xpath };
      const count = (selector) =>
        session.browser.execute(
          (text, xpath) => {
            const tree = new DOMParser().parseFromString(text, 'text/xml');
            return tree.evaluate(`count(${xpath})`, tree, null, XPathResult.NUMBER_TYPE).numberValue;
          },
          xml,
          createAppiumWrapper(selector, client).getDriver(),
        );
      assert.equal(await count({ testId: 'pay', text: 'Pay', accessibility: 'Pay', className: type }), 1);
      assert.equal(await count({ id: 'bar' }), 1);
      assert.equal(await count({ id: 'bar', text: 'Pay' }), 0);
    });
  }
});
