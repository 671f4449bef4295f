import { isRecord, quote, UsageError } from './errors.ts';

/** Says which element is meant, in terms that every tool has. All that is given must match, and exactly. */
export interface ElementSelector {
  /** The `testID` prop. */
  testId?: string;
  /** The DOM id or Android resource id under WebDriver; elsewhere the same as `testId`. */
  id?: string;
  text?: string;
  /** The accessibility label. */
  accessibility?: string;
  /** A CSS class in a browser that WebDriver drives; elsewhere the view's type. */
  className?: string;
  /** WebDriver only, and with nothing beside it. */
  xpath?: string;
  /** The tool's own matcher or selector, with nothing beside it. */
  custom?: unknown;
}

export type SharedKind = Exclude<keyof ElementSelector, 'xpath' | 'custom'>;

const SHARED_KINDS: SharedKind[] = ['testId', 'id', 'text', 'accessibility', 'className'];
const KINDS: string[] = [...SHARED_KINDS, 'xpath', 'custom'];

/** Checks a selector and lists its parts. There are none when it is an `xpath` or a `custom` one. */
export function partsOf(selector: ElementSelector): { kind: SharedKind; value: string }[] {
  const given = isRecord(selector) ? Object.entries(selector).filter(([, value]) => value !== undefined) : [];
  if (given.length === 0) {
    throw new UsageError(
      `A selector is an object with any of ${KINDS.join(', ')}, but got ${quote(selector)}.`,
    );
  }
  for (const [kind, value] of given) {
    if (!KINDS.includes(kind))
      throw new UsageError(`A selector has no "${kind}". There are: ${KINDS.join(', ')}.`);
    if (kind !== 'custom' && typeof value !== 'string') {
      throw new UsageError(`A selector's ${kind} must be a string, but got ${quote(value)}.`);
    }
    if ((kind === 'xpath' || kind === 'custom') && given.length > 1) {
      throw new UsageError(`A selector's ${kind} must stand alone, but got ${quote(selector)}.`);
    }
  }
  return SHARED_KINDS.flatMap((kind) => {
    const value = selector[kind];
    return value === undefined ? [] : [{ kind, value }];
  });
}
