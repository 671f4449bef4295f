// What a debugger can count on, on any target.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { source } from '../support/project.js';
import { Client } from './client.js';
import { CART_TEST, CHIP, LINES, PRICES } from './files.js';

const CART = 'cart.insitu.tsx';
const KIT = '../../packages/kit/Chip.tsx';
const PASSED = ['shows the total: passed'];

export const FILES = {
  'metro.config.js': source`
    module.exports = require('@react-native/metro-config').getDefaultConfig(__dirname);
    module.exports.watchFolders = [require('path').join(__dirname, '../..')];
  `,
  [KIT]: CHIP,
  'prices.ts': PRICES,
  [CART]: CART_TEST,
  'halt.insitu.js': "it('halts', () => {\n  debugger;\n});\n",
  'never.insitu.js': "it('never ends', () => new Promise(() => { debugger; }), 300);\n",
  'fresh.insitu.js': source`
    import { double } from './prices';
    export const launch = { delete: true };
    it('starts afresh', () => expect(double(1)).toBe(2));
  `,
  'steps.insitu.js': source`
    const rest = () => new Promise((resolve) => setTimeout(resolve, 10));
    async function restTwice() {
      await rest();
      globalThis.rested = await rest();
      return 2;
    }
    it('rests', async () => {
      const pending = restTwice();
      if (await pending)
        await rest();
      else
        throw new Error('No rest.');
      expect(await pending).toBe(2);
    });
    it('rests again', restTwice);
  `,
  'slow.insitu.js': source`
    import { useEffect, useState } from 'react';
    import { Text } from 'react-native';
    import { render } from 'react-native-insitu';
    function Late() {
      const [text, setText] = useState('Soon');
      useEffect(() => void setTimeout(() => { debugger; setTimeout(() => setText('Now'), 100); }, 100), []);
      return <Text>{text}</Text>;
    }
    beforeEach(() => { globalThis.tries = (globalThis.tries ?? 0) + 1; });
    it('waits', async () => {
      device.disableSynchronization();
      await render(<Late />);
      await waitFor(element(by.text('Now'))).toBeVisible().withTimeout(3000);
      expect(globalThis.tries).toBe(1);
    }, 3000);
  `,
};

/** Resolves once a client is attached. `ended` is the run. */
export async function debug(engine, files, { signal, retries, ...options } = {}) {
  const wanted = Promise.withResolvers();
  const onEvent = ({ type, url }) => type === 'debugger-wanted' && wanted.resolve(url);
  const ended = engine.run(files, { debug: true, signal, retries, onEvent });
  const early = ended.then(({ failures }) =>
    assert.fail(`No debugger was wanted: ${JSON.stringify(failures)}`),
  );
  const url = await Promise.race([wanted.promise, early]);
  return { ended, url, client: await Client.attach(url, options) };
}

export function debuggingCases(project, engine) {
  const at = (name, line, condition) => ({ file: project.path(name), line, condition });

  it('stops on the top level, in a test and in a workspace package, and nowhere else', async () => {
    const breakpoints = [at(CART, LINES.topLevel), at(CART, LINES.firstOfTest), at(KIT, LINES.inChip)];
    const { client, ended } = await debug(engine, [CART], { breakpoints });
    assert.equal(await client.nextStop(), 'cart.insitu.tsx:1');
    assert.equal(await client.stopAfter('resume'), 'cart.insitu.tsx:7');
    assert.equal(client.pause.hitBreakpoints.length, 1);
    assert.equal(await client.stopAfter('resume'), 'Chip.tsx:5');
    assert.equal(await client.evaluate('shown'), '42 EUR.');
    await client.resume();
    assert.deepEqual((await ended).outcomes, PASSED);
    assert.equal(client.stops.length, 3);
    await client.cdp.lost;
  });

  it('evaluates imports, in conditions too, and steps past our runtime and React', async () => {
    const breakpoints = [at(CART, LINES.call, 'double(price) === 42'), at(CART, 10, 'double(price) === 0')];
    const { client, ended } = await debug(engine, [CART], { breakpoints });
    assert.equal(await client.nextStop(), 'cart.insitu.tsx:8');
    assert.deepEqual(await client.evaluate('({ currency, double: double(price), chip: Chip.name })'), {
      currency: 'EUR',
      double: 42,
      chip: 'Chip',
    });
    assert.deepEqual(await client.evaluate('[1].map((double) => double + 1)'), [2]);
    assert.equal(await client.stopAfter('stepInto'), 'prices.ts:3');
    assert.match(await client.stopAfter('stepOut'), /^cart.insitu.tsx:[89]$/);
    while (client.stops.at(-1) !== 'cart.insitu.tsx:11' && client.stops.length < 30)
      await client.stopAfter('stepInto');
    assert.equal(client.stops.at(-1), 'cart.insitu.tsx:11');
    assert.ok(!client.stops.includes('not in the project'), client.stops.join());
    await client.resume();
    assert.deepEqual((await ended).outcomes, PASSED);
  });

  it('steps over an await to the next statement of its function, and leaves no breakpoint behind', async () => {
    const breakpoints = [at('steps.insitu.js', 3, '!("rested" in globalThis)'), at('steps.insitu.js', 10)];
    const { client, ended } = await debug(engine, ['steps.insitu.js'], { breakpoints });
    await client.nextStop();
    for (const command of ['stepOver', 'stepOver', 'resume', 'stepOver']) await client.stopAfter(command);
    await client.resume();
    assert.deepEqual((await ended).outcomes, ['rests: passed', 'rests again: passed']);
    assert.deepEqual(
      client.stops,
      [3, 4, 5, 10, 13].map((line) => `steps.insitu.js:${line}`),
    );
  });

  it('follows an edit, also for a debugger that does not ask to pause before scripts', async () => {
    project.write({ [KIT]: `\n\n${CHIP}` });
    const breakpoints = [at(KIT, LINES.inChip + 2)];
    const { client, ended } = await debug(engine, [CART], { breakpoints, asksToPause: false });
    assert.equal(await client.nextStop(), 'Chip.tsx:7');
    assert.equal(await client.evaluate('shown'), '42 EUR.');
    await client.resume();
    assert.deepEqual((await ended).outcomes, PASSED);
  });

  it('keeps the debugger and its breakpoints when the app is launched again between files', async () => {
    const breakpoints = [at('prices.ts', 4)];
    const { client, ended } = await debug(engine, [CART, 'fresh.insitu.js'], { breakpoints });
    const values = [];
    for (let stop = 0; stop < 2; stop++) {
      assert.equal(await client.nextStop(), 'prices.ts:4');
      values.push(await client.evaluate('doubled'));
      await client.resume();
    }
    assert.deepEqual(values, [42, 2]);
    assert.deepEqual((await ended).outcomes, [...PASSED, 'starts afresh: passed']);
  });

  it("counts no pause against a wait, a test's timeout, its retries or the engine's deadline", async () => {
    const { client, ended } = await debug(engine, ['slow.insitu.js'], { retries: 1 });
    assert.equal(await client.nextStop(), 'slow.insitu.js:6');
    // Longer than the test's timeout and the engine's grace together.
    await sleep(8_500);
    await client.resume();
    const { outcomes, failures } = await ended;
    assert.deepEqual([outcomes, failures], [['waits: passed'], []]);
  });

  it('still times out a test that is not paused', async () => {
    const { client, ended } = await debug(engine, ['never.insitu.js']);
    await client.nextStop();
    await client.resume();
    assert.deepEqual(
      (await ended).failures.map(({ kind }) => kind),
      ['timeout'],
    );
  });

  for (const who of ['the run', 'the debugger']) {
    it(`ends both when ${who} ends in a pause, and a plain run then passes a debugger statement`, async () => {
      const stop = new AbortController();
      const { client, ended } = await debug(engine, ['halt.insitu.js', 'never.insitu.js'], {
        signal: stop.signal,
      });
      assert.equal(await client.nextStop(), 'halt.insitu.js:2');
      if (who === 'the run') stop.abort();
      else client.cdp.close();
      assert.equal((await ended).status, 'cancelled');
      await client.cdp.lost;
      assert.deepEqual((await engine.run(['halt.insitu.js'])).outcomes, ['halts: passed']);
    });
  }
}
