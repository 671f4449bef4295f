import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { BaseElementDriver, TestFramework, WaitCondition } from 'react-native-insitu/wait';
import { CHECKOUT } from '../support/project.js';

/** An element on a clock that moves only when the wait pauses or a read takes time. */
class Simulated extends BaseElementDriver {
  time = 0;
  readTime = 0;
  reads = [];
  alarms = new Set();

  /** Each of `answers` is a value, or a function of the time. */
  constructor(answers = {}) {
    super();
    this.answers = { exists: true, ...answers };
  }

  async #read(name, otherwise) {
    this.reads.push(`${name}@${this.time}`);
    this.time += this.readTime;
    const answer = this.answers[name] ?? otherwise;
    return typeof answer === 'function' ? answer(this.time) : answer;
  }

  exists = () => this.#read('exists');
  isVisible = () => this.#read('visible', false);
  isEnabled = () => this.#read('enabled', false);
  getText = () => this.#read('text', null);
  getAttribute = (name) => this.#read(name, null);
  getProperty = (name) => this.#read(name);
  getElement = async () => 'the handle';
  pause = async (ms) => void (this.time += ms);

  createClock() {
    const setAlarm = (ms, ring) => {
      const alarm = { ms, ring };
      this.alarms.add(alarm);
      return () => this.alarms.delete(alarm);
    };
    return { now: () => this.time, pause: this.pause, setAlarm };
  }
}

class Minimal extends BaseElementDriver {
  exists = async () => true;
  isVisible = async () => false;
  isEnabled = () => new Promise(() => {});
}

const from = (start) => (time) => time >= start;
const fail = () => assert.fail('lost the session');

describe('the wait builder', () => {
  it('checks nothing until it is executed, and then waits for each condition in turn', async () => {
    const driver = new Simulated({ exists: from(100), enabled: from(250), visible: true });
    const wait = driver.wait().forExists().forEnabled({ interval: 150 }).forVisible();
    assert.deepEqual(driver.reads, []);
    assert.equal(await wait.execute(), true);
    assert.deepEqual(driver.reads, ['exists@0', 'exists@100', 'enabled@100', 'enabled@250', 'visible@250']);
    assert.equal(driver.alarms.size, 0);
  });

  it('looks every 100 ms for 5 s, and stops at the first timeout', async () => {
    const driver = new Simulated();
    assert.equal(await driver.wait().forVisible().forEnabled().execute(), false);
    assert.deepEqual(
      driver.reads,
      Array.from({ length: 51 }, (_, index) => `visible@${index * 100}`),
    );
  });

  it('gives each condition its own timeout, with a last look as it ends', async () => {
    const driver = new Simulated({ visible: from(900), enabled: from(1800) });
    const options = { timeout: 900, interval: 5000 };
    assert.equal(await driver.wait().forVisible(options).forEnabled(options).execute(), true);
  });

  it('looks once when the timeout is 0, and can be executed again', async () => {
    const driver = new Simulated();
    const wait = driver.wait().forVisible({ timeout: 0 });
    assert.equal(await wait.execute(), false);
    driver.answers.visible = true;
    assert.equal(await wait.execute(), true);
    assert.deepEqual(driver.reads, ['visible@0', 'visible@0']);
  });

  it('starts no check that a slow tool could not answer in time', async () => {
    const driver = Object.assign(new Simulated(), { readTime: 40 });
    assert.equal(await driver.wait().forVisible({ timeout: 300 }).execute(), false);
    assert.deepEqual([driver.reads, driver.time], [['visible@0', 'visible@140', 'visible@220'], 300]);
  });

  it('gives up on a check that hangs when the time left has passed', async () => {
    const driver = new Simulated({ visible: (time) => time > 0 && new Promise(() => {}) });
    const result = driver.wait().forVisible({ timeout: 700 }).execute();
    await new Promise(setImmediate);
    const [alarm] = driver.alarms;
    assert.equal(alarm.ms, 600);
    alarm.ring();
    assert.equal(await result, false);
  });

  it('uses real timers for a driver that has no clock', async () => {
    assert.equal(await new Minimal().wait().forVisible({ timeout: 30, interval: 5 }).execute(), false);
    assert.equal(await new Minimal().wait().forEnabled({ timeout: 30 }).execute(), false);
  });

  it('can be required, and leaves no timer to keep Node alive', () => {
    const script = `
      const { WaitBuilder } = require('react-native-insitu/wait');
      new WaitBuilder({ exists: async () => true }).forExists({ timeout: 1e9 }).execute().then(console.log);`;
    const options = { cwd: CHECKOUT, encoding: 'utf8', timeout: 60_000 };
    assert.match(execFileSync(process.execPath, ['--input-type=commonjs', '-e', script], options), /true/);
  });

  describe('when something throws', () => {
    for (const [retries, checks] of [
      [undefined, 4],
      [0, 1],
      [5, 6],
    ]) {
      it(`passes the error on after ${checks} checks with retries: ${retries}`, async () => {
        const driver = new Simulated({ visible: fail });
        await assert.rejects(driver.wait().forVisible({ retries }).execute(), /lost the session/);
        assert.equal(driver.reads.length, checks);
      });
    }

    it('counts only errors in a row', async () => {
      const driver = new Simulated({ visible: (time) => (time % 200 === 0 ? fail() : time > 1000) });
      assert.equal(await driver.wait().forVisible({ retries: 1 }).execute(), true);
    });

    it("passes on an error of the clock's pause at once", async () => {
      const driver = Object.assign(new Simulated(), { pause: () => Promise.reject(new Error('test over')) });
      await assert.rejects(driver.wait().forCustom({ hasText: 'x' }).execute(), /test over/);
      assert.deepEqual(driver.reads, ['exists@0', 'text@0']);
    });

    it('says which method a custom driver lacks', async () => {
      assert.equal(new Minimal().getFramework(), TestFramework.CUSTOM);
      await assert.rejects(new Minimal().wait().forCustom({ hasText: 'x' }).execute(), {
        message: 'This driver cannot answer getText(). Add that method to Minimal.',
      });
    });
  });

  describe('forCustom', () => {
    const answers = { class: 'tab  active', disabled: '', text: 'Pay now', checked: true };
    const holds = (condition, more) =>
      new Simulated({ ...answers, ...more }).wait().forCustom(condition).execute();

    for (const [condition, expected] of [
      [{ hasClassName: 'active' }, true],
      [{ hasClassName: 'act' }, false],
      [{ hasAttribute: { name: 'disabled' } }, true],
      [{ hasAttribute: { name: 'disabled', value: '' } }, true],
      [{ hasAttribute: { name: 'class', value: '' } }, false],
      [{ hasAttribute: { name: 'hidden' } }, false],
      [{ hasText: 'Pay' }, true],
      [{ hasText: 'Paid' }, false],
      [{ hasProperty: { name: 'checked', value: true } }, true],
      [{ hasProperty: { name: 'checked', value: 'true' } }, false],
      [{ hasText: 'Pay', hasClassName: 'idle' }, false],
    ]) {
      it(`${JSON.stringify(condition)} is ${expected}`, async () => {
        assert.equal(await holds(condition), expected);
      });
    }

    it('gives a predicate the element and the driver', async () => {
      const custom = async (element, driver) =>
        `${element}: ${await driver.getText()}` === 'the handle: Pay now';
      assert.equal(await holds({ custom }), true);
      assert.equal(await holds({ custom }, { text: 'Paid' }), false);
    });

    it('does not hold for an element that is missing or cannot be read', async () => {
      assert.equal(await holds({ custom: () => true }, { exists: false }), false);
      assert.equal(await holds({ hasText: 'Pay' }, { text: fail }), false);
    });

    it('takes a subclass of WaitCondition, which may wait for the element to go', async () => {
      class Gone extends WaitCondition {
        async check(driver) {
          return !(await driver.exists());
        }
      }
      assert.equal(await holds(new Gone(), { exists: (time) => time < 300 }), true);
      assert.equal(await holds(new Gone()), false);
    });
  });

  describe('refuses', () => {
    for (const [call, message] of [
      [(wait) => wait.forVisible(2000), /^forVisible\(\) takes options such as .*, but got 2000\.$/],
      [
        (wait) => wait.forExists({ timeOut: 1 }),
        /no option "timeOut"\. There are: timeout, interval, retries/,
      ],
      [(wait) => wait.forExists({ timeout: '5' }), /timeout must be a number of ms .* but got "5"/],
      [(wait) => wait.forExists({ timeout: Infinity }), /but got Infinity/],
      [(wait) => wait.forEnabled({ interval: -1 }), /interval must be .* but got -1/],
      [(wait) => wait.forEnabled({ retries: 1.5 }), /retries must be a whole number/],
      [(wait) => wait.forCustom(() => true), /takes a WaitCondition or an object .* but got a function/],
      [(wait) => wait.forCustom({ hasText: undefined }), /takes a WaitCondition or an object/],
      [(wait) => wait.forCustom({ hasLabel: 'x' }), /no condition "hasLabel"/],
      [(wait) => wait.forCustom({ hasClassName: 'a b' }), /must be one class name, but got "a b"/],
      [(wait) => wait.forCustom({ hasProperty: { name: 'x' } }), /must be { name, value }, but got {name}/],
    ]) {
      it(String(call).replace('(wait) => wait.', ''), () => {
        assert.throws(() => call(new Minimal().wait()), { message });
      });
    }
  });
});
