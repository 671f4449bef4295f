import assert from 'node:assert/strict';
import { WebSocket } from 'ws';
import { useEngine } from '../support/engine.js';
import { source, useProject } from '../support/project.js';

const logs = (from, name = 'value') =>
  `import { ${name} } from '${from}';\nit('logs', () => console.log(${name}));\n`;
const exporting = (value) => `export const value = '${value}';\n`;

describe('a live session', () => {
  const project = useProject({
    'value.ts': exporting('first'),
    'value.insitu.ts': logs('./value'),
    'context.insitu.ts': "it('logs', () => console.log((globalThis.visits = (globalThis.visits ?? 0) + 1)));",
    'metro.config.js': source`
      const { getDefaultConfig, mergeConfig } = require('@react-native/metro-config');
      module.exports = mergeConfig(getDefaultConfig(__dirname), { transformer: { unstable_allowRequireContext: true } });
    `,
  });
  const engine = useEngine(project);
  const logged = async (...files) => {
    const run = await engine.run(files);
    assert.deepEqual(run.failures, []);
    return run.logs;
  };

  /** The names of the modules that go over the real socket during `work`. */
  async function modulesSent(work) {
    const { send } = WebSocket.prototype;
    const names = [];
    WebSocket.prototype.send = function (text, ...rest) {
      names.push(...(JSON.parse(text).modules ?? []).map(({ name }) => name));
      return send.call(this, text, ...rest);
    };
    await work().finally(() => (WebSocket.prototype.send = send));
    return names;
  }

  it('keeps the app between runs', async () => {
    assert.deepEqual([await logged('context.insitu.ts'), await logged('context.insitu.ts')], [['1'], ['2']]);
  });

  it('sends only what the app lacks', async () => {
    const run = () => logged('value.insitu.ts');
    assert.deepEqual(await modulesSent(run), ['value.insitu.ts', 'value.ts']);
    assert.deepEqual(await modulesSent(run), []);
    project.write({ 'value.ts': exporting('second') });
    assert.deepEqual(await modulesSent(run), ['value.ts']);
  });

  it('runs what was saved the instant before, also at the same size', async () => {
    for (let edit = 10; edit < 25; edit += 1) {
      project.write({ 'value.ts': exporting(edit) });
      assert.deepEqual(await logged('value.insitu.ts'), [String(edit)]);
    }
  });

  it('follows an edit that only moves a line', async () => {
    for (const line of [1, 4]) {
      project.write({ 'moved.insitu.ts': `${'\n'.repeat(line - 1)}it('fails', () => expect(1).toBe(2));` });
      assert.equal((await engine.run(['moved.insitu.ts'])).failures[0].location.line, line);
    }
  });

  it('finds files and folders that were created the instant before', async () => {
    for (const name of ['one', 'two', 'three']) {
      project.write({
        [`${name}/deep/value.ts`]: exporting(name),
        [`${name}/new.insitu.ts`]: logs('./deep/value'),
      });
      assert.deepEqual(await logged(`${name}/new.insitu.ts`), [name]);
    }
  });

  it('notices a file that now wins over another, and its removal', async () => {
    project.write({ 'value.ts': exporting('plain'), 'value.native.ts': exporting('native') });
    assert.deepEqual(await logged('value.insitu.ts'), ['plain']);
    project.write({ 'value.web.ts': exporting('web') });
    assert.deepEqual(await logged('value.insitu.ts'), ['web']);
    project.write({ 'value.web.ts': null });
    assert.deepEqual(await logged('value.insitu.ts'), ['plain']);
  });

  it('follows a folder that was deleted and made again at once, as by a checkout', async () => {
    const files = { 'again/value.ts': exporting('plain'), 'again/a.insitu.ts': logs('./value') };
    project.write(files);
    await logged('again');
    project.write({ again: null, ...files });
    await logged('again');
    project.write({ 'again/value.web.ts': exporting('web') });
    assert.deepEqual(await logged('again'), ['web']);
  });

  it('outlives the deletion of .insitu/', async () => {
    project.write({ '.insitu': null, 'later/a.insitu.ts': logs('../value') });
    assert.deepEqual(await logged('later'), ['plain']);
  });

  it('recovers from a syntax error', async () => {
    project.write({ 'value.ts': 'export const value = ;' });
    assert.equal((await engine.run(['value.insitu.ts'])).failures[0].kind, 'syntax');
    project.write({ 'value.ts': exporting('mended') });
    assert.deepEqual(await logged('value.insitu.ts'), ['mended']);
  });

  it('finds helpers in a __tests__ folder, which Metro hides by default', async () => {
    project.write({ '__tests__/value.ts': exporting('hidden'), '__tests__/a.insitu.ts': logs('./value') });
    assert.deepEqual(await logged('__tests__'), ['hidden']);
  });

  it('keeps require.context up to date', async () => {
    project.write({
      'routes/a.ts': '',
      'routes.insitu.ts': "it('logs', () => console.log(require.context('./routes').keys().join()));",
    });
    assert.deepEqual(await logged('routes.insitu.ts'), ['./a.ts']);
    project.write({ 'routes/b.ts': '' });
    assert.deepEqual(await logged('routes.insitu.ts'), ['./a.ts,./b.ts']);
  });

  describe('with libraries', () => {
    const counter = (start) => `let count = ${start};\nexports.next = () => ++count;\n`;
    const counts = (from) => `import { next } from '${from}';\nit('counts', () => console.log(next()));\n`;
    before(() =>
      project.write({
        'lib/node_modules/counter/index.js': counter(0),
        'lib/node_modules/router/index.js': `require('../../routes');\n${counter(0)}`,
        'lib/routes.js': '',
        'lib/counter-a.insitu.ts': counts('counter'),
        'lib/counter-b.insitu.ts': counts('counter'),
        'lib/router-a.insitu.ts': counts('router'),
        'lib/router-b.insitu.ts': counts('router'),
      }),
    );

    it('keeps a library loaded, unless it imports the project', async () => {
      assert.deepEqual(await logged('lib'), ['1', '2', '1', '1']);
    });

    it('reloads when a loaded library changes, and says why', async () => {
      project.write({ 'lib/node_modules/counter/index.js': counter(100) });
      assert.deepEqual(await logged('lib/counter-a.insitu.ts'), ['101']);
      assert.match(
        engine.notices.at(-1),
        /Reloading the app, because lib\/node_modules\/counter\/index.js has changed/,
      );
    });
  });

  describe('with new settings', () => {
    let babelConfig;
    before(() => (babelConfig = project.read('babel.config.js')));

    for (const isolation of ['reload', 'relaunch']) {
      it(`takes up a new config, whose isolation '${isolation}' gives each file new globals`, async () => {
        project.write({
          'insitu.config.json': JSON.stringify({ isolation }),
          'context2.insitu.ts': project.read('context.insitu.ts'),
        });
        assert.deepEqual(await logged('context.insitu.ts', 'context2.insitu.ts'), ['1', '1']);
      });
    }

    it("takes up a change to Babel's config, also in files that have not changed", async () => {
      project.write({
        'babel.config.js': source`
          const shout = () => ({ visitor: { StringLiteral({ node }) { if (node.value === 'mended') Object.assign(node, { value: 'MENDED', extra: null }); } } });
          module.exports = { presets: ['module:@react-native/babel-preset'], plugins: [shout] };
        `,
      });
      assert.deepEqual(await logged('value.insitu.ts'), ['MENDED']);
      project.write({ 'babel.config.js': babelConfig });
    });

    it('takes up a change to a file that the config imports', async () => {
      project.write({
        'insitu.config.json': null,
        'insitu.config.ts': "import { timeout } from './limits';\nexport default { timeout };",
        'limit.insitu.ts': "it('logs', function () { console.log(this.timeout()); });",
      });
      for (const timeout of [7000, 8000]) {
        project.write({ 'limits.ts': `export const timeout = ${timeout};` });
        assert.deepEqual(await logged('limit.insitu.ts'), [String(timeout)]);
      }
    });

    it("takes up a change to the project's Metro config", async () => {
      project.write({
        'aliased.insitu.ts': logs('@shop/value'),
        'metro.config.js': source`
        const { getDefaultConfig, mergeConfig } = require('@react-native/metro-config');
        const resolveRequest = (context, name, platform) =>
          context.resolveRequest(context, name.replace('@shop', __dirname), platform);
        module.exports = mergeConfig(getDefaultConfig(__dirname), { resolver: { resolveRequest } });
      `,
      });
      assert.deepEqual(await logged('aliased.insitu.ts'), ['mended']);
    });

    it('builds a style sheet again that its transformer marks as never to be cached', async () => {
      project.write({
        'sheet.js': '',
        'sheet.insitu.ts': "import './value';\nit('logs', () => console.log(require('./sheet').classes));",
        'tailwind.js': source`
          const worker = require('metro-transform-worker');
          exports.getCacheKey = worker.getCacheKey;
          exports.transform = async (config, root, file, data, options) => {
            if (file !== 'sheet.js') return worker.transform(config, root, file, data, options);
            const classes = /'.*'/.exec(require('fs').readFileSync(root + '/value.ts', 'utf8'));
            const result = await worker.transform(config, root, file, Buffer.from('exports.classes = ' + classes), options);
            result.output[0].data.css = { skipCache: true };
            return result;
          };
        `,
        'metro.config.js': source`
          const { FileStore } = require('metro-cache');
          const store = new FileStore({ root: require('os').tmpdir() + '/metro-cache' });
          const skipping = { get: (key) => store.get(key), set: (key, value) => value.output[0].data.css ? undefined : store.set(key, value) };
          const { getDefaultConfig, mergeConfig } = require('@react-native/metro-config');
          module.exports = mergeConfig(getDefaultConfig(__dirname), { transformerPath: require.resolve('./tailwind.js'), cacheStores: [skipping] });
        `,
      });
      for (const name of ['p-1', 'p-2']) {
        project.write({ 'value.ts': exporting(name) });
        assert.deepEqual(await logged('sheet.insitu.ts'), [name]);
      }
    });

    it("says that Worklets' Bundle Mode cannot work, and that a changed ES module cannot be loaded again", async () => {
      const config = source`
        import { getDefaultConfig, mergeConfig } from '@react-native/metro-config';
        const polyfillModuleNames = [import.meta.dirname + '/react-native-worklets.js'];
        export default mergeConfig(getDefaultConfig(import.meta.dirname), { serializer: { polyfillModuleNames } });
      `;
      project.write({ 'metro.config.js': null, 'metro.config.mjs': config, 'react-native-worklets.js': '' });
      await logged('value.insitu.ts');
      assert.match(engine.notices.at(-1), /Worklets' Bundle Mode/);
      project.write({ 'metro.config.mjs': `${config}// edited` });
      await assert.rejects(engine.run(['value.insitu.ts']), /metro.config.mjs has changed/);
    });
  });
});
