import { findTests } from '../discovery/findTests.ts';
import { dottedName, findTestNames, type Kind } from '../discovery/names.ts';
import { parseSource, type SyntaxNode } from '../discovery/parse.ts';
import { at, comparePositions, nameOf, placesIn, spanOf, type Place } from '../discovery/syntax.ts';
import type { ScreenshotCall, TestNode } from '../model.ts';

/** A test file that parses, as it is in the editor. */
export interface Source {
  program: SyntaxNode;
  places: Place[];
  /** Those that stand for `describe` and `it`. */
  names: Map<string, Kind>;
  /** Suites too, in the order of the file. */
  tests: (TestNode & { titles: string[] })[];
  screenshots: (ScreenshotCall & { place: Place })[];
}

export function readSource(file: string, text: string): Source | undefined {
  const parsed = parseSource(file, text);
  if (!('program' in parsed)) return undefined;
  const { program } = parsed;
  const places = placesIn(program);
  const { tests, screenshots } = findTests(program, text);
  const calls = places.filter(({ node }) => nameOf(at(node, 'callee', 'property')) === 'toMatchScreenshot');
  return {
    program,
    places,
    names: findTestNames(program),
    tests: flatten(tests, []),
    screenshots: screenshots.flatMap((call) => {
      const place = calls.find(({ node }) => comparePositions(spanOf(node).end, call.end) === 0);
      return place ? { ...call, place } : [];
    }),
  };
}

/** Whether a call declares a suite or a test, and whether it does so for each row of a table. */
export function declaredBy(
  call: SyntaxNode,
  { names }: Source,
): { kind: Kind; isTable: boolean } | undefined {
  const table = at(call, 'callee', 'callee') ?? at(call, 'callee', 'tag');
  const name = dottedName(table ?? at(call, 'callee') ?? null)?.join('.') ?? '';
  const kind = names.get(name.replace(/(\.(only|skip))?(\.each)?$/, ''));
  return kind && { kind, isTable: table !== undefined };
}

function flatten(nodes: TestNode[], outer: string[]): Source['tests'] {
  return nodes.flatMap((node) => {
    const titles = [...outer, node.title];
    return [{ ...node, titles }, ...flatten(node.children, titles)];
  });
}
