import assert from 'node:assert/strict';
import { once } from 'node:events';
import { WebSocket } from 'ws';
import { startCli } from '../support/cli.js';
import { useEngine } from '../support/engine.js';
import { useProject } from '../support/project.js';
import { FILES, debug, debuggingCases } from './cases.js';
import { Client } from './client.js';

describe('debugging on the web target', () => {
  const config = JSON.stringify({ targets: { web: { platform: 'web' } } });
  const project = useProject({ ...FILES, 'insitu.config.json': config }, { at: 'apps/mobile' });
  const engine = useEngine(project);

  debuggingCases(project, engine);

  it('lets in only one debugger, which knows the path and is no web page', async () => {
    const wanted = Promise.withResolvers();
    const onEvent = ({ type, url }) => type === 'debugger-wanted' && wanted.resolve(url);
    const ended = engine.run(['halt.insitu.js'], { debug: true, onEvent });
    const url = await wanted.promise;
    const { origin, host } = new URL(url);
    const refuses = (...args) => assert.rejects(once(new WebSocket(...args), 'open'), /403/);
    await refuses(`${origin}/`);
    await refuses(url, { origin: `http://${host}` });
    await refuses(url, { origin: 'null' });
    await refuses(url, { headers: { host: 'shop.example' } });
    assert.equal((await fetch(`http://${host}/json/list`)).status, 404);

    const devTools = new WebSocket(url, { origin: 'devtools://devtools' });
    await once(devTools, 'open');
    await refuses(url);
    devTools.send('{');
    assert.match(String(await once(devTools, 'message')), /not a CDP request/);
    devTools.close();
    assert.equal((await ended).status, 'cancelled');
  });

  it('offers the JavaScript engine, and not the rest of the browser', async () => {
    const { client, ended } = await debug(engine, ['halt.insitu.js']);
    await client.nextStop();
    await assert.rejects(client.cdp.send('Target.getTargets'), /wasn't found/);
    await client.resume();
    assert.equal((await ended).status, 'passed');
  });

  it('reports a file that does not build, and waits for no debugger', async () => {
    project.write({ 'broken.insitu.js': "import './missing';\nit('is broken', () => {});\n" });
    const { failures } = await engine.run(['broken.insitu.js'], { debug: true });
    assert.deepEqual(
      failures.map(({ kind }) => kind),
      ['import'],
    );
  });

  describe('insitu run --inspect-brk', () => {
    async function start() {
      const cli = startCli(project.root, ['run', 'halt.insitu.js', '--inspect-brk']);
      const help = await cli.next(/launch\.json: .*\n/);
      return { cli, help, url: /Waiting for a debugger at (\S+)/.exec(help)[1] };
    }

    it('says how to attach, waits, and stops at a debugger statement', async () => {
      const { cli, help, url } = await start();
      assert.equal(JSON.parse(/launch\.json: (.*)/.exec(help)[1]).websocketAddress, url);
      const client = await Client.attach(url, { asksToPause: false });
      assert.equal(await client.nextStop(), 'halt.insitu.js:2');
      await client.resume();
      assert.equal((await cli.ended).code, 0, cli.output);
    });

    it('ends on Ctrl+C while it waits', async () => {
      const { cli } = await start();
      cli.child.kill('SIGINT');
      assert.equal((await cli.ended).code, 130, cli.output);
    });
  });
});
