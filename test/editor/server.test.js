// The server alone, over real JSON-RPC.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { normalizeDrive } from '../../extension/common/paths.ts';
import { SERVER, startServer } from '../support/languageServer.js';
import { createApp, IMPORTS, serverOf } from './support/apps.js';
import { becomes, eventually, PATIENCE } from './support/eventually.js';
import { link, tempFolder, writeFiles } from './support/files.js';
import { Family } from '../support/processes.js';

const FILES = { 'a.insitu.ts': `${IMPORTS}\nit('never ends', () => new Promise(() => {}), 600_000);\n` };
const EVERYTHING = { runId: 1, request: { include: [] } };

describe('editor: the server', function () {
  this.timeout(PATIENCE);
  let child, family;

  async function connect(root, trusted = true) {
    const server = startServer(root, { trusted });
    const { connection } = server;
    child = server.child;
    family = new Family(child.pid);
    const files = new Map();
    connection.onNotification('insitu/testsChanged', ({ changed }) => {
      for (const { path: file, tests } of changed)
        files.set(
          file,
          tests.map(({ title }) => title),
        );
    });
    await server.initialized;
    await connection.sendRequest('insitu/discover', {});
    return { connection, files };
  }

  afterEach(async () => {
    child.kill();
    await family.gone();
  });

  it('takes two spellings of a path for one file', async () => {
    const root = createApp(FILES);
    const { connection, files } = await connect(root);
    const uri = URI.file(path.join(link(root, path.join(tempFolder(), 'alias')), 'a.insitu.ts')).toString();
    const textDocument = { uri, languageId: 'typescript', version: 1, text: "it('typed', () => {});" };
    await connection.sendNotification('textDocument/didOpen', { textDocument });
    await becomes(() => [...files], [[path.join(root, 'a.insitu.ts'), ['typed']]]);

    // The other pair of spellings, which only Windows can produce for real.
    const fromEditor = path.win32.normalize(URI.parse('file:///d%3A/shop/Cart/a.insitu.ts').fsPath);
    assert.equal(normalizeDrive(fromEditor), 'D:\\shop\\Cart\\a.insitu.ts');
  });

  it("lists tests without trust, but refuses all that would load the project's code", async () => {
    const root = createApp(FILES);
    const { connection, files } = await connect(root, false);
    assert.deepEqual([...files.values()], [['never ends']]);
    for (const method of ['targets', 'defaultTarget', 'devices', 'prepare', 'start', 'run']) {
      const { problem } = await connection.sendRequest(`insitu/${method}`, { ...EVERYTHING, target: 'web' });
      assert.match(problem.message, /not trusted/, method);
    }
    assert.throws(() => serverOf(root), /ENOENT/);
  });

  it('answers a run that is cancelled while Metro starts', async () => {
    const root = createApp(FILES);
    const { connection } = await connect(root);
    const cancellation = new CancellationTokenSource();
    const run = connection.sendRequest('insitu/run', EVERYTHING, cancellation.token);
    await eventually(() => serverOf(root));
    cancellation.cancel();
    assert.equal((await run).value.status, 'cancelled');
  });

  it('exits when its channel closes before it has loaded', async () => {
    child = fork(SERVER, { execArgv: [], silent: true });
    family = new Family(child.pid);
    child.disconnect();
    assert.deepEqual(await once(child, 'exit'), [0, null]);
  });

  it('stops everything when the editor is killed in the middle of a run', async () => {
    const root = createApp(FILES);
    const messages = [
      {
        jsonrpc: '2.0',
        id: 1,
        method: 'initialize',
        params: { capabilities: {}, initializationOptions: { root, trusted: true } },
      },
      { jsonrpc: '2.0', id: 2, method: 'insitu/run', params: EVERYTHING },
    ];
    const folder = writeFiles(tempFolder(), {
      'editor.cjs': `
        const server = require('child_process').fork(${JSON.stringify(SERVER)}, { cwd: ${JSON.stringify(root)}, silent: true });
        for (const message of ${JSON.stringify(messages)}) server.send(message);
        server.on('message', ({ params }) => params?.event?.type === 'test-start' && process.send('running'));`,
    });
    child = fork(path.join(folder, 'editor.cjs'), { execArgv: [] });
    family = new Family(child.pid);
    await once(child, 'message');
    assert.ok(family.alive().length > 2, 'the server has started a browser');
    child.kill('SIGKILL');
    await family.gone();
  });
});
