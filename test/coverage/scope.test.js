import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { relativePath } from '../../extension/common/paths.ts';
import { isTestFile } from '../../extension/common/project.ts';
import { validateConfig } from '../../extension/engine/config/schema.ts';
import { Instrumenter } from '../../extension/engine/coverage/instrumenter.ts';
import { loadIstanbul } from '../../extension/engine/coverage/loadIstanbul.ts';
import { isForPlatform, Scope } from '../../extension/engine/coverage/scope.ts';
import { Folder } from '../support/project.js';

const SOURCES = ['app/(tabs)/[id].tsx', 'app/(tabs)/home.tsx', 'index.js', 'src/a.ts', 'src/deep/b.jsx'];
const OTHERS = `
  .gitignore .storybook/main.ts android/x.js coverage/sorter.js metro.config.js node_modules/lib/index.js setup.ts
  src/a.insitu.ts src/a.test.ts src/a.d.ts src/a.json src/__mocks__/a.ts src/built.js nested/insitu.config.json
  nested/c.ts tape/a.js plugin.js out/report.json out/data/messages.js out/page/page.js ../kit/src/Chip.tsx`;

describe('what coverage is about', () => {
  let folder;
  before(() => {
    folder = new Folder();
    folder.root = path.join(folder.temp, 'My (1) Apps/shop');
    folder.write(
      Object.fromEntries([...SOURCES, ...OTHERS.trim().split(/\s+/)].map((name) => [name, 'built.js'])),
    );
  });
  after(() => folder.remove());
  const configWith = (coverage) => ({
    file: folder.path('insitu.config.json'),
    setupFiles: [folder.path('setup.ts')],
    plugins: [{ node: folder.path('plugin.js') }],
    coverage,
  });
  // As with a plugin that finds tests of its own.
  const isTest = (file) => isTestFile(file) || file === folder.path('tape/a.js');
  const list = (coverage) =>
    new Scope(folder.root, configWith(coverage), isTest)
      .list()
      .map((file) => relativePath(folder.root, file));

  it("is the app's own source by default", () => assert.deepEqual(list({}), SOURCES));

  it('follows folders and globs, with brackets and parentheses as they are', () => {
    assert.deepEqual(list({ include: ['./src/'] }), ['src/a.ts', 'src/deep/b.jsx']);
    assert.deepEqual(list({ include: ['src/**/*.{jsx,tsx}', '*.config.js'] }), [
      'metro.config.js',
      'src/deep/b.jsx',
    ]);
    assert.deepEqual(list({ include: ['app/(tabs)'], exclude: ['app/(tabs)/[id].tsx'] }), [
      'app/(tabs)/home.tsx',
    ]);
  });

  it('reaches a workspace package', () => {
    assert.deepEqual(list({ include: ['index.js', '../kit/src/**/*.tsx'] }), [
      '../kit/src/Chip.tsx',
      'index.js',
    ]);
  });

  it("leaves out the files that a platform's bundle never holds", () => {
    const names = ['Row.tsx', 'Row.web.tsx', 'Row.ios.tsx', 'Map.tsx', 'Map.native.tsx'];
    folder.write(Object.fromEntries(names.map((name) => [`../${name}`, ''])));
    const on = (platform) => names.filter((name) => isForPlatform(folder.path(`../${name}`), platform));
    assert.deepEqual(on('web'), ['Row.web.tsx', 'Map.tsx']);
    assert.deepEqual(on('ios'), ['Row.ios.tsx', 'Map.native.tsx']);
    assert.deepEqual(on('android'), ['Row.tsx', 'Map.native.tsx']);
  });

  it('holds each file to the thresholds with perFile, and else the total', () => {
    const instrumenter = new Instrumenter(folder.root, configWith({}), isTest);
    const files = Object.entries({ 'full.ts': { s0: 1, s1: 1 }, 'half.ts': { s0: 1 } }).map(
      ([name, hits]) => ({
        ...instrumenter.count(folder.path(name), 'a();\nb();').instrumented,
        path: folder.path(name),
        visits: [{ hits }],
      }),
    );
    const { shortfalls, toCoverageMap } = loadIstanbul();
    const check = (thresholds) => shortfalls(toCoverageMap(files), thresholds, folder.root);
    assert.deepEqual(check({ lines: 75, branches: 100 }), []);
    assert.deepEqual(check({ lines: 75, perFile: true }), [
      'Coverage of lines in half.ts is 50% (1 of 2), below the threshold of 75%.',
    ]);
  });

  it('takes a counted file from its cache, unless the file has changed or the entry is damaged', () => {
    folder.write({ '.insitu/counted': null });
    const count = (text) =>
      new Instrumenter(folder.root, configWith({}), isTest).count(folder.path('c.ts'), text).instrumented
        .code;
    assert.match(count('first();'), /first/);
    const entry = `.insitu/counted/${readdirSync(folder.path('.insitu/counted'))[0]}`;
    folder.write({ [entry]: folder.read(entry).replaceAll('first', 'cached') });
    assert.match(count('first();'), /cached/);
    assert.match(count('second();'), /second/);
    folder.write({ [entry]: folder.read(entry).slice(0, 80) });
    assert.match(count('second();'), /second/);
  });

  it('refuses a config that it would misread', () => {
    const refuses = (coverage, message) =>
      assert.throws(() => validateConfig({ coverage }, 'config'), message);
    refuses({ include: ['src', '!src/old'] }, /`coverage\.include\.1`/);
    refuses({ thresholds: { lines: 101 } }, /`coverage\.thresholds\.lines`/);
    refuses({ threshold: {} }, /Unknown key `coverage\.threshold`/);
  });
});
