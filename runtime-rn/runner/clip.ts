// Cuts what a test reports down to what an editor can show.
import { LIMITS } from '../limits.ts';
import type { WireError } from '../protocol.ts';

/** How much of the equal start is kept before the first difference. */
const LEAD = 200;

const leftOut = (count: number): string => `[${count} characters are left out]`;

export function clip(text: string): string {
  return text.length > LIMITS.text
    ? `${text.slice(0, LIMITS.text)}\n${leftOut(text.length - LIMITS.text)}`
    : text;
}

/** Keeps the part around the first difference, wherever that is. */
export function clipDiff({ expected, actual }: NonNullable<WireError['diff']>): WireError['diff'] {
  if (Math.max(expected.length, actual.length) <= LIMITS.text) return { expected, actual };
  let equal = 0;
  while (equal < expected.length && expected.charCodeAt(equal) === actual.charCodeAt(equal)) equal += 1;
  const start = Math.max(0, equal - LEAD);
  const cut = (text: string): string => (start > 0 ? `${leftOut(start)}\n` : '') + clip(text.slice(start));
  return { expected: cut(expected), actual: cut(actual) };
}

export function clipErrors(errors: WireError[]): WireError[] {
  const more = errors.length - LIMITS.errorsOfTest;
  if (more <= 0) return errors;
  const message = `${more} more errors are left out.`;
  // The engine must learn that a file did not load.
  const kept = errors.filter(({ kind }, index) => index < LIMITS.errorsOfTest || kind === 'load');
  return [...kept, { kind: 'error', message, stack: '' }];
}
