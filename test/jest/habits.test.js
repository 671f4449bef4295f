// What test/conformance/jest cannot show from inside the app: failures, and files that are written.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { useEngine } from '../support/engine.js';
import { source, useProject } from '../support/project.js';

const SNAP = '__snapshots__/a.insitu.ts.snap';
const HEADER = '// Jest Snapshot v1, https://jestjs.io/docs/snapshot-testing\n';

describe("Jest's habits", () => {
  const project = useProject({
    'vendor/node_modules/store/index.js':
      "exports.seesJest = typeof jest !== 'undefined'; exports.name = require('./name');",
    'vendor/node_modules/store/name.js': "module.exports = 'real';",
    'vendor/node_modules/store/jest/mock.js': 'module.exports = { save: jest.fn() };',
  });
  const engine = useEngine(project);
  const { CI } = process.env;
  beforeEach(() => {
    delete process.env.CI;
    project.write({ __snapshots__: null, __mocks__: null });
  });
  after(() => CI === undefined || (process.env.CI = CI));

  function run(text, options) {
    if (text !== undefined) project.write({ 'a.insitu.ts': text });
    return engine.run(['a.insitu.ts'], options);
  }
  const placed = ({ failures }) => failures.map(({ location, message }) => `${location.line}: ${message}`);
  const keys = () => [...project.read(SNAP).matchAll(/^exports\[`(.*)`\]/gm)].map(([, key]) => key);

  describe('module mocks', () => {
    it('keep lines and columns, in a factory and after it', async () => {
      project.write({ 'api.ts': 'export const get = () => 1;' });
      const { failures } = await run(source`
        import { get } from './api';
        import { jest as j } from '@jest/globals';
        j.mock('./api', () => ({ get: j.fn(() => expect(1).toBe(2)) }));
        it('fails', () => { get(); });
      `);
      const lines = project.read('a.insitu.ts').split('\n');
      assert.deepEqual(
        failures[0].frames.flatMap(({ location }) =>
          location ? lines[location.line - 1].slice(location.column - 1) : [],
        ),
        ['toBe(2)) }));', '(); });'],
      );
    });

    it('fail at the line of a name that is no module, and of one that is refused', async () => {
      const misspelt = await run("\njest.mock('./apu', () => ({}));\nit('a', () => {});");
      assert.match(placed(misspelt).join(), /^2: Cannot resolve '.\/apu' from a.insitu.ts/);
      const refused = await run("\n\njest.mock('react', () => ({}));\nit('a', () => {});");
      assert.match(placed(refused).join(), /^3: .*jest.mock\('react'\) is refused/);
    });

    it('stand in for what the target cannot build', async () => {
      project.write({
        'camera.ts': "export { default } from 'react-native/Libraries/Utilities/codegenNativeComponent';",
        'haptics.ios.ts': 'export const buzz = 1;',
      });
      const imports = "import camera from './camera'; import { buzz } from './haptics';";
      const test = "it('a', () => expect([camera, buzz]).toEqual(['none', 0]));";
      const mocks = "jest.mock('./camera', () => 'none'); jest.mock('./haptics', () => ({ buzz: 0 }));";
      assert.deepEqual((await run(imports + mocks + test)).outcomes, ['a: passed']);
      assert.match(placed(await run(imports + test)).join(), /native-only/);
    });

    it("take a package's __mocks__ file only when asked, and as soon as it is there", async () => {
      const test =
        "import { create } from 'zustand'; it('a', () => console.log(String(create(() => 1))[0]));";
      assert.deepEqual((await run(`jest.mock('zustand'); ${test}`)).logs, ['u']);
      project.write({ '__mocks__/zustand.ts': "export const create = () => 'mocked';" });
      assert.deepEqual((await run()).logs, ['m']);
      assert.notDeepEqual((await run(test)).logs, ['m']);
    });

    it("reach the imports that Expo's preset makes of react-native on the web", async () => {
      const { outcomes } = await run(source`
        import Alert from 'react-native-web/dist/exports/Alert';
        jest.mock('react-native', () => ({ Alert: 'mocked' }));
        it('a', () => expect(Alert).toBe('mocked'));
      `);
      assert.deepEqual(outcomes, ['a: passed']);
    });

    it('leave libraries their own modules, hide jest from them, and start their shipped mocks over', async () => {
      project.write({
        'vendor/a.insitu.ts': source`
          import { name, seesJest } from 'store';
          import { save } from 'store/jest/mock';
          jest.mock('store/name', () => 'mocked');
          it('a', () => {
            save();
            expect([name, require('store/name'), seesJest, save.mock.calls.length]).toEqual(['real', 'mocked', false, 1]);
          });
        `,
      });
      for (let time = 0; time < 2; time += 1)
        assert.deepEqual(placed(await engine.run(['vendor/a.insitu.ts'])), []);
    });
  });

  describe('tests and assertions', () => {
    it('report each soft failure at its line, and what is wrong with a failing test', async () => {
      const result = await run(source`
        it('soft', () => {
          expect.soft(1).toBe(2);
          expect.soft('a').toBe('b');
          throw new Error('Last');
        });
        it.failing('mended', () => {});
        it.failing('hangs', () => new Promise(() => {}), 20);
        it('forgets', () => { expect.soft(Promise.resolve(1)).resolves.toBe(1); });
        it('polls', () => expect.poll(() => 1, { timeout: 1 }).toBe(2));
        it('times out under fake timers', () => new Promise((end) => jest.useFakeTimers() && setTimeout(end, 1)), 50);
      `);
      const expected = [
        /^2: .*1 to be 2/,
        /^3: .*'a' to be 'b'/,
        /^4: .*Last/,
        /^6: .*but it passed/,
        /^7: Timed out/,
        /^8: .*not awaited/,
        /^9: .*failed after 1 ms/,
        /^10: Timed out after 50 ms/,
      ];
      assert.equal(result.failures.length, expected.length, placed(result).join('\n'));
      placed(result).forEach((line, index) => assert.match(line, expected[index]));
    });

    it('take the aliases for skip and only', async () => {
      const { outcomes } = await run(source`
        fdescribe('chosen', () => { it('a', () => {}); xit('b', () => {}); xtest('c', () => {}); });
        xdescribe('off', () => { it('d', () => {}); });
        fit('e', () => {});
        it('f', () => {});
      `);
      assert.deepEqual(
        outcomes.filter((outcome) => outcome.endsWith('passed')),
        ['e: passed', 'chosen a: passed'],
      );
      assert.equal(outcomes.length, 6);
    });
  });

  describe('snapshot files', () => {
    const TWO = source`
      it('a', () => {
        expect({ size: 1 }).toMatchSnapshot();
        expect('one').toMatchSnapshot('word');
      });
    `;

    it('are written once, fail at each line that differs, and change only on request', async () => {
      assert.equal((await run(TWO)).status, 'passed');
      const written = `${HEADER}\nexports[\`a 1\`] = \`\n{\n  "size": 1,\n}\n\`;\n\nexports[\`a: word 1\`] = \`"one"\`;\n`;
      assert.equal(project.read(SNAP), written);
      assert.equal(engine.notices.at(-1), `Wrote 2 snapshots to ${SNAP}.`);

      const { failures } = await run(TWO.replace('1 }', '2 }').replace('one', 'two'));
      assert.deepEqual(
        failures.map(({ location }) => location.line),
        [2, 3],
      );
      assert.deepEqual(failures[1].diff, { expected: '"one"', actual: '"two"' });
      assert.equal(project.read(SNAP), written);

      assert.equal((await run(undefined, { screenshots: 'update' })).status, 'passed');
      assert.equal(project.read(SNAP), written.replace(': 1,', ': 2,').replace('one', 'two'));
    });

    it('are not written in CI, nor by a test that is meant to fail', async () => {
      process.env.CI = 'true';
      assert.match(placed(await run(TWO))[0], /^2: .*`a 1` is not there, and is not written in CI/);
      await run(TWO.replace('it(', 'it.failing('), { updateSnapshots: true });
      assert.ok(!existsSync(project.path(SNAP)));
      process.env.CI = 'false';
      assert.equal((await run(TWO)).status, 'passed');
      assert.ok(existsSync(project.path(SNAP)));
    });

    it('keep tests of one title apart, also when one runs alone or is tried again', async () => {
      const cart = (value) =>
        `describe('cart', () => { it('adds', () => expect(${value}).toMatchSnapshot()); });\n`;
      await run(
        `${cart(1)}${cart(2)}let n = 0; it('a', () => { expect(0).toMatchSnapshot(); expect(++n).toBe(2); });`,
        { retries: 1 },
      );
      assert.deepEqual(keys(), ['a 1', 'cart adds (2) 1', 'cart adds 1']);
      assert.deepEqual((await engine.run([{ path: 'a.insitu.ts', line: 2 }])).outcomes, [
        'cart adds: passed',
      ]);
    });

    it("lose what is obsolete only when the whole file is updated, and never another platform's", async () => {
      const stored = ['a 1', 'a 2', 'a: ios 1', 'gone 1', 'native 1', 'skipped 1'];
      project.write({ [SNAP]: HEADER + stored.map((key) => `exports[\`${key}\`] = \`1\`;\n`).join('') });
      const text = source`
        it('a', () => expect(1).toMatchSnapshot());
        it.skip('skipped', () => {});
        if (!globalThis.document) it('native', () => {});
      `;
      await run(text, { updateSnapshots: true, text: 'a' });
      assert.deepEqual(keys(), stored);
      await run(text, { updateSnapshots: true });
      assert.deepEqual(keys(), ['a 1', 'a: ios 1', 'native 1', 'skipped 1']);
    });

    it("keep, in an update, those under a computed title, those of it.failing, and a retry's", async () => {
      const stored = ['a 1', 'a 2', 'gone 1', 'retried 1', 'suite on ios 1'];
      const file = (keys) => HEADER + keys.map((key) => `\nexports[\`${key}\`] = \`1\`;\n`).join('');
      project.write({ [SNAP]: file(stored) });
      const text = source`
        it.failing('a', () => { expect(1).toMatchSnapshot(); throw new Error('The bug'); });
        let tries = 0;
        it('retried', () => { expect(tries).toMatchSnapshot(); expect(tries++).toBe(1); });
        describe('suite', () => { it('on ' + device.getPlatform(), () => {}); });
      `;
      assert.equal((await run(text, { updateSnapshots: true, retries: 1 })).status, 'passed');
      assert.equal(project.read(SNAP), file(stored.filter((key) => key !== 'gone 1')));
    });

    it('get no baseline beside them from it.failing, which a missing await does not satisfy', async () => {
      const { outcomes, events } = await run(
        source`
          it.failing('looks wrong', () => expect(device).toMatchScreenshot());
          it.failing('is hasty', () => void expect(element(by.id('none'))).toExist());
        `,
        { screenshots: 'update' },
      );
      assert.deepEqual(outcomes, ['looks wrong: passed', 'is hasty: failed']);
      assert.deepEqual(
        events.filter(({ type }) => type === 'baseline-written' || type === 'change'),
        [],
      );
    });

    it('are neither run nor overwritten when they are broken', async () => {
      for (const [text, reason] of [
        ['<<<<<<< ours\n', 'merge conflict'],
        ['process.exit(1);\n', 'line 1 is not a snapshot'],
        ['// Jest Snapshot v2, later\n', 'version 2'],
      ]) {
        project.write({ [SNAP]: text });
        assert.match(placed(await run(TWO, { updateSnapshots: true }))[0], new RegExp(`^2: .*${reason}`));
        assert.equal(project.read(SNAP), text);
      }
    });
  });

  describe('inline snapshots', () => {
    it('are written and updated in place, in a file with a byte-order mark and CRLF', async () => {
      const file = (first, second) =>
        `\uFEFFit('größer €', () => { expect('\`$' + '{a}').toMatchInlineSnapshot(${first});\n  expect([1]).toMatchInlineSnapshot(${second});\n});\n`.replaceAll(
          '\n',
          '\r\n',
        );
      const [first, second] = ['`"\\`\\${a}"`', '`\n    [\n      1,\n    ]\n  `'];
      assert.equal((await run(file('', "'old'"))).failures.length, 1);
      assert.equal(project.read('a.insitu.ts'), file(first, "'old'"));
      await run(undefined, { updateSnapshots: true });
      assert.equal(project.read('a.insitu.ts'), file(first, second));
      assert.equal((await run()).status, 'passed');
    });

    it('leave alone a file that was edited during the run', async () => {
      const edited = "it('b', () => {});";
      const onEvent = ({ type }) => type === 'test-end' && project.write({ 'a.insitu.ts': edited });
      const result = await run("it('a', () => expect(1).toMatchInlineSnapshot());", { onEvent });
      assert.match(placed(result).join(), /a.insitu.ts changed while its tests ran/);
      assert.deepEqual([result.status, project.read('a.insitu.ts')], ['failed', edited]);
    });

    it('take the value of the try that passed', async () => {
      const text = "let n = 0; it('a', () => { expect(++n).toMatchInlineSnapshot(); expect(n).toBe(2); });";
      assert.equal((await run(text, { retries: 1 })).status, 'passed');
      assert.equal(project.read('a.insitu.ts'), text.replace('Snapshot()', 'Snapshot(`2`)'));
    });

    it('refuse two values for one call', async () => {
      const result = await run("it.each([1, 2])('row %i', (row) => expect(row).toMatchInlineSnapshot());");
      assert.match(placed(result).join(), /different values at one place/);
    });
  });
});
