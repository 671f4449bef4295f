// Screenshots that would share a baseline. A run refuses the same ones (screenshots/claims.ts).
import { baselineName } from '../../common/baselines.ts';
import { at, listAt, placesAround, spanOf, type Place, type Span } from '../discovery/syntax.ts';
import { folded } from '../screenshots/claims.ts';
import type { Mistake } from './mistakes.ts';
import { declaredBy, type Source } from './source.ts';

interface Named {
  name: string;
  span: Span;
  place: Place;
  /** Unknown in a hook or a helper. */
  test: Source['tests'][number] | undefined;
}

const BRANCH = /^(If|Switch)Statement$|^(Conditional|Logical)Expression$/;

export function findCollisions(source: Source): Mistake[] {
  const all = source.screenshots.flatMap(({ name, nodeId, place }): Named | [] => {
    const literal = at(place.node, 'arguments', 0);
    const test = source.tests.find(({ id, kind }) => id === nodeId && kind === 'test');
    return typeof name === 'string' && literal ? { name, span: spanOf(literal), place, test } : [];
  });
  const taken = new Set(all.map(({ name }) => folded(name)));

  return all.flatMap((own, index): Mistake | [] => {
    if (own.test && isInEveryRow(own.place, source)) return sharedByRows(own);
    const rival = all.slice(0, index).find((other) => collide(own, other));
    if (!rival) return [];
    const free = freeName(own.name, taken);
    return {
      ...own.span,
      code: 'screenshot-name',
      message:
        own.name === rival.name
          ? `The test '${rival.test?.title ?? ''}' has a screenshot of the same name. Give each its own, or none.`
          : `This name differs from '${rival.name}' only in case, which some file systems ignore.`,
      related: { ...rival.span, message: 'The other screenshot' },
      fix: { title: `Rename it to '${free}'`, edits: [{ ...own.span, text: quoted(free) }] },
    };
  });
}

/** One test may take the same picture twice. */
function collide(a: Named, b: Named): boolean {
  if (a.test && b.test && a.test !== b.test) return folded(a.name) === folded(b.name);
  return (
    a.name !== b.name && folded(baselineName({ name: a.name })) === folded(baselineName({ name: b.name }))
  );
}

function isInEveryRow(place: Place, source: Source): boolean {
  const nearest = placesAround(place).find(
    ({ node }) => BRANCH.test(node.type) || declaredBy(node, source)?.isTable,
  );
  return nearest?.node.type === 'CallExpression';
}

function sharedByRows({ span, place }: Named): Mistake {
  const [, options] = listAt(place.node, 'arguments');
  const end = options ? spanOf(options).start : spanOf(place.node).end;
  return {
    ...span,
    code: 'screenshot-name',
    message:
      "Every row of the table would use this name. With none, each picture is named after its row's test.",
    fix: { title: 'Remove the name', edits: [{ start: span.start, end, text: options ? '' : ')' }] },
  };
}

function freeName(name: string, taken: Set<string>): string {
  let number = 2;
  while (taken.has(folded(`${name}-${number}`))) number += 1;
  taken.add(folded(`${name}-${number}`));
  return `${name}-${number}`;
}

function quoted(text: string): string {
  return /['\\\n\r]/.test(text) ? JSON.stringify(text) : `'${text}'`;
}
