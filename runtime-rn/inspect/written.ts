// A locator that the editor has read from the source, made real without evaluating any of that source.
import { by, requireMatcher } from '../elements/by.ts';
import { Query } from '../elements/query.ts';
import type { WrittenLocator, WrittenMatcher, WrittenPattern } from '../protocol.ts';
import type { Matcher, TextPattern } from '../types/elements.ts';

export function queryFrom({ matcher, index }: WrittenLocator): Query {
  return new Query(requireMatcher(matcherFrom(matcher), 'element()'), index);
}

function matcherFrom({ kind, pattern, name, states, narrowings = [] }: WrittenMatcher): Matcher {
  const first =
    kind === 'role'
      ? by.role(patternFrom(pattern), { ...states, name: name === undefined ? name : patternFrom(name) })
      : by[kind](patternFrom(pattern));
  return narrowings.reduce((matcher, { how, other }) => matcher[how](matcherFrom(other)), first);
}

function patternFrom(pattern: WrittenPattern): TextPattern {
  return typeof pattern === 'string' ? pattern : new RegExp(pattern.source, pattern.flags);
}
