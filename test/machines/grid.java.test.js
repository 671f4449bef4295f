import assert from 'node:assert/strict';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { createServer } from 'node:http';
import { targetFolderName } from '../../extension/common/baselines.ts';
import { runCli, runJson } from '../support/cli.js';
import { freePort } from '../support/ports.js';
import { source, useProject } from '../support/project.js';
import { until } from '../support/wait.js';
import { CAPABILITIES, Grid } from './grid.js';
import { essenceOf, SUITE } from './support.js';

describe('a Selenium Grid', () => {
  const grid = new Grid();
  const project = useProject({
    ...SUITE,
    'src/browser.insitu.jsx': source`
      import { Dimensions, Pressable, TextInput } from 'react-native';
      import { fn, render } from 'react-native-insitu';
      it('has the viewport', () => expect(Dimensions.get('window')).toMatchObject({ width: 393, height: 852 }));
      it('takes real input', async () => {
        const [onPress, onChangeText] = [fn(), fn()];
        await render(<><Pressable testID="go" onPress={onPress} style={{ height: 40 }} /><TextInput testID="name" onChangeText={onChangeText} /></>);
        await element(by.id('go')).tap();
        await element(by.id('name')).typeText('Aé');
        expect(onPress.mock.calls[0][0].nativeEvent.isTrusted).toBe(true);
        expect(onChangeText).toHaveBeenLastCalledWith('Aé');
      });
    `,
  });
  /** Tests under held/ wait here, so that a case can act while they run. */
  const held = [];
  const release = (response) => response.writeHead(200, { 'access-control-allow-origin': '*' }).end();
  const holder = createServer(({ headers: { origin } }, response) =>
    held.length < 2 ? held.push({ origin, response }) : release(response),
  );

  const configure = (keys, capabilities = CAPABILITIES) => {
    const targets = {
      web: { platform: 'web' },
      grid: { platform: 'web', webdriver: { url: grid.url, capabilities }, ...keys },
    };
    project.write({ 'insitu.config.json': JSON.stringify({ targets, input: 'native', timeout: 60_000 }) });
  };

  before(async () => {
    await Promise.all([grid.start(2), once(holder.listen(0, '127.0.0.1'), 'listening')]);
  });
  after(async () => {
    holder.close().closeAllConnections();
    await grid.stop();
  });

  it('gives the results and pictures of a local run, and keeps no node, when asked for more than it has', async () => {
    configure({ devices: 3 });
    const local = await runJson(project.root, ['src', '--update']);
    const baselines = project.path('src/__screenshots__/d.insitu.jsx');
    cpSync(`${baselines}/${targetFolderName('web', 'web')}`, `${baselines}/grid`, { recursive: true });
    const remote = await runJson(project.root, ['src', '--target', 'grid']);
    assert.deepEqual(
      essenceOf(remote.report, project.root),
      essenceOf(local.report, project.root),
      remote.stderr,
    );
    assert.partialDeepStrictEqual(remote.report, { numPassedTests: 5, numFailedTests: 1 });
    assert.equal(await grid.freeSlots(), 2);
  });

  it('says so when it has no such browser', async () => {
    configure({}, { browserName: 'firefox' });
    const { code, stderr } = await runCli(project.root, ['run', '--target', 'grid']);
    assert.match(stderr, /The WebDriver server at 127\.0\.0\.1:\d+ gave no session: .*firefox/);
    assert.equal(code, 2);
  });

  it('serves only its browsers at `publicUrl`, and goes on when a node is killed', async () => {
    const test = source`
      it('waits', () => fetch('http://127.0.0.1:${holder.address().port}').then(() => {}));
      it('goes on', () => {});
    `;
    project.write({
      'held/a.insitu.js': test,
      'held/b.insitu.js': test,
      'held/c.insitu.js': "it('is last', () => {});",
    });
    const port = await freePort();
    configure({ devices: 2, publicUrl: `http://127.0.0.1:${port}` });
    const run = runJson(project.root, ['held', '--target', 'grid']);
    await until(
      () => held.length === 2,
      () => 'a test on each node',
    );
    const origins = held.map(({ origin }) => origin).sort();
    assert.deepEqual(origins, [port, port + 1].map((each) => `http://127.0.0.1:${each}`).sort());
    assert.equal((await fetch(`${origins[0]}/index.bundle`)).status, 403);

    await grid.kill(grid.nodes[0]);
    for (const { response } of held) release(response);
    const { outcomes, code, output } = await run;
    assert.deepEqual(
      outcomes.sort(),
      ['goes on: passed', 'goes on: passed', 'is last: passed', 'waits: passed', 'waits: passed'],
      output,
    );
    assert.match(output, /one device fewer.*The WebDriver session was lost/);
    assert.equal(code, 0);
  });
});
