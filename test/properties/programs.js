// Random test files, each with what it must register. Every test logs a number of its own, so a run shows what ran.
import * as fc from 'fast-check';

/** Few, so that equal titles are common. */
const title = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom('a', 'b', 'a b', '') },
  {
    weight: 1,
    arbitrary: fc.constantFrom('a"]/test["b', 'a#1', '(.*)', "it's", '\\', 'カート 🎉', 'line\nbreak'),
  },
  { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 6 }) },
);
const spelling = fc.constantFrom('string', 'string', 'template', 'sum', 'computed');
const gap = fc.constantFrom(
  '\n',
  '\n',
  '\r\n',
  ' ',
  '\n\n\t',
  ' /* größer 🎉 */ ',
  '\n// it("no", () => {})\n',
);

const { nodes } = fc.letrec((tie) => ({
  nodes: fc.array(tie('node'), { minLength: 1, maxLength: 3 }),
  node: fc.oneof(
    { maxDepth: 3 },
    {
      weight: 5,
      arbitrary: fc.record({
        kind: fc.constantFrom('it', 'test', 'it', 'it.skip', 'xit'),
        title,
        spelling,
        gap,
      }),
    },
    {
      weight: 1,
      arbitrary: fc.record({
        kind: fc.constant('each'),
        rows: fc.array(title, { minLength: 1, maxLength: 3 }),
        gap,
      }),
    },
    {
      weight: 3,
      arbitrary: fc.record({
        kind: fc.constantFrom('describe', 'describe', 'describe.skip'),
        title,
        spelling,
        gap,
        children: tie('nodes'),
      }),
    },
    {
      weight: 2,
      arbitrary: fc.record({ kind: fc.constantFrom('loop', 'if', 'unless'), gap, children: tie('nodes') }),
    },
  ),
}));

export const program = fc.record({ nodes, bom: fc.boolean() }).map(write);

const quoted = (text) =>
  JSON.stringify(text).replace(/[\u2028\u2029]/g, (each) => `\\u${each.charCodeAt(0).toString(16)}`);

function spell({ title, spelling }) {
  if (spelling === 'template') return `\`${quoted(title).slice(1, -1).replace(/[`$]/g, '\\$&')}\``;
  if (spelling === 'sum') return `'' + ${quoted(title)}`;
  return spelling === 'computed' ? `String(${quoted(title)})` : quoted(title);
}

export function positionAtEnd(text) {
  const lines = text.split(/\r?\n/);
  return { line: lines.length, column: lines.at(-1).length + 1 };
}

/** `tests` are in the order of registration. A fixed one is made by a call that makes no other. */
function write({ nodes, bom }) {
  let text = 'let count = 0; const body = (mark = count++) => () => console.log(String(mark));\n';

  function emit(list, above) {
    return list.flatMap((node) => {
      text += node.gap;
      const position = positionAtEnd(text);
      const isFixed = above.isFixed && node.spelling !== 'computed';
      const isSkipped = above.isSkipped || /skip|xit/.test(node.kind);
      const test = (title, more) => ({
        titles: [...above.titles, title],
        position,
        isSkipped,
        isFixed,
        ...more,
      });
      const block = (head, inner, tail) => {
        text += head;
        const tests = emit(node.children, { ...above, ...inner });
        text += tail;
        return tests;
      };

      if (node.kind.startsWith('describe'))
        return block(
          `${node.kind}(${spell(node)}, () => {`,
          { titles: [...above.titles, node.title], isFixed, isSkipped },
          '});',
        );
      if (node.kind === 'if') return block('if (count >= 0) {', {}, '}');
      if (node.kind === 'unless') return block('if (count < 0) {', {}, '}').slice(0, 0);
      if (node.kind === 'loop') {
        const tests = block('for (const _ of [1, 2]) {', { isFixed: false }, '}');
        return [...tests, ...tests];
      }
      if (node.kind === 'each') {
        // The rows of one call share a function, and so take their marks from the table.
        text += `it.each([${node.rows.map((row) => `[${quoted(row)}, count++]`)}])('%s', (_, mark) => body(mark)());`;
        return node.rows.map((row) => test(row, { isFixed: false }));
      }
      text += `${node.kind}(${spell(node)}, body());`;
      return [test(node.title)];
    });
  }

  const tests = emit(nodes, { titles: [], isFixed: true, isSkipped: false });
  return {
    text: `${bom ? '\uFEFF' : ''}${text}\n`,
    tests: tests.map((test, mark) => ({ ...test, mark: String(mark) })),
  };
}
