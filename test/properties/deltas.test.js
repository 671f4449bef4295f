// A live session is sent only what has changed. After any edits it must behave as Metro's own bundle of the same files.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { runInNewContext } from 'node:vm';
import * as fc from 'fast-check';
import { useEngine } from '../support/engine.js';
import { CHECKOUT, Folder, useProject } from '../support/project.js';
import { holds } from './support.js';

const NAMES = ['a', 'b', 'c', 'd'];
/** The ways in which one import can resolve. More than one of them may be there. */
const PLACES = ['$.js', '$.ts', '$.web.js', '$/index.js'];

const edit = fc.record({
  name: fc.constantFrom(...NAMES),
  place: fc.constantFrom(...PLACES),
  imports: fc.option(fc.shuffledSubarray(NAMES, { maxLength: 3 }), { freq: 4 }),
  version: fc.nat(2),
});
const history = fc.array(fc.array(edit, { minLength: 1, maxLength: 3 }), { minLength: 4, maxLength: 4 });

/** Each module notes when it is evaluated, and what it saw of its imports, which may form a cycle. */
function fileOf({ name, place, imports, version }) {
  const path = place.replace('$', name);
  const seen = imports?.map((each) => `require('${place.includes('/') ? '..' : '.'}/${each}').value`);
  const text = `exports.value = 'early';\ntrail.push('${path} ${version}', [${seen}]);\nexports.value = '${path} ${version}';\n`;
  return [`src/${path}`, imports && text];
}

const FIRST = Object.fromEntries(
  NAMES.map((name) => fileOf({ name, place: '$.js', imports: [], version: 0 })),
);
const ENTRY = `globalThis.trail = [];\n${NAMES.map((name) => `require('./${name}');`).join('\n')}\nconsole.log(JSON.stringify(trail));\n`;

async function freshBundle(files) {
  const require = createRequire(`${CHECKOUT}/package.json`);
  const [metro, { getDefaultConfig }] = [require('metro'), require('metro-config')];
  const folder = new Folder({ ...files, 'src/entry.js': ENTRY, 'package.json': '{}' });
  const runtime = `${CHECKOUT}/node_modules/metro-runtime`;
  const config = await metro.mergeConfig(await getDefaultConfig(folder.root), {
    ...{ maxWorkers: 1, watchFolders: [folder.root, runtime], reporter: { update() {} }, cacheStores: [] },
    resolver: { useWatchman: false, sourceExts: ['js', 'jsx', 'json', 'ts', 'tsx'] },
  });
  try {
    const { code } = await metro.runBuild(config, {
      entry: 'src/entry.js',
      platform: 'web',
      dev: true,
      minify: false,
    });
    const logs = [];
    runInNewContext(code, { console: { log: (text) => logs.push(text), warn() {} } });
    return logs;
  } catch (error) {
    assert.match(error.message, /Unable to resolve module/);
    return 'unresolved';
  } finally {
    folder.remove();
  }
}

describe('a live session, after any edits', () => {
  const project = useProject({ 'any.insitu.js': "it('loads', () => { require('./src/entry'); });" });
  const engine = useEngine(project);

  it('evaluates what a fresh bundle would, in the same order', () =>
    holds(6, history, async (steps) => {
      const files = { ...FIRST };
      project.write({ src: null });
      project.write({ ...files, 'src/entry.js': ENTRY });
      for (const edits of steps) {
        const changes = Object.fromEntries(edits.map(fileOf));
        project.write(changes);
        const { logs, failures } = await engine.run(['any.insitu.js']);
        const expected = await freshBundle(Object.assign(files, changes));
        if (expected === 'unresolved') assert.equal(failures[0]?.kind, 'import');
        else assert.deepEqual([logs, failures], [expected, []]);
      }
    }));
});
