import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { copyInto } from '../../extension/editor/launch/findServer.ts';
import { runCli, runJson } from '../support/cli.js';
import { painted } from '../support/pngs.js';
import { CHECKOUT, source, useProject } from '../support/project.js';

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

describe('a project with links, assets and other encodings', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const PASSING = "it('passes', () => {});";
  const project = useProject(
    {
      '../watched/mug.ts': "export const mug = 'mug';",
      '../unwatched/jug.ts': "export const jug = 'jug';",
      'metro.config.js': source`
        const { getDefaultConfig, mergeConfig } = require('@react-native/metro-config');
        module.exports = mergeConfig(getDefaultConfig(__dirname), { watchFolders: [require('path').resolve(__dirname, '../watched')] });
      `,
      'insitu.config.json': '// A comment\r\n{ "targets": { "web": { "platform": "web", }, }, }\r\n',
      '画像/ロゴ 1.png': painted([8, 4], '#008080'),
      '画像/ロゴ 1@2x.png': painted([16, 8], '#008080'),
      'fonts/Shop Sans.ttf': 'glyphs',
      'sound/assets.insitu.tsx': source`
        import { Image } from 'react-native';
        import { render } from 'react-native-insitu';
        import { mug } from '../linked/mug';
        it('imports through a link', () => expect(mug).toBe('mug'));
        it('loads an image, at its size', async () => {
          await new Promise((onLoad, onError) => render(<Image testID="logo" source={require('../画像/ロゴ 1.png')} onLoad={onLoad} onError={onError} />));
          expect((await element(by.id('logo')).getAttributes()).frame).toMatchObject({ width: 8, height: 4 });
        });
        it('imports a font', () => expect(require('../fonts/Shop Sans.ttf')).toBeTruthy());
      `,
      'odd/unwatched.insitu.ts': `import '../astray/jug';\n${PASSING}`,
      'odd/little.insitu.ts': utf16(`\uFEFF${PASSING}`),
      'odd/big.insitu.ts': utf16(`\uFEFF${PASSING}`).swap16(),
      'odd/imports.insitu.ts': `import './unmarked';\n${PASSING}`,
      'odd/unmarked.ts': utf16('export {};'),
    },
    { at: 'магазин/[店] 1' },
  );
  const SOUND = [
    'imports through a link: passed',
    'loads an image, at its size: passed',
    'imports a font: passed',
  ];
  before(() => {
    for (const [target, name] of [
      ['../watched', 'linked'],
      ['../unwatched', 'astray'],
      ['.', '../alias'],
    ])
      symlinkSync(project.path(target), project.path(name), 'junction');
  });

  it('runs from a link to it, and reports real paths', async () => {
    const { outcomes, tests, output } = await runJson(project.temp, ['магазин/alias/sound']);
    assert.deepEqual(outcomes, SOUND, output);
    assert.equal(tests[0].file, project.path('sound/assets.insitu.tsx'));
  });

  it('names UTF-16, and a link that leads out of what Metro watches', async () => {
    const { report } = await runJson(project.root, ['odd']);
    const [big, imports, little, unwatched] = report.testResults.map(({ message }) => message);
    for (const message of [big, imports, little]) assert.match(message, /saved as UTF-16/);
    assert.match(imports, /unmarked.ts:1:1/);
    assert.match(unwatched, /jug.ts is behind a link.*watchFolders/);
  });

  it('runs on the copy of the extension that a project on another drive gets', async () => {
    const copy = copyInto(project.temp, CHECKOUT);
    const { code, output } = await runCli(project.root, ['run', 'sound'], {
      bin: `${copy}/dist/host/cli.js`,
    });
    assert.match(output, /3 passed, 0 failed/);
    assert.equal(code, 0);
  });
});
