// A locator as source text.
import type { WrittenLocator, WrittenMatcher, WrittenPattern } from '../../../runtime-rn/protocol.ts';

export function locatorCode({ matcher, index }: WrittenLocator): string {
  return `element(${matcherCode(matcher)})${index === undefined ? '' : `.atIndex(${index})`}`;
}

function matcherCode({ kind, pattern, name, narrowings = [] }: WrittenMatcher): string {
  const options = name === undefined ? '' : `, { name: ${patternCode(name)} }`;
  const rest = narrowings.map(({ how, other }) => `.${how}(${matcherCode(other)})`);
  return `by.${kind}(${patternCode(pattern)}${options})${rest.join('')}`;
}

function patternCode(pattern: WrittenPattern): string {
  if (typeof pattern !== 'string') return `/${pattern.source}/${pattern.flags}`;
  const quoted = JSON.stringify(pattern);
  return pattern.includes("'") ? quoted : `'${quoted.slice(1, -1).replaceAll('\\"', '"')}'`;
}
