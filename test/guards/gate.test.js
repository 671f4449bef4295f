import assert from 'node:assert/strict';
import { once } from 'node:events';
import { get } from 'node:http';
import { WebSocket } from 'ws';
import { useEngine } from '../support/engine.js';
import { useProject } from '../support/project.js';

describe("the session's server", () => {
  const project = useProject({
    'port.insitu.ts': "it('logs', () => console.log(location.port));",
    'private.js': "exports.word = 'hidden';",
    '.env/README': 'A folder of this name is no settings file.',
    'inside.png': 'a picture',
    '../outside.png': 'hidden',
  });
  const engine = useEngine(project);
  let port;
  before(async () => ([port] = (await engine.run([])).logs));

  async function statusOf(path, headers) {
    const [response] = await once(get({ host: '127.0.0.1', port, path, headers, agent: false }), 'response');
    response.destroy();
    return response.statusCode;
  }

  it('serves an app, which sends its own Origin', async () => {
    assert.equal(
      await statusOf('/index.bundle', { host: `10.0.2.2:${port}`, origin: `http://10.0.2.2:${port}` }),
      200,
    );
  });

  for (const headers of [
    { host: 'shop.example' },
    { host: '127.0.0.1/assets/x#' },
    { origin: 'http://shop.example' },
    { origin: 'null' },
    { 'sec-fetch-site': 'same-site' },
  ]) {
    it(`refuses ${JSON.stringify(headers)}`, async () =>
      assert.equal(await statusOf('/index.bundle', headers), 403));
  }

  it('does not serve source files', async () => {
    assert.equal(await statusOf('/port.insitu.ts'), 404);
    assert.equal(await statusOf('/[metro-project]/port.insitu.ts'), 404);
  });

  it("serves the project's assets, and nothing else by that door", async () => {
    const textAt = async (path) => {
      const [response] = await once(get({ host: '127.0.0.1', port, path, agent: false }), 'response');
      return (await response.toArray()).join('');
    };
    assert.equal(await textAt('/assets/inside.png'), 'a picture');
    for (const path of [
      '/assets/..%2Foutside.png',
      '/assets/../../outside.png',
      `/assets/${encodeURIComponent(project.path('../outside.png'))}`,
      '/assets/?unstable_path=../outside.png',
      '/assets/private.js',
      '/assets/..%2Fprivate.bundle?platform=web',
      '/assets/..%2Fprivate.bundle//&platform=web',
      '/assets/..%2Fprivate.map?platform=web',
      '/private.bundle?platform=web',
      '/[metro-project]/private.js//&a=/../../../../assets/y',
      '/private.bundle//&platform=web&a=/../../../assets/y',
    ])
      assert.doesNotMatch(await textAt(path), /^hidden$|word = .hidden/, path);
  });

  it('refuses a socket from another site', async () => {
    const options = { origin: 'http://shop.example' };
    const [error] = await once(new WebSocket(`ws://127.0.0.1:${port}/message`, options), 'error');
    assert.match(error.message, /403/);
  });

  it('turns a second client away, and keeps the first', async () => {
    const [error] = await once(new WebSocket(`ws://127.0.0.1:${port}/@insitu/session`), 'error');
    assert.match(error.message, /403/);
    assert.deepEqual((await engine.run([])).logs, [port]);
  });
});
