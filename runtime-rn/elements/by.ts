import type { View } from '../platform/platform.ts';
import type { By, Matcher, TextPattern } from '../types/elements.ts';

export class ViewMatcher implements Matcher {
  readonly description: string;
  readonly matches: (view: View) => boolean;

  constructor(description: string, matches: (view: View) => boolean) {
    this.description = description;
    this.matches = matches;
  }
}

/** A string must be equal; a regular expression may match any part. */
export function matchesPattern(text: string | undefined, pattern: TextPattern): boolean {
  // `search` ignores the position that a global expression remembers.
  return typeof pattern === 'string' ? text === pattern : text !== undefined && text.search(pattern) !== -1;
}

/** The call as the user wrote it. Throws if it was given anything but a pattern. */
export function describeCall(name: string, pattern: unknown): string {
  if (typeof pattern === 'string') return `${name}('${pattern}')`;
  if (pattern instanceof RegExp) return `${name}(${String(pattern)})`;
  throw new TypeError(`${name}() needs a string or a regular expression, but got ${typeof pattern}.`);
}

export const by: By = {
  id: (pattern) =>
    new ViewMatcher(describeCall('by.id', pattern), (view) => matchesPattern(view.testID, pattern)),

  text(pattern) {
    const showsText = (view: View): boolean => view.kind !== 'view' && matchesPattern(view.text, pattern);
    // Of nested Texts that all match, the innermost is the one meant.
    return new ViewMatcher(
      describeCall('by.text', pattern),
      (view) => showsText(view) && !view.children.some(showsText),
    );
  },
};
