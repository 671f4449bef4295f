import assert from 'node:assert/strict';
import * as fc from 'fast-check';
import { pack, unpack } from '../../runtime-rn/protocol.ts';
import { useEngine } from '../support/engine.js';
import { useProject } from '../support/project.js';
import { holds } from './support.js';

describe('any value that the bridge takes', () => {
  const leaf = fc.oneof(
    fc.constantFrom(undefined, null, true, -0, '\ud800', '__proto__'),
    ...[fc.double(), fc.bigInt(), fc.string({ unit: 'binary' }), fc.date({ noInvalidDate: true })],
    ...[fc.uint8Array(), fc.float64Array().map((all) => all.subarray(1))],
    fc.string().map((message) => Object.assign(new Error(message), { name: 'Odd' })),
  );
  const { value } = fc.letrec((tie) => {
    const list = fc.array(tie('value'), { maxLength: 3 });
    const pairs = (key) => fc.array(fc.tuple(key, tie('value')), { maxLength: 3 });
    return {
      value: fc.oneof(
        { maxDepth: 4 },
        ...[leaf, list, list.map((all) => new Set(all)), pairs(leaf).map((all) => new Map(all))],
        pairs(fc.constantFrom('a', '0', '__proto__', 'constructor', '')).map(Object.fromEntries),
      ),
    };
  });

  it('comes out of JSON as it went in', () =>
    holds(1_000, value, (each) => assert.deepEqual(unpack(JSON.parse(JSON.stringify(pack(each)))), each)));
});

describe('any value that a test logs, compares or throws', () => {
  const project = useProject();
  const engine = useEngine(project);

  /** Source text, with the words that a printout of its value must hold. */
  const leaf = fc.constantFrom(
    ...[
      ['123456789012345678901n', '123456789012345678901'],
      ["Symbol('sym')", 'sym'],
      ['NaN', 'NaN'],
      ["'\\ud800\\n🎉'", '🎉'],
    ],
    ...[
      ["new TypeError('inner')", 'inner'],
      ['<View testID="box" />', 'View'],
      ['function named() {}', 'named'],
    ],
    ...[
      ['Object.create(null)', '{'],
      ['new Date(NaN)', 'Date'],
      ['new Uint8Array([77])', '77'],
      ['/a+/', '/a+/'],
    ],
    ['{ get broken() { throw new Error("getter"); } }', ''],
    ['{ toJSON() { throw new Error("json"); } }', ''],
    ['revoked()', ''],
  );
  const HOLDERS = [
    '[$]',
    '{ key: $ }',
    "new Map([['key', $]])",
    'new Set([$])',
    'cyclic($)',
    "new Error('outer', { cause: $ })",
    '<View data={$} />',
  ];
  const value = fc
    .tuple(leaf, fc.array(fc.constantFrom(...HOLDERS), { maxLength: 3 }))
    .map(([[code, word], holders]) => ({
      code: holders.reduce((inner, holder) => holder.replace('$', () => inner), code),
      word: holders.length < 2 && !/Error|View/.test(holders.join()) ? word : '',
    }));

  it('gives the right verdicts and a readable text, and leaves the app running', () =>
    holds(100, value, async ({ code, word }) => {
      project.write({
        'any.insitu.tsx': `import { View } from 'react-native';
          const cyclic = (held) => { const self = { held }; return Object.assign(self, { self }); };
          const revoked = () => { const { proxy, revoke } = Proxy.revocable({}, {}); revoke(); return proxy; };
          const value = ${code};
          it('logs', () => console.log('It is', value));
          it('compares', () => expect([value]).toEqual(['other']));
          it('throws', () => { throw value; });
          it('rejects', () => Promise.reject(value));
          it('goes on', () => expect([value].length).toBe(1));`,
      });
      const { outcomes, logs, failures } = await engine.run(['any.insitu.tsx']);
      assert.deepEqual(outcomes, [
        'logs: passed',
        'compares: failed',
        'throws: failed',
        'rejects: failed',
        'goes on: passed',
      ]);
      assert.deepEqual(
        failures.filter(({ kind }) => kind === 'crash' || kind === 'timeout'),
        [],
      );
      assert.ok(logs[0].startsWith('It is') && logs[0].includes(word), logs[0]);
      assert.ok(word === '' || failures[0].diff.actual.includes(word), JSON.stringify(failures[0]));
    }));
});
