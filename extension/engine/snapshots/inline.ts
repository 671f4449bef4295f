// Writes inline snapshots into source text, and leaves the rest of it as it was.
import { parseSource, type SyntaxNode } from '../discovery/parse.ts';
import { at, covers, listAt, nameOf, placesIn, spanOf } from '../discovery/syntax.ts';
import type { Position } from '../model.ts';
import { templateOf } from './snapFile.ts';

const INLINE_MATCHER = /^to(Match|ThrowErrorMatching)InlineSnapshot$/;

export interface InlineSnapshot {
  /** Anywhere in the call. */
  position: Position;
  text: string;
  /** The call's first argument holds property matchers. */
  hasProperties: boolean;
  mayReplace: boolean;
}

/** Throws an error that says why one has no place. */
export function withInlineSnapshots(file: string, source: string, snapshots: InlineSnapshot[]): string {
  const parsed = parseSource(file, source);
  if ('syntaxError' in parsed) throw new Error(parsed.syntaxError.message);
  const calls = placesIn(parsed.program)
    .map(({ node }) => node)
    .filter((node) => INLINE_MATCHER.test(nameOf(at(node, 'callee', 'property')) ?? ''));
  const lineStarts = [
    0,
    ...[...source.matchAll(/\r\n|[\n\r\u2028\u2029]/g)].map((m) => m.index + m[0].length),
  ];
  const offsetOf = ({ line, column }: SyntaxNode['loc']['start']): number =>
    (lineStarts[line - 1] ?? 0) + column;

  const edits = new Map<SyntaxNode, { start: number; end: number; text: string }>();
  for (const { position, text, hasProperties, mayReplace } of snapshots) {
    const call = calls.findLast((each) => covers(spanOf(each), position));
    if (!call) throw new Error(`line ${position.line} does not call the matcher by its name.`);
    const given = listAt(call, 'arguments');
    const [properties, old] = hasProperties ? given : [undefined, ...given];
    if (old && !/^(Template|String)?Literal$/.test(old.type) && old.name !== 'undefined')
      throw new Error(`the snapshot on line ${old.loc.start.line} is not a literal.`);
    if (old && old.name !== 'undefined' && !mayReplace)
      throw new Error(`the snapshot on line ${old.loc.start.line} is replaced only by an update.`);

    const lineStart = lineStarts[(at(call, 'callee', 'property') ?? call).loc.start.line - 1];
    const indentation = /^[ \t]*/.exec(source.slice(lineStart))?.[0] ?? '';
    const literal = templateOf(indented(text, indentation)).replaceAll(
      '\n',
      source.includes('\r\n') ? '\r\n' : '\n',
    );
    const end = (old ?? properties)?.loc.end;
    const to = end ? offsetOf(end) : offsetOf(call.loc.end) - 1;
    const lead = properties && !old ? ', ' : '';
    edits.set(call, { start: old ? offsetOf(old.loc.start) : to, end: to, text: lead + literal });
  }
  return [...edits.values()]
    .sort((a, b) => b.start - a.start)
    .reduce((result, { start, end, text }) => result.slice(0, start) + text + result.slice(end), source);
}

function indented(text: string, indentation: string): string {
  if (!text.includes('\n')) return text;
  const inner = indentation + (indentation.includes('\t') ? '\t' : '  ');
  return ['', ...text.split('\n').map((line) => line && inner + line), indentation].join('\n');
}
