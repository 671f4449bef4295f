import assert from 'node:assert/strict';
import { AppConnection } from '../../extension/engine/session/appConnection.ts';
import { startAndroid } from '../phone/index.js';
import { FILES, testFile, TESTS_PER_FILE, write } from './app.js';
import { interleave } from './measure.js';
import { Session } from './session.js';

const TESTS = FILES * TESTS_PER_FILE;

export async function* android(rounds) {
  const lab = await startAndroid({ devices: [{ apps: [{ id: 'com.shop' }] }] });
  const outer = { ...process.env };
  Object.assign(process.env, lab.env);
  const live = new Session();
  const { send } = AppConnection.prototype;
  let sent = [];
  AppConnection.prototype.send = function (message) {
    sent.push(message);
    send.call(this, message);
  };

  async function traffic(selector, count) {
    const [launches, calls] = [lab.device.app().launchCount, lab.device.calls.length];
    sent = [];
    await live.time(selector, count, 'android');
    const modules = sent.flatMap((message) => message.modules ?? []).map(({ name }) => name);
    const text = [
      `launches: ${lab.device.app().launchCount - launches}`,
      `adb calls: ${lab.device.calls.length - calls}`,
      `modules: ${modules.length}`,
      `bytes beside the bundle: ${Buffer.byteLength(sent.map((each) => JSON.stringify(each)).join(''))}`,
    ].join(', ');
    return { modules, text };
  }

  try {
    yield { work: 'Android, the first 200 tests', text: (await traffic('suite', TESTS)).text };
    write('suite/0.insitu.tsx', `${testFile('insitu', 0)}// Edited.\n`);
    const { modules, text } = await traffic('suite', TESTS);
    yield { work: 'Android, again after an edit', text };
    assert.deepEqual([modules, lab.device.app().launchCount], [['suite/0.insitu.tsx'], 1]);

    const figures = await interleave(rounds, {
      ours: () => live.time('suite', TESTS, 'android'),
      theirs: () => live.time('suite', TESTS),
    });
    yield { work: '200 tests in a live session on stand-in Android', peer: 'The web', limit: 2, ...figures };
  } finally {
    AppConnection.prototype.send = send;
    await live.dispose();
    await lab.stop();
    for (const name of Object.keys(lab.env)) delete process.env[name];
    Object.assign(process.env, outer);
  }
}
