import type { SharedKind } from './selector.ts';

export type Tree = 'web' | 'android' | 'ios';

/** Where React Native's props show up in each tree that WebDriver sees. Each takes an XPath string. */
const TESTS: Record<Tree, Record<SharedKind, (value: string) => string>> = {
  web: {
    testId: (value) => `@data-testid=${value}`,
    id: (value) => `@id=${value}`,
    // The innermost element with this text, and not the page's title.
    text: (value) => `ancestor::body and normalize-space()=${value} and not(*[normalize-space()=${value}])`,
    accessibility: (value) => `@aria-label=${value}`,
    className: (value) => `contains(concat(" ", normalize-space(@class), " "), concat(" ", ${value}, " "))`,
  },
  android: {
    testId: (value) => `@resource-id=${value}`,
    id: (value) => `@resource-id=${value} or substring-after(@resource-id, ":id/")=${value}`,
    text: (value) => `@text=${value}`,
    accessibility: (value) => `@content-desc=${value}`,
    className: (value) => `@class=${value}`,
  },
  ios: {
    testId: (value) => `@name=${value}`,
    id: (value) => `@name=${value}`,
    text: (value) => `@label=${value} or @value=${value}`,
    accessibility: (value) => `@label=${value}`,
    className: (value) => `@type=${value}`,
  },
};

export function toXPath(parts: { kind: SharedKind; value: string }[], tree: Tree): string {
  return `//*${parts.map(({ kind, value }) => `[${TESTS[tree][kind](literal(value))}]`).join('')}`;
}

/** XPath 1.0 has no escapes, so text with double quotes is put together from pieces. */
function literal(text: string): string {
  const pieces = text.split('"').map((piece) => `"${piece}"`);
  return pieces.length === 1 ? `"${text}"` : `concat(${pieces.join(`, '"', `)})`;
}
