import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import path from 'node:path';
import { startApp } from '../phone/index.js';
import { assertAllPassed, startCli } from '../support/cli.js';
import { LiveEngine } from '../support/engine.js';
import { freePort } from '../support/ports.js';
import { CHECKOUT, source, useProject } from '../support/project.js';
import { externalConfig } from './external.js';

const Metro = createRequire(import.meta.url)('metro');

// With one worker Metro transforms in this process, which keeps the Babel config of the first project that it saw.
const metroConfigOf = async ({ root }) => ({
  ...(await Metro.loadConfig({ cwd: root })),
  reporter: { update() {} },
  maxWorkers: 2,
});

const entry = (port, firstImport) => source`
  ${firstImport ? "import 'react-native-insitu/embed';" : ''}
  import { useState } from 'react';
  import { AppRegistry, Text, View } from 'react-native';
  import { Insitu } from 'react-native-insitu/embed';
  import { state } from './support/state';

  state.visitors.push('the app');
  function App() {
    const [taps, setTaps] = useState(0);
    return (
      <View style={{ paddingTop: 100 }}>
        <Text testID="home" onPress={() => setTaps(taps + 1)}>Home, tapped {taps}</Text>
        <Insitu port={${port}} interval={100} />
      </View>
    );
  }
  AppRegistry.registerComponent('App', () => App);
`;

describe('<Insitu />, in an app that an ordinary Metro serves', () => {
  const dist = path.join(CHECKOUT, 'dist');
  const project = useProject(
    {
      // As if the package were installed.
      'metro.config.js': source`
        const { getDefaultConfig, mergeConfig } = require('@react-native/metro-config');
        const modules = require('fs').realpathSync(__dirname + '/node_modules');
        module.exports = mergeConfig(getDefaultConfig(__dirname), {
          watchFolders: [modules, ${JSON.stringify(dist)}],
          resolver: {
            nodeModulesPaths: [modules],
            resolveRequest: (context, name, platform) =>
              context.resolveRequest(context, name === 'react-native-insitu/embed' ? ${JSON.stringify(path.join(dist, 'embed/index.js'))} : name, platform),
          },
        });
      `,
    },
    { copyOf: 'test/conformance' },
  );
  const cleanUps = [];
  let port, metro, server, url;

  before(async () => {
    port = await freePort();
    project.write({
      'own-app': null,
      'index.ts': null,
      'controls.insitu.tsx': null,
      'index.js': entry(port, true),
      'late.js': entry(port, false),
    });
    metro = await Metro.createConnectMiddleware(await metroConfigOf(project), { watch: false });
    server = createServer((request, response) =>
      request.url === '/status'
        ? response.end('packager-status:running')
        : metro.middleware(request, response, () => response.writeHead(404).end()),
    );
    metro.attachHmrServer(server);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    url = `http://127.0.0.1:${server.address().port}`;
  });
  afterEach(async () => {
    for (const cleanUp of cleanUps.splice(0)) await cleanUp();
  });
  after(async () => {
    server.close().closeAllConnections();
    await metro.end();
  });

  async function launch(platform, mainModule = 'index') {
    project.write({
      'insitu.config.json': externalConfig(platform, {
        setupFiles: ['./support/setup.ts'],
        actionTimeout: 1500,
        plugins: JSON.parse(project.read('insitu.config.json')).plugins,
      }),
    });
    const app = startApp({ platform, url, mainModule, allowPorts: [port] });
    cleanUps.push(() => app.stop());
    await app.waitForText('Home', { timeout: 150_000 });
    return app;
  }

  function run(...args) {
    const cli = startCli(project.root, ['run', '--port', String(port), ...args]);
    cleanUps.push(() => cli.child.kill('SIGKILL'));
    return cli;
  }

  async function hasItsScreenBack(app) {
    await app.waitForText('Home, tapped 0');
    await app.tap('home');
    await app.waitForText('Home, tapped 1');
    assert.deepEqual(await app.evaluate('[typeof describe, typeof expect]'), ['undefined', 'undefined']);
    assert.equal(app.loads.length, 1);
  }

  it('passes the conformance tests, and then hands the screen back', async () => {
    const app = await launch('android');
    assertAllPassed(await run().ended);
    await hasItsScreenBack(app);
  });

  it('hands the screen back after each run of a live session, and taps without being the first import', async () => {
    const app = await launch('ios', 'late');
    const engine = new LiveEngine(project, { port });
    cleanUps.push(() => engine.dispose());
    for (let turn = 0; turn < 2; turn += 1) {
      const { outcomes } = await engine.run(['elements.insitu.tsx'], { text: 'presses a Pressable' });
      assert.deepEqual(outcomes, ['tap presses a Pressable once: passed']);
      await hasItsScreenBack(app);
    }
  });

  it('says why it cannot be debugged, and hands the screen back', async () => {
    const app = await launch('ios');
    const cli = run('render.insitu.tsx', '--inspect-brk');
    assert.equal((await cli.ended).code, 2);
    assert.match(cli.output, /cannot be debugged from here/);
    await hasItsScreenBack(app);
  });

  it('hands the screen back when the run is killed, and serves the next', async () => {
    const app = await launch('ios');
    project.write({
      'stuck/a.insitu.tsx': source`
        import { Text } from 'react-native';
        import { render } from 'react-native-insitu';
        it('stays', () => render(<Text>Under test</Text>).then(() => new Promise(() => {})), 0);
      `,
    });
    const cli = run('stuck');
    await app.waitForText('Under test', { timeout: 60_000 });
    cli.child.kill('SIGKILL');
    await hasItsScreenBack(app);
    project.write({ stuck: null });
    assert.equal((await run('render.insitu.tsx').ended).code, 0);
  });

  it('adds nothing to a release bundle but a component that renders nothing', async () => {
    project.write({
      'release.js': "import { Insitu } from 'react-native-insitu/embed';\nglobalThis.Insitu = Insitu;",
    });
    const { map } = await Metro.runBuild(await metroConfigOf(project), {
      entry: 'release.js',
      platform: 'android',
      dev: false,
      minify: false,
      sourceMap: true,
    });
    const ours = [...map.matchAll(/"[^"]*dist[\\/]+(embed|runtime)[\\/]+[\w.-]+"/g)].map(
      ([, folder]) => folder,
    );
    assert.deepEqual(ours, ['embed']);
  });
});
