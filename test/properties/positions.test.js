import assert from 'node:assert/strict';
import * as fc from 'fast-check';
import { externalConfig, useExternalApp } from '../native/external.js';
import { useEngine } from '../support/engine.js';
import { useProject } from '../support/project.js';
import { positionAtEnd } from './programs.js';
import { holds } from './support.js';

/** What Babel drops, moves or expands, and what has another length in bytes. */
const filler = fc
  .array(
    fc.constantFrom(
      ...['\n', '\r\n', '\n\n\t', ' ', '/* größer 🎉 */', '// カート\n', '"é€🎉".length;', '`a\nb`.length;'],
      ...[
        '{ type T<A> = { a: A } }',
        '{ enum E { A, B } }',
        '{ class C { x = 1; #y?: string } }',
        '({ ...globalThis.none }).a?.b;',
      ],
      ...[
        '{ const { a = 1, ...rest } = {} as any; }',
        '(() => <>\n  ü {1}\n</>);',
        '{ async function f() { await 1; } }',
      ],
    ),
    { maxLength: 6 },
  )
  .map((parts) => parts.join(''));
const WRAPPERS = [
  ['', ''],
  ['await Promise.resolve();', ''],
  ['[1].forEach(() => {', '});'],
  ['await (async () => { await 0;', '})();'],
  ['new (class { constructor() {', '} })();'],
  ['try {', '} finally { "é"; }'],
];
const layout = fc.record({
  bom: fc.constantFrom('', '\uFEFF'),
  wrapper: fc.constantFrom(...WRAPPERS),
  fillers: fc.array(filler, { minLength: 4, maxLength: 4 }),
});

/** V8 points at the start of a call, and Hermes at its parenthesis. */
function itHasItsPlace(project, getEngine, { count, atParenthesis }) {
  const placeOf = (before, v8, rest) => positionAtEnd(before + v8 + (atParenthesis ? rest : ''));
  it('is shown at its place in the source, as is a log', () =>
    holds(count, layout, async ({ bom, wrapper: [open, close], fillers: [a, b, c, d] }) => {
      const toLog = `${a}it('fails', async () => {${b}${open}${c}`;
      const toThrow = `${toLog}console.log('here');${d}throw `;
      project.write({ 'any.insitu.tsx': `${bom}${toThrow}new Error('here');${close}});` });
      const { failures, events } = await getEngine().run(['any.insitu.tsx']);
      const file = project.path('any.insitu.tsx');
      assert.deepEqual(
        failures.map(({ location }) => location),
        [{ file, ...placeOf(toThrow, '', 'new Error') }],
      );
      const { location } = events.find(({ type }) => type === 'log');
      assert.deepEqual(location, { file, ...placeOf(toLog, 'console.', 'log') });
    }));
}

describe('any failure on the web', () => {
  const project = useProject();
  const engine = useEngine(project);
  itHasItsPlace(project, () => engine, { count: 50 });
});

describe("any failure in Hermes's format, whose columns count bytes", () => {
  const project = useProject({ 'insitu.config.json': externalConfig('android') });
  const session = useExternalApp(project, { platform: 'android' });
  itHasItsPlace(project, () => session.engine, { count: 30, atParenthesis: true });
});
