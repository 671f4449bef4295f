// The test plays a device that does not keep to the protocol, on the session's real socket.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import path from 'node:path';
import { WebSocket } from 'ws';
import { RUNTIME_FOLDER } from '../../extension/engine/ownFiles.ts';
import { parseSnapFile } from '../../extension/engine/snapshots/snapFile.ts';
import { externalConfig, waitingEngine } from '../native/external.js';
import { useProject } from '../support/project.js';

const TESTS = "it('one', () => expect(1).toMatchInlineSnapshot(`1`));\nit('two', () => {});";
const NODES = ['one', 'two'].map((title) => ({ kind: 'test', title, stack: '' }));
const start = (node) => ({ type: 'test-start', node });
const pass = (node) => ({ type: 'test-end', node, status: 'passed', duration: 0, retries: 0, errors: [] });
const END = { type: 'file-end', errors: [] };

describe('a device that misbehaves', () => {
  const project = useProject({
    'insitu.config.json': externalConfig('android'),
    'a.insitu.ts': TESTS,
    '../other/node_modules/outside.js': '// untouched',
    '../outside.js': '// untouched',
  });
  let engine, url, socket, testModule;
  let scripts = [];

  /** It connects again whenever it is dropped, and answers each `run` with the next script. */
  async function connect() {
    const own = (socket = new WebSocket(`${url.replace('http', 'ws')}/@insitu/session`));
    const send = (message) => own.send(typeof message === 'string' ? message : JSON.stringify(message));
    own.on('error', () => {}).on('close', () => socket === own && setTimeout(() => socket && connect(), 100));
    own.on('message', (data) => {
      const { type, id, tests, modules } = JSON.parse(data);
      testModule = modules?.find(({ name }) => name === 'a.insitu.ts') ?? testModule;
      if (type === 'inspect') send({ type: 'inspected', id, answer: { outcome: 'no-screen' } });
      if (type === 'load') send({ type: 'loaded', nodes: NODES });
      if (type === 'run')
        (scripts.shift() ?? [...tests.flatMap((node) => [start(node), pass(node)]), END]).forEach(send);
    });
    await once(own, 'open').catch(() => {});
    const bundled = [
      path.relative(project.root, path.join(RUNTIME_FOLDER, 'boot.js')),
      '../outside.js',
      '../other/node_modules/outside.js',
    ];
    if (own.readyState === WebSocket.OPEN)
      send({ type: 'hello', platform: 'android', columns: 'utf8', embedded: false, bundled });
  }

  function run(script, request) {
    scripts = [script];
    return engine.run(['a.insitu.ts'], request);
  }

  before(async () => {
    const session = await waitingEngine(project);
    ({ engine, url } = session);
    await connect();
    await session.warm;
  });
  after(() => {
    socket = undefined;
    return engine.dispose();
  });

  for (const [what, message, reason] of [
    ['text that is no JSON', '{"type":', /does not understand/],
    ['an unknown message', { type: 'shell' }, /does not understand/],
    ['a status that there is not', { ...pass(0), status: 'fine' }, /does not understand/],
    ['a pass for a test that is not running', pass(1), /a test that was not running/],
    ['a frame of 40 MB', 'x'.repeat(40e6), /Max payload size exceeded/],
  ]) {
    it(`loses the running test, and no other, by ${what}`, async () => {
      const { outcomes, failures } = await run([start(0), message, pass(0)]);
      assert.deepEqual(outcomes, ['one: failed', 'two: passed']);
      assert.match(failures[0].message, reason);
    });
  }

  it('cannot pass a test that never started, or end a file without one', async () => {
    assert.deepEqual((await run([pass(0), pass(1), END])).outcomes, ['one: failed', 'two: failed']);
    assert.deepEqual((await run([start(0), pass(0), END])).outcomes, ['one: passed', 'two: failed']);
  });

  it('can add a snapshot, as text, but replace none outside an update', async () => {
    const SNAP = '__snapshots__/a.insitu.ts.snap';
    project.write({ [SNAP]: 'exports[`kept`] = `old`;\n' });
    // In CI a run writes no snapshot at all.
    const { CI = '' } = process.env;
    process.env.CI = '';
    const before = testModule.code.split('toMatchInlineSnapshot')[0].split('\n');
    const [row, place] = [before.length, before.at(-1).length + 1];
    const { failures } = await run([
      start(0),
      ...['kept', '`; evil(); `'].map((key) => ({ type: 'snapshot', key, text: 'new', stack: '' })),
      { type: 'snapshot', text: 'new', stack: `    at ${testModule.url}:${row}:${place}` },
      ...[pass(0), start(1), pass(1), END],
    ]).finally(() => (process.env.CI = CI));
    assert.match(failures[0].message, /replaced only by an update/);
    assert.equal(project.read('a.insitu.ts'), TESTS);
    assert.deepEqual(
      [...parseSnapFile(project.read(SNAP))],
      [
        ['`; evil(); `', 'new'],
        ['kept', 'old'],
      ],
    );
  });

  it('cannot have a file outside the project watched, by naming it as a module', async () => {
    project.write({ '../outside.js': '// changed', '../other/node_modules/outside.js': '// changed' });
    assert.equal((await run(undefined)).status, 'passed');
    assert.deepEqual(
      engine.notices.filter((notice) => notice.includes('outside')),
      [],
    );
  });
});
