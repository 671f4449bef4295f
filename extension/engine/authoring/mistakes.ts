// What is wrong in a test file that neither its parser nor its types would show.
import { dottedName } from '../discovery/names.ts';
import { at, spanOf, type Span } from '../discovery/syntax.ts';
import { findCollisions } from './collisions.ts';
import type { Source } from './source.ts';
import { findUnawaited } from './unawaited.ts';

export interface Mistake extends Span {
  code: 'not-awaited' | 'only' | 'screenshot-name';
  message: string;
  /** The other party to it. */
  related?: Span & { message: string };
  fix?: { title: string; edits: (Span & { text: string })[] };
}

export function findMistakes(source: Source): Mistake[] {
  return [...findUnawaited(source), ...findOnlys(source), ...findCollisions(source)];
}

function findOnlys({ places, names }: Source): Mistake[] {
  return places.flatMap(({ node }) => {
    const owner = at(node, 'object');
    const parts = owner && dottedName(node);
    if (!owner || parts?.pop() !== 'only' || !names.has(parts.join('.'))) return [];
    const span = { start: spanOf(owner).end, end: spanOf(node).end };
    return {
      ...span,
      code: 'only',
      message:
        "This .only skips the file's other tests, in CI too. The gutter's icon runs one test without it.",
      fix: { title: 'Remove .only', edits: [{ ...span, text: '' }] },
    };
  });
}
