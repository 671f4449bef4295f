// Detox needs a device, so this is the driver's side only. types.test.js holds these shapes to Detox's own.
import assert from 'node:assert/strict';
import { createDetoxWrapper, TestFramework } from 'react-native-insitu/wait';

function scriptedDetox(getAttributes) {
  const matcher = (text) => ({ text, and: (other) => matcher(`${text} & ${other.text}`) });
  const kinds = ['id', 'text', 'label', 'type'];
  const by = Object.fromEntries(kinds.map((kind) => [kind, (value) => matcher(`${kind}=${value}`)]));
  const actions = [];
  const element = ({ text }) => ({
    sought: text,
    getAttributes: async () => getAttributes(),
    tap: async () => actions.push(`tap ${text}`),
    typeText: async (typed) => actions.push(`type ${typed}`),
    clearText: async () => actions.push('clear'),
  });
  return { by, element, actions };
}

const answering = (getAttributes) => createDetoxWrapper({ testId: 'pay' }, scriptedDetox(getAttributes));
const stateOf = async (pay) => [
  await pay.exists(),
  await pay.isVisible(),
  await pay.isEnabled(),
  await pay.getText(),
];

describe('the Detox driver', () => {
  it('turns a selector into matchers', () => {
    const sought = (selector) => createDetoxWrapper(selector, scriptedDetox()).getDriver().sought;
    assert.equal(sought({ id: 'a' }), 'id=a');
    assert.equal(
      sought({ testId: 'a', text: 'b', accessibility: 'c', className: 'd' }),
      'id=a & text=b & label=c & type=d',
    );
    assert.equal(sought({ custom: { text: 'its own' } }), 'its own');
  });

  it('reads the attributes of the first match', async () => {
    const first = { visible: true, enabled: false, text: 'Pay', value: 0.5 };
    for (const answer of [first, { elements: [first, { visible: false, enabled: true }] }]) {
      const pay = answering(() => answer);
      assert.deepEqual(await stateOf(pay), [true, true, false, 'Pay']);
      assert.equal(await pay.getProperty('value'), 0.5);
      assert.deepEqual([await pay.getAttribute('value'), await pay.getAttribute('label')], ['0.5', null]);
    }
  });

  it('takes a failed match for a missing element, and a crash for an error', async () => {
    const missing = answering(() => assert.fail('Test Failed: No elements found'));
    assert.deepEqual(await stateOf(missing), [false, false, false, null]);
    const crashed = answering(() => assert.fail('The app has crashed'));
    await assert.rejects(crashed.wait().forExists({ retries: 0, timeout: 60_000 }).execute(), /has crashed/);
  });

  it("acts through Detox's globals, which may be set after the page object is made", async () => {
    const email = createDetoxWrapper({ testId: 'email' });
    assert.equal(email.getFramework(), TestFramework.DETOX);
    await assert.rejects(email.wait().forExists().execute(), /Found no "element" and "by" of Detox/);
    const { by, element, actions } = scriptedDetox();
    Object.assign(globalThis, { by, element });
    try {
      await email.tap();
      await email.clearText();
      await email.typeText('abc');
    } finally {
      delete globalThis.by;
      delete globalThis.element;
    }
    assert.deepEqual(actions, ['tap id=email', 'clear', 'type abc']);
  });

  for (const [selector, message] of [
    ['pay', /A selector is an object with any of testId, .* but got "pay"/],
    [{ testID: 'pay' }, /has no "testID"/],
    [{ text: 5 }, /text must be a string, but got 5/],
    [{ xpath: '//a', text: 'b' }, /xpath must stand alone/],
    [{ xpath: '//a' }, /Detox cannot find an element by xpath/],
  ]) {
    it(`refuses ${JSON.stringify(selector)}`, () => {
      assert.throws(() => createDetoxWrapper(selector), { message });
    });
  }
});
