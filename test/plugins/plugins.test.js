// Plugins in a live session, driven through `react-native-insitu/node`.
import assert from 'node:assert/strict';
import { createInsitu } from '../../dist/host/node.js';
import { runCli } from '../support/cli.js';
import { Folder, source, useProject } from '../support/project.js';

const targets = { web: { platform: 'web' } };
const configOf = (plugins, more) => JSON.stringify({ targets, plugins, ...more });

const outcomesOf = ({ files }) =>
  files.flatMap(({ tests }) => tests.map(({ test, result }) => `${test.title}: ${result.status}`));
const failuresOf = ({ files }) =>
  files.flatMap(({ tests, failures }) => [...tests.flatMap(({ result }) => result.failures), ...failures]);

describe('plugins in a session', function () {
  this.timeout(240_000);
  const project = useProject({
    'insitu.config.json': configOf(
      [
        { name: 'first', node: './first.node.ts', app: './first.app.js', options: { word: 'one' } },
        { name: 'second', node: './second.node.cjs', app: './second.app.js' },
      ],
      { timeout: 3_000 },
    ),
    'first.node.ts': source`
      import type { NodePlugin } from 'react-native-insitu/node';
      const plugin: NodePlugin<{ word: string }> = async ({ root, options, modify, bridge, register, on }) => {
        const heard: string[] = [];
        const order: string[] = [];
        modify('globs', (globs) => [...globs, 'specs/*.spec.js', '!**/*.old.*']);
        modify('metro.config', async () => void order.push('late'), { order: 1 });
        modify('metro.config', (config) => {
          order.push('first');
          config.resolver.extraNodeModules = { aliased: root + '/aliased' };
        });
        modify('babel', (babel) => ({ ...babel, plugins: [['./stamp.cjs', { from: '__WORD__', to: options!.word }]] }));
        modify('babel', (babel) => void babel.presets.push('./preset.cjs'));
        bridge('read', (name: string) => require('node:fs').readFileSync(name));
        bridge('late', () => new Promise((_, reject) => setTimeout(reject, 300, new Error('Too late.'))));
        register('heard', () => heard.splice(0));
        register('order', (word?: string) => (word ? order.push(word) : order));
        on('*', async ({ type }) => {
          await new Promise((resolve) => setTimeout(resolve, 2));
          heard.push(type);
        });
        on('test-end', ({ test }) => {
          if (test.title === 'upsets the reporter') throw new Error('No paper.');
        });
        on('close', () => require('node:fs').writeFileSync(root + '/closed.txt', 'closed'));
      };
      export default plugin;
    `,
    'second.node.cjs': "module.exports = ({ register }) => register('version', () => 1);",
    'stamp.cjs': source`
      module.exports = ({ types }, { from, to }) => ({
        name: from,
        visitor: { Identifier: (path) => void (path.node.name === from && path.replaceWith(types.stringLiteral(to))) },
      });
    `,
    'preset.cjs':
      "module.exports = () => ({ plugins: [[require('./stamp.cjs'), { from: '__PRESET__', to: 'two' }]] });",
    'aliased/index.js': "export default 'aliased';",
    'first.app.js': source`
      export default ({ modify }) => {
        modify('test.before', ({ title }) => {
          if (title === 'is blocked') throw new Error('Not today.');
          if (title === 'is held up') return new Promise(() => {});
        });
        modify('file.after', () => console.log('first'));
      };
    `,
    'second.app.js': source`
      export default ({ modify }) => {
        modify('setup', ({ file }) => file === 'typo.insitu.js' && modify('beforeEach', () => {}));
        modify('file.after', () => console.log('second'));
        modify('file.after', () => console.log('early'), { order: -1 });
      };
    `,
    'specs/a.spec.js': source`
      import word from 'aliased/index';
      it('is built as the plugin says', () => expect([word, __WORD__, __PRESET__]).toEqual(['aliased', 'one', 'two']));
    `,
    'specs/b.old.spec.js': "it('is left out', () => {});",
    'hooks.insitu.js': source`
      it('is blocked', () => console.log('must not run'));
      it('is held up', () => {});
      it('comes after', () => {});
    `,
    'typo.insitu.js': "it('never runs', () => {});",
    'bridge.insitu.js': source`
      import { bridge } from 'react-native-insitu';
      it('reads what is not there', async () => {
        await bridge('read', 'nothing.txt');
      });
    `,
    'hasty.insitu.js': "it('does not wait', () => void require('react-native-insitu').bridge('late'));",
    'reporter.insitu.js': "it('upsets the reporter', () => {});\nit('goes on', () => {});",
  });
  let insitu;
  let events;

  before(async () => {
    insitu = await createInsitu({ root: project.root });
    insitu.on('*', (event) => events.push(event));
  });
  beforeEach(() => (events = []));
  after(() => insitu.close());

  const logs = () => events.filter(({ type }) => type === 'log').map(({ text }) => text);

  it("change the globs, Metro's config and Babel's, by order and then by place", async () => {
    const result = await insitu.run({ paths: ['specs'] });
    assert.deepEqual(failuresOf(result), []);
    assert.deepEqual(
      [result.status, ...outcomesOf(result)],
      ['passed', 'is built as the plugin says: passed'],
    );
    assert.deepEqual(insitu.order(), ['first', 'late']);
    assert.deepEqual(logs(), ['early', 'first', 'second']);
  });

  it('hear the same events as a script, and all of them before the run ends', async () => {
    insitu.heard();
    await insitu.run({ paths: ['hooks.insitu.js:3'] });
    const types = events.map(({ type }) => type);
    assert.deepEqual(insitu.heard(), types);
    assert.match(
      types.join(' '),
      /^run-start file-start tests-chosen test-start test-end .*file-end run-end$/,
    );
  });

  it('are named when a hook throws or hangs, which costs that test alone', async () => {
    const result = await insitu.run({ paths: ['hooks.insitu.js'] });
    assert.deepEqual(outcomesOf(result), ['is blocked: failed', 'is held up: failed', 'comes after: passed']);
    const [thrown, hung] = failuresOf(result);
    assert.equal(thrown.message, "The plugin 'first' failed in modify('test.before'): Error: Not today.");
    assert.deepEqual([thrown.location.file, thrown.location.line], [project.path('first.app.js'), 3]);
    assert.match(hung.message, /^The plugin 'first' .* not finished after 3000 ms/);
    assert.ok(!logs().includes('must not run'));
  });

  it('fail the file when they cannot set it up', async () => {
    const result = await insitu.run({ paths: ['typo.insitu.js'] });
    assert.deepEqual(outcomesOf(result), ['never runs: failed']);
    assert.match(
      failuresOf(result)[0].message,
      /^The plugin 'second' .* no 'beforeEach' in the app\. It takes setup/,
    );
  });

  it("show an error of Node's at the line that called, with the line in Node", async () => {
    const [{ message, location }] = failuresOf(await insitu.run({ paths: ['bridge.insitu.js'] }));
    assert.match(message, /failed in the plugin 'first': ENOENT.*\nIn Node:\n.*first\.node\.ts:13:\d+\)?$/);
    assert.equal(location.line, 3);
  });

  it('fail the file with the error of a call that nobody awaited', async () => {
    const [{ message }] = failuresOf(await insitu.run({ paths: ['hasty.insitu.js'] }));
    assert.match(message, /bridge\('late'\) failed in the plugin 'first': Too late/);
  });

  it('fail a run at its end when they throw as they listen', async () => {
    await assert.rejects(
      insitu.run({ paths: ['reporter.insitu.js'] }),
      /'first' failed on 'test-end': No paper\./,
    );
    assert.equal(events.filter(({ type }) => type === 'test-end').length, 2);
  });

  it("fail a script's run when its own listener rejects", async () => {
    const stop = insitu.on('run-start', () => Promise.reject(new Error('No ink.')));
    await assert.rejects(insitu.run({ paths: ['specs'] }), /No ink\./).finally(stop);
  });

  it('leave a script clear about what it got wrong', async () => {
    await assert.rejects(insitu.run({ path: 'specs' }), /no option 'path'\. It takes paths, title/);
    await assert.rejects(insitu.run({ target: 'moon' }), /moon/);
    assert.match(events.at(-1).problem.message, /moon/);
    assert.throws(() => insitu.on('end', () => {}), /no event 'end'/);
    assert.equal((await insitu.run({ paths: ['specs'], title: 'no such test' })).status, 'failed');
    assert.equal((await insitu.run({ signal: AbortSignal.abort() })).status, 'cancelled');
  });

  it('are listed by `insitu list`', async () => {
    assert.match(
      (await runCli(project.root, ['list', 'specs'])).stdout,
      /a\.spec\.js:2 .*\n1 test in 1 file/,
    );
  });

  it('start again when a Node half is saved, and are closed', async () => {
    project.write({
      'second.node.cjs': "module.exports = ({ register }) => register('version', () => 22);",
      'closed.txt': null,
    });
    await assert.rejects(insitu.run({ target: 'moon' }));
    assert.equal(insitu.version(), 22);
    assert.equal(project.read('closed.txt'), 'closed');
    await insitu.close();
    await assert.rejects(insitu.run(), /after close\(\)/);
  });
});

describe('a plugin that cannot start', () => {
  const own = [{ name: 'mine', node: './mine.js' }];
  const half = (body) => `export default ({ modify, bridge, register, on }) => { ${body} };`;
  const cases = [
    [['absent'], '', /'absent' is not installed/],
    [[{ name: 'mine', app: './gone.js' }], '', /'mine' names '.\/gone.js', and there is no file/],
    [[{ name: 'mine', nodes: './mine.js' }], '', /Unknown key `plugins.0.nodes`/],
    [['./mine.js'], '', /'.\/mine.js' is not a package/],
    [[...own, ...own], half(''), /two plugins named 'mine'/],
    [own, 'export default {', /'mine' failed as it started: .*Unexpected token/],
    [own, 'export const plugin = () => {};', /'mine' .* default export .* is not a function/],
    [own, half("modify('metro', () => {})"), /'mine' .* no 'metro' in Node\. It takes metro.config/],
    [own, half("modify('globs', () => 'a.js')"), /'mine' failed in modify\('globs'\): it must return a list/],
    [own, half("bridge('a', () => {}); bridge('a', () => {})"), /'mine' already answers bridge\('a'\)/],
    [own, half("register('run', () => {})"), /'mine' .* cannot take the name 'run'/],
    [own, half("on('test-end')"), /'mine' .* on\(\) needs a name and a function/],
  ];
  for (const [plugins, text, expected] of cases) {
    it(`is told as ${expected.source}`, async () => {
      const folder = new Folder({ 'insitu.config.json': configOf(plugins), 'mine.js': text });
      await assert.rejects(createInsitu({ root: folder.root }), expected).finally(() => folder.remove());
    });
  }
});
