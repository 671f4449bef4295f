import assert from 'node:assert/strict';
import { Catalog } from '../../extension/engine/discovery/catalog.ts';
import { Folder, source } from '../support/project.js';

describe('discovery', () => {
  let folder;
  let catalog;
  beforeEach(() => {
    folder = new Folder();
    catalog = new Catalog(folder.root);
  });
  afterEach(() => folder.remove());

  const parse = (text, name = 'a.insitu.tsx') => catalog.update(folder.path(name), text);
  const outline = (nodes) =>
    nodes.flatMap(({ kind, title, dynamic, modifier, children }) => [
      [kind, title, dynamic && '*', modifier].filter(Boolean).join(' '),
      ...outline(children).map((line) => `  ${line}`),
    ]);
  const outlineOf = (text, name) => outline(parse(text, name).tests);

  it('finds suites, tests and their modifiers', () => {
    const text = source`
      describe('cart', function () {
        it('adds', async () => { it('is not a test', () => {}); }).timeout(5);
        test.skip(\`removes\`, () => {});
        describe.only('when ' + 'empty', () => it.todo('says so'));
      });
      /x/.test('not a test');
    `;
    assert.deepEqual(outlineOf(text), [
      'suite cart',
      '  test adds',
      '  test removes skip',
      '  suite when empty only',
      '    test says so todo',
    ]);
  });

  it('marks calls that stand for tests known only at run time', () => {
    const text = source`
      it.each([1])('row %s', () => {});
      it.only.each\`a\`('table $a', () => {});
      describe.each([1])('size %s', () => it('fits', () => {}));
      it(\`shows \${n} rows\`, () => {});
      describe(Cart, () => {});
      for (const n of [1]) it('loops', () => {});
      [1].forEach(() => it('maps', () => {}));
      if (isPhone) it('branches', () => {});
    `;
    assert.deepEqual(outlineOf(text), [
      'test row %s *',
      'test table $a * only',
      'suite size %s *',
      '  test fits *',
      'test shows ${n} rows *',
      'suite Cart *',
      'test loops *',
      'test maps *',
      'test branches',
    ]);
  });

  it('follows renamed imports, and ignores names that mean something else', () => {
    const text = source`
      import { describe as group, it as check } from 'react-native-insitu';
      import * as mocha from 'mocha';
      import test from './fixtures';
      const { it: example } = require('react-native-insitu');
      const spec = check;
      group('a', () => check.skip('b', () => {}));
      mocha.it('c', () => {});
      example('d', () => {});
      spec('e', () => {});
      test('not ours');
    `;
    assert.deepEqual(outlineOf(text), ['suite a', '  test b skip', 'test c', 'test d', 'test e']);
  });

  for (const [name, code] of [
    ['a.insitu.ts', 'const n = <number>x satisfies number; enum E {} @sealed class A {}'],
    ['a.insitu.tsx', 'const id = <T,>(x: T) => <View />;'],
    ['a.insitu.js', 'type P = {| +a: ?string |}; const v = (<View />: any);'],
    ['a.insitu.jsx', 'component Row(title: string) renders View { return <View /> as any; }'],
  ]) {
    it(`parses ${name}: ${code}`, () => {
      const { tests, syntaxError } = parse(`${code}\n  describe('é', () => it('works', () => {}));`, name);
      assert.equal(syntaxError, undefined);
      assert.deepEqual(
        [outline(tests), tests[0].children[0].start],
        [['suite é', '  test works'], { line: 2, column: 23 }],
      );
    });
  }

  it('gives equal titles different ids, which moving a test does not change', () => {
    const ids = (text) => parse(text).tests.map(({ id }) => id);
    const [first, second] = ids("it('a', f);\nit('a', f);");
    assert.notEqual(first, second);
    assert.deepEqual(ids("it('b', f);\n\nit('a', f); it('a', f);").slice(1), [first, second]);
  });

  it('keeps the last good tests of a half-typed file', () => {
    parse("it('a', () => {});");
    const { tests, syntaxError } = parse("it('a', () => {});\nit('b', () => {");
    assert.deepEqual([outline(tests), syntaxError.line], [['test a'], 2]);
  });

  it('does not count a byte-order mark as a column', () => {
    folder.write({ 'a.insitu.ts': "\uFEFFit('a', f);" });
    assert.deepEqual(catalog.scan()[0].tests[0].start, { line: 1, column: 1 });
  });

  it('lists test files, but none that git ignores or that another app holds', () => {
    const found = [
      'Row.insitu.ios.tsx',
      'Row.web.insitu.jsx',
      'app/(tabs)/home.insitu.tsx',
      'b.testify.tsx',
      'src/Cart/Row.insitu.tsx',
      'src/kept.insitu.js',
    ];
    const left = [
      'a.test.ts',
      'a.insitu.ts.snap',
      'build/a.insitu.ts',
      'old.insitu.js',
      'node_modules/x/a.insitu.ts',
      'example/a.insitu.ts',
      'src/draft.insitu.ts',
    ];
    folder.write({
      ...Object.fromEntries([...found, ...left].map((name) => [name, ''])),
      '.gitignore': 'build/\r\n*.js\r\n',
      'src/.gitignore': '!kept.insitu.js\n/draft.*\n',
      'example/package.json': '{ "dependencies": { "expo": "*" } }',
    });
    assert.deepEqual(
      catalog.scan().map(({ path }) => path),
      found.map((name) => folder.path(name)),
    );
    assert.deepEqual(
      [...found, ...left].filter((name) => catalog.update(folder.path(name))),
      found,
    );
  });

  it("honours the .gitignore of the monorepo's root", () => {
    folder.write({
      '.git/HEAD': '',
      '.gitignore': 'generated/',
      'shop/generated/a.insitu.ts': '',
      'shop/b.insitu.ts': '',
    });
    assert.deepEqual(
      new Catalog(folder.path('shop')).scan().map(({ path }) => path),
      [folder.path('shop/b.insitu.ts')],
    );
  });
});
