import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { runCli } from '../support/cli.js';
import { Folder, Project, source } from '../support/project.js';

const PASSING = "it('passes', () => {});";

describe('a run that cannot start', () => {
  const made = [];
  const keep = (folder) => made[made.push(folder) - 1];
  afterEach(() => made.splice(0).forEach((folder) => folder.remove()));

  async function refusal(folder, args = [], env = {}) {
    const { code, stderr } = await runCli(keep(folder).root, ['run', ...args], { env });
    assert.equal(code, 2, stderr);
    return stderr;
  }

  const installed = (versions) =>
    Object.fromEntries(
      Object.entries(versions).map(([name, version]) => [
        `node_modules/${name}/package.json`,
        JSON.stringify({ version }),
      ]),
    );
  const app = (files) => new Folder({ 'package.json': '{}', 'a.insitu.ts': PASSING, ...files });
  const withMetroConfig = (config, files) =>
    new Project({
      'a.insitu.ts': PASSING,
      'metro.config.js': source`
        const { getDefaultConfig, mergeConfig } = require('@react-native/metro-config');
        module.exports = mergeConfig(getDefaultConfig(__dirname), ${config});
      `,
      ...files,
    });
  const withPolyfill = (code) =>
    withMetroConfig("{ serializer: { polyfillModuleNames: [require.resolve('./polyfill.js')] } }", {
      'polyfill.js': code,
    });

  it('gives the command that installs react-native-web', async () => {
    const folder = app({ 'yarn.lock': '', ...installed({ 'react-native': '0.89.1', react: '19.3.1' }) });
    assert.match(
      await refusal(folder, ['--target', 'web']),
      /yarn add --dev react-native-web react-dom@19.3.1/,
    );
  });

  it('says that React Native is too old, or missing', async () => {
    assert.match(
      await refusal(app(installed({ 'react-native': '0.76.9' }))),
      /needs React Native 0.82 or later, and this project has 0.76.9/,
    );
    assert.match(await refusal(app()), /react-native is not installed/);
  });

  it("names Yarn's Plug'n'Play", async () => {
    assert.match(await refusal(app({ '.pnp.cjs': '' })), /nodeLinker: node-modules/);
  });

  it('says that Node is too old', async () => {
    const folder = app({
      'old.cjs': "Object.defineProperty(process.versions, 'node', { value: '20.19.0' });",
    });
    const env = { NODE_OPTIONS: `--require ${JSON.stringify(folder.path('old.cjs'))}` };
    assert.match(await refusal(folder, [], env), /needs Node 22.13 or later, and this is Node 20.19.0/);
  });

  it('names a config that is saved as UTF-16', async () => {
    const project = new Project({
      'a.insitu.ts': PASSING,
      'insitu.config.json': Buffer.from('\uFEFF{}', 'utf16le'),
    });
    assert.match(await refusal(project), /insitu.config.json: The file is saved as UTF-16/);
  });

  it('says how to get a browser', async () => {
    const env = { INSITU_BROWSER: '/no/such/browser' };
    assert.match(
      await refusal(new Project({ 'a.insitu.ts': PASSING }), [], env),
      /INSITU_BROWSER is '\/no\/such\/browser'/,
    );
  });

  it('names a Metro config that throws', async () => {
    const project = new Project({
      'a.insitu.ts': PASSING,
      'metro.config.js': "throw new Error('half done');",
    });
    assert.match(await refusal(project), /Could not load the Metro config[\s\S]*half done/);
  });

  it('reports what the bundle throws as it starts, not a failure to connect', async () => {
    const project = withPolyfill("throw new Error('bad polyfill');");
    assert.match(await refusal(project), /The app threw as it started: .*bad polyfill/);
  });

  it('names what keeps Metro from bundling the app', async () => {
    const project = withPolyfill('const = ;');
    assert.match(await refusal(project), /Metro could not bundle the app[\s\S]*polyfill\.js/);
  });

  for (const [setting, resolver] of [
    ['blockList', String.raw`{ blockList: /[\\/]\.insitu[\\/]/ }`],
    ['resolveRequest', "{ resolveRequest() { throw new Error('not ours'); } }"],
  ]) {
    it(`names a ${setting} that hides our entry, not a failure to connect`, async () => {
      const project = withMetroConfig(`{ resolver: ${resolver} }`);
      assert.match(await refusal(project), new RegExp(`Metro could not find .*boot-web[\\s\\S]*${setting}`));
    });
  }

  it('leaves a port that is in use alone', async () => {
    const occupant = createServer().listen(0, '127.0.0.1');
    await once(occupant, 'listening');
    const { port } = occupant.address();
    const stderr = await refusal(new Project({ 'a.insitu.ts': PASSING }), ['--port', String(port)]).finally(
      () => occupant.close(),
    );
    assert.match(stderr, new RegExp(`Port ${port} is in use`));
  });

  for (const [args, message] of [
    [['--target', 'pixel'], /no target named 'pixel'/],
    [['--retries', 'many'], /Give a whole number/],
    [['--reporter', 'tap'], /Choose from spec, json/],
    [['--output-file', 'a.json'], /Add --reporter json/],
    [['--config', 'nowhere.ts'], /no config file at/],
    [['--wach'], /Did you mean --watch/],
  ]) {
    it(`explains ${args.join(' ')}`, async () =>
      assert.match(await refusal(new Project({ 'a.insitu.ts': PASSING }), args), message));
  }
});
