import assert from 'node:assert/strict';
import { once } from 'node:events';
import { get } from 'node:http';
import { createServer } from 'node:net';
import { WebSocket } from 'ws';
import { DEFAULT_PORT } from '../../runtime-rn/protocol.ts';
import { startApp } from '../phone/index.js';
import { startCli } from '../support/cli.js';
import { Project, source } from '../support/project.js';
import { externalConfig, waitingEngine } from './external.js';

describe('an external target', () => {
  const cleanUps = [];
  afterEach(async () => {
    for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  });

  function create(files) {
    const project = new Project({
      'a.insitu.ts': "it('passes', () => {});",
      'insitu.config.json': externalConfig('android'),
      ...files,
    });
    cleanUps.push(() => project.remove());
    return project;
  }

  async function runWithApp(project, args, platform = 'android') {
    const cli = startCli(project.root, ['run', ...args]);
    cleanUps.push(() => cli.child.kill('SIGKILL'));
    const [url] = /http:\S+\d/.exec(await cli.next(/Waiting for an app at \S+\d\. /));
    const app = startApp({ platform, url });
    cleanUps.push(() => app.stop());
    return cli.ended;
  }

  async function wait(project) {
    const session = await waitingEngine(project);
    cleanUps.push(() => session.engine.dispose());
    return session;
  }

  it('fails a screenshot, and says that it cannot see the screen', async () => {
    const project = create({ 'a.insitu.ts': "it('looks', () => expect(device).toMatchScreenshot());" });
    const { code, output } = await runWithApp(project, ['--port', '0', '--update']);
    assert.match(output, /cannot see the screen of an external target/);
    assert.equal(code, 1);
  });

  it('takes another port when its usual one is in use, says so, and leaves the occupant alone', async () => {
    const visits = [];
    const occupant = createServer((socket) => visits.push(socket.destroy())).listen(
      DEFAULT_PORT,
      '127.0.0.1',
    );
    await once(occupant, 'listening');
    cleanUps.push(() => occupant.close());

    const { code, output } = await runWithApp(create(), []);
    assert.match(output, /Port 8147 is in use[\s\S]*1 passed, 0 failed/);
    assert.deepEqual([code, visits], [0, []]);
  });

  for (const platform of ['android', 'ios']) {
    it(`reports what the bundle throws as it starts on ${platform}, not a failure to connect`, async () => {
      const project = create({
        'insitu.config.json': externalConfig(platform),
        'polyfill.js': "throw new Error('bad polyfill');",
        'metro.config.js': source`
          const { getDefaultConfig, mergeConfig } = require('@react-native/metro-config');
          module.exports = mergeConfig(getDefaultConfig(__dirname), { serializer: { polyfillModuleNames: [require.resolve('./polyfill.js')] } });
        `,
      });
      const { code, stderr } = await runWithApp(project, ['--port', '0'], platform);
      assert.match(stderr, /The app threw as it started: .*bad polyfill/);
      assert.equal(code, 2);
    });
  }

  it("answers /status exactly, and gives no bundle to another platform's app", async () => {
    const { url } = await wait(create());
    assert.equal(await (await fetch(`${url}/status`)).text(), 'packager-status:running');
    assert.equal((await fetch(`${url}/index.bundle?platform=ios`)).status, 409);
  });

  it('drops a client that talks nonsense, and still takes the app', async () => {
    const { engine, url } = await wait(create());
    const client = new WebSocket(`${url.replace('http', 'ws')}/@insitu/session`);
    await once(client, 'open');
    client.send('{"type":"hello"}');
    await once(client, 'close');

    const app = startApp({ url });
    cleanUps.push(() => app.stop());
    assert.deepEqual((await engine.run([])).outcomes, ['passes: passed']);
  });

  it('says so when the app connects and never shows our stage', async () => {
    const { url, warm } = await wait(create());
    await once(new WebSocket(`${url.replace('http', 'ws')}/@insitu/session`), 'open');
    await assert.rejects(warm, /shows no React Native screen/);
  });

  // Only Linux routes all of 127.0.0.0/8 to the loopback interface.
  if (process.platform === 'linux') {
    it('lets only the confirmed address in on a network, and names the others', async () => {
      const targets = {
        desk: { platform: 'ios', external: true, lan: '127.0.0.2', deviceAddress: '127.0.0.3' },
      };
      const { engine, url } = await wait(create({ 'insitu.config.json': JSON.stringify({ targets }) }));
      const statusFrom = async (localAddress) =>
        (await once(get(`${url}/status`, { localAddress, agent: false }), 'response'))[0].resume().statusCode;

      assert.deepEqual([await statusFrom('127.0.0.4'), await statusFrom('127.0.0.3')], [403, 200]);
      assert.match(engine.notices.at(-1), /Turned away 127.0.0.4. .*deviceAddress/);
    });
  }
});
