import assert from 'node:assert/strict';
import { findMistakes } from '../../extension/engine/authoring/mistakes.ts';
import { planTest } from '../../extension/engine/authoring/newTest.ts';
import { findPictureSites } from '../../extension/engine/authoring/pictureSites.ts';
import { readSource } from '../../extension/engine/authoring/source.ts';
import { TestIds } from '../../extension/engine/authoring/testIds.ts';
import { describeSite } from '../../extension/server/writing/hover.ts';
import { Folder } from '../support/project.js';

const mistakesIn = (text) => findMistakes(readSource('a.insitu.tsx', text));
const inTest = (body) => `it('t', async () => { ${body} });`;

/** For a text of one line. */
function fixed(text) {
  const edits = mistakesIn(text).flatMap(({ fix }) => fix?.edits ?? []);
  return edits
    .sort((a, b) => b.start.column - a.start.column)
    .reduce(
      (now, edit) => now.slice(0, edit.start.column - 1) + edit.text + now.slice(edit.end.column - 1),
      text,
    );
}

describe('authoring: mistakes', () => {
  for (const step of [
    "element(by.id('a')).typeText('b')",
    "element(by.id('a')).atIndex(1).scrollTo('bottom')",
    "expect(element(by.id('a'))).not.toBeVisible()",
    'expect(device).toMatchScreenshot()',
    'expect(load()).rejects.toThrow()',
    "waitFor(element(by.id('a'))).toExist().withTimeout(5)",
    'device.pressBack()',
    'expect(element(a)).toMatchSnapshot()',
    'expect.poll(read).toBe(1)',
    'jest.advanceTimersByTimeAsync(5)',
  ]) {
    it(`awaits ${step}`, () => assert.equal(fixed(inTest(`${step};`)), inTest(`await ${step};`)));
  }

  it('follows variables, page objects and renamed imports', () => {
    for (const [before, step] of [
      ["const row = element(by.id('a'));", 'row.swipe("left")'],
      ['const row = (id) => element(by.id(id));', 'row(1).tap()'],
      ["import { cart } from './pages';", 'cart.pay.tap()'],
      ["import { render as show } from 'react-native-insitu';", 'show(<A />)'],
      ["import * as insitu from 'react-native-insitu';", 'insitu.element(x).tap()'],
    ])
      assert.equal(fixed(before + inTest(step)), before + inTest(`await ${step}`));
  });

  it('leaves alone what is awaited, passed on or not ours', () => {
    for (const text of [
      inTest('await element(a).tap(); return element(a).tap();'),
      inTest('await Promise.all([element(a).tap(), element(b).tap()]);'),
      inTest('const later = element(a).tap(); void element(b).tap(); element(c).tap().catch(note);'),
      inTest('expect(1).toBe(1); expect(spy).toHaveBeenCalled(); list.current.scrollTo(0); element(a);'),
      inTest('expect(await element(a).getAttributes()).toMatchSnapshot(); jest.advanceTimersByTime(5);'),
      "it('t', () => element(a).tap());",
      `import { render } from './chart';${inTest('render(1);')}`,
      'const chain = {}; chain.only(); chain.tap();',
    ])
      assert.deepEqual(mistakesIn(text), [], text);
  });

  it('makes a test async, but no function whose caller would not wait', () => {
    assert.equal(fixed("it('t', () => { element(a).tap(); });"), inTest('await element(a).tap();'));
    for (const text of [
      'function helper() { element(a).tap(); }',
      "it('t', (done) => { element(a).tap(); });",
      inTest('rows.forEach((row) => element(row).tap());'),
    ]) {
      assert.equal(mistakesIn(text).length, 1, text);
      assert.equal(fixed(text), text);
    }
  });

  it('removes .only from suites, tests and tables', () => {
    const text = "describe.only('s', () => { test.only('a', f); it.only.each([1])('b', f); });";
    assert.equal(fixed(text), text.replaceAll('.only', ''));
  });

  it('finds screenshot names that collide, as a run would', () => {
    const shot = (name) => `await expect(device).toMatchScreenshot(${name});`;
    const [open, second] = [shot("'open'"), shot("'open-2'")];
    assert.deepEqual(mistakesIn(inTest(open + open) + inTest(shot('')) + inTest(shot(''))), []);
    assert.equal(fixed(inTest(open) + inTest(open)), inTest(open) + inTest(second));
    assert.equal(
      fixed(inTest(open + second) + inTest(open)),
      inTest(open + second) + inTest(shot("'open-3'")),
    );
    assert.match(mistakesIn(inTest(open + shot("'Open'")))[0].message, /only in case/);
    const table = (name) => `it.each([1, 2])('%s', async () => { ${shot(name)} });`;
    assert.equal(fixed(table("'row'")), table(''));
    assert.equal(fixed(table("'row', { threshold: 0 }")), table('{ threshold: 0 }'));
  });
});

describe('authoring: in a project', () => {
  let folder;
  beforeEach(() => (folder = new Folder()));
  afterEach(() => folder.remove());

  const plan = (name, text, line = 1) =>
    planTest(folder.root, { file: folder.path(name), text, line, column: 1 });

  it('gives a new test the required props of its component', () => {
    const { file, content } = plan(
      'src/Row.ios.tsx',
      "export const Row = memo(function Row(props: Props) {});\ntype Props = { size: 'small' | 'large'; count: number; note?: string; onPress(): void; item: Item };",
    );
    assert.equal(file, folder.path('src/Row.ios.insitu.tsx'));
    assert.ok(content.includes("import { Row } from './Row';"), content);
    assert.ok(
      content.includes('<Row size="small" count={1} onPress={fn()} item={undefined /* TODO */} />'),
      content,
    );
  });

  it('takes the component at the cursor, and says when it cannot be imported', () => {
    const text = 'export default function List() {}\nexport const Row = () => null;\nfunction Cell() {}';
    assert.equal(plan('rows.jsx', text, 1).file, folder.path('rows.insitu.jsx'));
    assert.equal(plan('rows.jsx', text, 2).file, folder.path('Row.insitu.jsx'));
    assert.throws(() => plan('rows.jsx', text, 3), /does not export Cell/);
    assert.throws(() => plan('rows.jsx', 'export const = ;'), /syntax error on line 1/);
  });

  it("stays out of a router's root, wherever the app's config puts it", () => {
    const routeIn = (root) => {
      folder.write({
        'package.json': JSON.stringify({ dependencies: { 'expo-router': '*' } }),
        'app.json': JSON.stringify({ expo: { extra: { router: { root } } } }),
      });
      return plan(`${root}/index.tsx`, 'export default () => null;').file;
    };
    assert.equal(routeIn('routes'), folder.path('tests/index.insitu.tsx'));
    assert.equal(routeIn('tests'), folder.path('route-tests/index.insitu.tsx'));
    assert.throws(() => routeIn('.'), /would become a route/);
  });

  it('finds test ids, and follows the files as they change', async () => {
    const ids = new TestIds(folder.root);
    const found = async () =>
      (await ids.visibleFrom(folder.path('a.insitu.tsx'), '')).map(({ parts }) => parts);
    folder.write({
      'A.tsx': "<A testID={on ? 'on' : 'off'} options={{ tabBarButtonTestID: `tab-${route.name}` }} />;",
      'other.insitu.tsx': '<A testID="of-another-test" />;',
      'node_modules/library/index.js': '<A testID="of-a-library" />;',
    });
    assert.deepEqual(await found(), [['on'], ['off'], ['tab-', { hole: 'name' }, '']]);
    folder.write({ 'A.tsx': '<A testID="half-typed" ' });
    assert.deepEqual(await found(), [['half-typed']]);
  });
});

describe('the hover over a screenshot', () => {
  it("keeps a folder's name as text in its Markdown", () => {
    const folder = new Folder({ '__screenshots__/a.insitu.ts/[x](y)/mug.png': 'no picture' });
    const file = folder.path('a.insitu.ts');
    const [site] = findPictureSites(
      readSource(file, "it('a', () => expect(device).toMatchScreenshot('mug'));"),
    );
    const markdown = describeSite(site, file, { root: folder.root, trusted: false });
    folder.remove();
    assert.ok(markdown.startsWith('| [\\[x\\]\\(y\\)](file:'), markdown);
  });
});
