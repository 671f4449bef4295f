import assert from 'node:assert/strict';
import { Catalog } from '../../extension/engine/discovery/catalog.ts';
import { useEngine } from '../support/engine.js';
import { source, useProject } from '../support/project.js';
import { baselineNames, baselinePaths, PRELUDE, readPicture } from './support.js';

const UPDATE = { screenshots: 'update' };

describe('scenarios', () => {
  const project = useProject({
    'setup.jsx': `${PRELUDE}\nconfigureHarness({ wrapper: ({ children }) => <View style={{ paddingTop: 5 }}>{children}</View> });`,
    'insitu.config.json': JSON.stringify({
      setupFiles: ['./setup.jsx'],
      screenshots: { mask: [{ id: 'clock' }, { x: 0, y: 100, width: 3, height: 3 }] },
    }),
  });
  const engine = useEngine(project);

  it('are found in each way that a map can be exported', () => {
    const found = (text) =>
      new Catalog(project.root)
        .update(project.path('a.insitu.tsx'), text)
        .tests.map(({ title, dynamic, start }) => `${start.line} ${title}${dynamic ? '*' : ''}`);
    assert.deepEqual(found("export default {\n'A/b': f,\nc() {},\n[d]: f,\n...e,\n} satisfies Scenarios;"), [
      '2 A/b',
      '3 c',
      '4 d*',
      '5 ...e*',
    ]);
    assert.deepEqual(
      found('const all = { a: f };\nexport default createRegistry({ ...all, b: f }, { wrapper });'),
      ['1 a', '2 b'],
    );
    assert.deepEqual(found('const all = { a: f } as const;\nexport { all as default };'), ['1 a']);
    assert.deepEqual(found('export default make(rows);'), ['1 make(rows)*']);
    assert.deepEqual(found('function Route() {}\nexport default Route;'), []);
  });

  it('run from a testify file as it is, inside the harness and with the masks of the config', async () => {
    project.write({
      'Chip.testify.tsx': source`
        import { useState } from 'react';
        import { View } from 'react-native';
        const Chip = ({ color }) => <View style={{ height: 10, backgroundColor: color }} />;
        let loaded = () => {};
        export default {
          'Chip/Plain': () => <Chip color="#ff0000" />,
          'Chip/Late': {
            render() { const [color, set] = useState('#000'); loaded = () => set('#00ff00'); return <Chip color={color} />; },
            waitFor: async () => loaded(),
            waitMs: 20,
          },
          ...Object.fromEntries(['Clock'].map((name) => [name, () => <View testID="clock" style={{ height: 10 }} />])),
          Wrong: <Chip />,
        };
      `,
    });
    const { outcomes, tests, failures } = await engine.run(['Chip.testify.tsx'], UPDATE);
    assert.deepEqual(outcomes, ['Chip/Plain: passed', 'Chip/Late: passed', 'Clock: passed', 'Wrong: failed']);
    assert.deepEqual(
      tests.map(({ position }) => position.line),
      [6, 7, 12, 13],
    );
    assert.match(failures[0].message, /'Wrong' must be a function/);
    const pictures = baselinePaths(project, 'Chip.testify.tsx').map(readPicture);
    assert.deepEqual(
      pictures.map(({ colorAt }) => colorAt(9, 5)),
      ['#00ff00', '#ff0000', '#ff00ff'],
    );
    const [{ width, height, colorAt }] = pictures;
    assert.deepEqual([width, height, colorAt(9, 4), colorAt(2, 102)], [393, 852, '#ffffff', '#ff00ff']);

    const alone = await engine.run([{ path: 'Chip.testify.tsx', line: 9 }]);
    assert.deepEqual(alone.outcomes, ['Chip/Late: passed']);
  });

  it("take testify's registry options", async () => {
    project.write({
      'Store.testify.jsx': source`
        import { createRegistry } from '@samsara-dev/react-native-testify';
        import { createContext, useContext } from 'react';
        const Trail = createContext('');
        const Layer = ({ name, store, children }) => <Trail value={useContext(Trail) + name + (store ?? '') + ' '}>{children}</Trail>;
        const render = () => void console.log(useContext(Trail).trim());
        let stores = 0;
        const options = {
          wrapper: (children) => <Layer name="wrapper">{children}</Layer>,
          providers: [{ component: Layer, props: { name: 'theme' } }, { component: Layer, props: { name: 'store', store: 0 } }],
          storeFactory: () => ++stores,
        };
        export default {
          ...createRegistry({ a: render, b: { render, freshStore: true } }, options),
          ...createRegistry({ c: render, d: { render, freshStore: false } }, { ...options, storeIsolation: true }),
        };
      `,
    });
    const { status, logs } = await engine.run(['Store.testify.jsx'], UPDATE);
    assert.deepEqual([status, logs], ['passed', [0, 1, 2, 0].map((store) => `wrapper theme store${store}`)]);
  });
});

describe('variants', () => {
  const variants = {
    dark: { appearance: 'dark' },
    rtl: { direction: 'rtl' },
    wide: { orientation: 'landscape' },
    large: { fontScale: 2 },
  };
  const project = useProject({
    'insitu.config.json': JSON.stringify({ variants }),
    'a.insitu.jsx': source`
      ${PRELUDE}
      const { isRTL } = I18nManager.getConstants();
      it('runs once', () => {});
      export default {
        Row: () => <View style={{ flexDirection: 'row' }}><Box backgroundColor={isRTL ? '#0000ff' : useColorScheme() === 'dark' ? '#00ff00' : '#ff0000'} /></View>,
      };
    `,
  });
  const engine = useEngine(project);

  it('multiply scenarios, each with a baseline, and are in force as the file loads', async () => {
    const { outcomes } = await engine.run(['a.insitu.jsx'], UPDATE);
    assert.deepEqual(
      outcomes,
      ['runs once', 'Row', 'Row (dark)', 'Row (rtl)', 'Row (wide)'].map((title) => `${title}: passed`),
    );
    assert.deepEqual(baselineNames(project, 'a.insitu.jsx'), [
      'Row.#.png',
      'Row.#@dark.png',
      'Row.#@rtl.png',
      'Row.#@wide.png',
    ]);
    assert.deepEqual(
      baselinePaths(project, 'a.insitu.jsx')
        .map(readPicture)
        .map(({ width, colorAt }) => [width, colorAt(0, 0), colorAt(width - 1, 0)].join(' ')),
      ['393 #ff0000 #ffffff', '393 #00ff00 #000000', '393 #ffffff #0000ff', '852 #ff0000 #ffffff'],
    );
    assert.deepEqual(
      engine.notices.filter((notice) => notice.includes('variant')),
      ["The variant 'large' is left out on web: react-native-web has no font scale."],
    );
  });

  it('run with their scenario or alone, and leave nothing behind', async () => {
    const { outcomes, tests } = await engine.run([{ path: 'a.insitu.jsx', line: 5 }]);
    assert.deepEqual(
      outcomes,
      ['Row', 'Row (dark)', 'Row (rtl)', 'Row (wide)'].map((title) => `${title}: passed`),
    );
    assert.deepEqual(tests[2].generated, { parentId: tests[0].id, label: 'rtl' });
    assert.deepEqual((await engine.run([{ path: 'a.insitu.jsx', id: tests[2].id }])).outcomes, [
      'Row (rtl): passed',
    ]);
  });
});
