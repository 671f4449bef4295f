import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { runCli, runJson } from '../support/cli.js';
import { Folder, Project, source, useProject } from '../support/project.js';

const PASSING = "it('passes', () => {});";

describe('a project with awkward names', () => {
  const project = useProject(
    {
      'app/(tabs)/[id] é.insitu.tsx': "it('is in a route group', () => expect(1).toBe(2));",
      'src/Cart/Row.insitu.tsx': "\uFEFFit('is on line one', () => expect(1).toBe(2));\r\n",
      'insitu.config.ts':
        "\uFEFFimport { defineConfig } from 'react-native-insitu/config';\nconst name: string = 'bom';\nexport default defineConfig({ targets: { [name]: { platform: 'web' } } });",
    },
    { at: 'My Apps/shop' },
  );

  it('runs from a folder above it, with paths taken literally and positions right', async () => {
    const { tests } = await runJson(project.temp, [
      'My Apps/shop/app/(tabs)/[id] é.insitu.tsx',
      'My Apps/shop/src',
    ]);
    assert.deepEqual(
      tests.map(({ target, location, failureMessages }) => [
        target,
        location,
        /at (.*)/.exec(failureMessages[0])[1],
      ]),
      [
        ['bom', { line: 1, column: 1 }, `${project.path('app/(tabs)/[id] é.insitu.tsx')}:1:43`],
        ['bom', { line: 1, column: 1 }, `${project.path('src/Cart/Row.insitu.tsx')}:1:38`],
      ],
    );
  });
});

describe('a project whose transformer drops blank lines', () => {
  const project = useProject({
    'a.insitu.ts': "it('one', () => {});\n\n\n\nit('two', () => {});\nit('three', () => {});\n",
    'transformer.js': source`
      const upstream = require('@react-native/metro-babel-transformer');
      exports.transform = (file) =>
        upstream.transform(file.filename.includes('.insitu.ts') ? { ...file, src: file.src.replace(/\\n+/g, '\\n') } : file);
    `,
    'metro.config.js': source`
      const { getDefaultConfig, mergeConfig } = require('@react-native/metro-config');
      console.log('a config that prints');
      module.exports = mergeConfig(getDefaultConfig(__dirname), {
        transformer: { babelTransformerPath: require.resolve('./transformer.js') },
      });
    `,
  });

  it('keeps its tests at their lines in the source', async () => {
    const { tests } = await runJson(project.root, ['a.insitu.ts:5']);
    assert.deepEqual(
      tests.map(({ title, location }) => [title, location.line]),
      [['two', 5]],
    );
  });
});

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
    const project = new Project({
      'a.insitu.ts': PASSING,
      'polyfill.js': "throw new Error('bad polyfill');",
      'metro.config.js': source`
        const { getDefaultConfig, mergeConfig } = require('@react-native/metro-config');
        module.exports = mergeConfig(getDefaultConfig(__dirname), { serializer: { polyfillModuleNames: [require.resolve('./polyfill.js')] } });
      `,
    });
    assert.match(await refusal(project), /The app threw as it started: .*bad polyfill/);
  });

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
