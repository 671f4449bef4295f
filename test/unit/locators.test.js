import assert from 'node:assert/strict';
import { locatorAt } from '../../extension/engine/inspect/locatorAt.ts';
import { locatorCode } from '../../extension/engine/inspect/locatorCode.ts';

/** `|` is the cursor. */
function read(line, file = 'a.insitu.tsx') {
  return locatorAt(file, line.replace('|', ''), { line: 1, column: line.indexOf('|') + 1 });
}

describe('the locator at a cursor', () => {
  const CASES = {
    "await element(by.id('a|')).tap()": "element(by.id('a'))",
    "await ele|ment(by.id('a')).atIndex(1).tap()": "element(by.id('a')).atIndex(1)",
    'element(b|y.text(/pay/i).withAncestor(by.id(`row`)))':
      "element(by.text(/pay/i).withAncestor(by.id('row')))",
    "element(by.text('a').withAncestor(by.id('r|ow')))": "element(by.id('row'))",
    "const ID = 'a' as const, box = element(by.id(ID)); bo|x.tap()": "element(by.id('a'))",
    'element(by.role("button", { name: "It\'|s" }))': "element(by.role('button', { name: \"It's\" }))",
    'element(by.text(\'a "b"\\n\\\\|\'))': 'element(by.text(\'a "b"\\n\\\\\'))',
  };
  for (const [line, code] of Object.entries(CASES))
    it(`is read from ${line}`, () => assert.equal(locatorCode(read(line)), code));

  it('has the states of a role', () => {
    assert.deepEqual(read("by.ro|le('switch', { checked: false })").matcher.states, { checked: false });
  });

  for (const line of [
    'element(by.id(`row-${n}|`))',
    "let id = 'a'; element(by.id(i|d))",
    'const a = b, b = a; element(by.id(|a))',
    "element(by.role('button', { ...re|st }))",
    "element(by.id('a|'",
    "other.id('a|')",
  ])
    it(`is not guessed in ${line}`, () => assert.equal(read(line), undefined));
});
