// The test plays a device that does not keep to the protocol, on the session's real socket.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { globSync } from 'node:fs';
import path from 'node:path';
import { WebSocket } from 'ws';
import { RUNTIME_FOLDER } from '../../extension/engine/ownFiles.ts';
import { externalConfig, waitingEngine } from '../native/external.js';
import { useProject } from '../support/project.js';

const NODES = ['one', 'two'].map((title) => ({ kind: 'test', title, stack: '' }));
const start = (node) => ({ type: 'test-start', node });
const pass = (node) => ({ type: 'test-end', node, status: 'passed', duration: 0, retries: 0, errors: [] });
const END = { type: 'file-end', errors: [] };

describe('a device that misbehaves', () => {
  const project = useProject(
    {
      'insitu.config.json': externalConfig('android'),
      'a.insitu.ts': "it('one', () => {});\nit('two', () => {});",
      '../outside.js': '// untouched',
    },
    { at: 'apps/shop' },
  );
  let engine, url, socket;
  let scripts = [];

  /** It connects again whenever it is dropped, and answers each `run` with the next script. */
  async function connect() {
    const own = (socket = new WebSocket(`${url.replace('http', 'ws')}/@insitu/session`));
    const send = (message) => own.send(typeof message === 'string' ? message : JSON.stringify(message));
    own.on('error', () => {}).on('close', () => socket === own && setTimeout(() => socket && connect(), 100));
    own.on('message', (data) => {
      const { type, id, tests } = JSON.parse(data);
      if (type === 'inspect') send({ type: 'inspected', id, answer: { outcome: 'no-screen' } });
      if (type === 'load') send({ type: 'loaded', nodes: NODES });
      if (type === 'run')
        (scripts.shift() ?? [...tests.flatMap((node) => [start(node), pass(node)]), END]).forEach(send);
    });
    await once(own, 'open').catch(() => {});
    const bundled = [path.relative(project.root, path.join(RUNTIME_FOLDER, 'boot.js')), '../outside.js'];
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

  it('has nothing written outside the baselines and .insitu/', async () => {
    const away = ['../../../../outside', project.path('../outside'), '..\\..\\outside', '`; evil(); `'];
    const stack = `    at ${project.path('../outside.js')}:1:1`;
    const messages = away.flatMap((name, id) => [
      { type: 'snapshot', key: name, text: name, stack },
      { type: 'snapshot', text: name, stack },
      { type: 'request', id, request: { action: 'name-picture', picture: { name }, stack } },
    ]);
    await run([start(0), ...messages, pass(0), start(1), pass(1), END], { screenshots: 'update' });
    const exclude = ['**/node_modules', '**/.insitu'];
    const files = globSync('**/*.*', { cwd: project.temp, exclude }).map((file) => path.basename(file));
    assert.deepEqual(files.filter((name) => !/config|package/.test(name)).sort(), [
      'a.insitu.ts',
      'a.insitu.ts.snap',
      'outside.js',
    ]);
    assert.equal(project.read('../outside.js'), '// untouched');
    assert.match(project.read('__snapshots__/a.insitu.ts.snap'), /exports\[`\\`; evil\(\); \\``\]/);
  });

  it('cannot have a file outside the project watched, by naming it as a module', async () => {
    project.write({ '../outside.js': '// changed' });
    assert.equal((await run(undefined)).status, 'passed');
    assert.deepEqual(
      engine.notices.filter((notice) => notice.includes('outside')),
      [],
    );
  });
});
