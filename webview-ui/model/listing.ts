// Which changes are listed, and in what order.
import type { Change } from '../../extension/common/review.ts';

export interface Filter {
  text: string;
  /** None stands for all. */
  kinds: Change['kind'][];
}

export const NO_FILTER: Filter = { text: '', kinds: [] };

const collator = new Intl.Collator('en', { numeric: true });

/** It ignores state and time, so that no row moves when it is decided or found again. */
export function inListOrder(a: Change, b: Change): number {
  return (
    collator.compare(a.file, b.file) ||
    Number(a.file > b.file) - Number(a.file < b.file) ||
    (a.line ?? Number.MAX_SAFE_INTEGER) - (b.line ?? Number.MAX_SAFE_INTEGER) ||
    collator.compare(a.name, b.name) ||
    collator.compare(a.target, b.target) ||
    collator.compare(a.variant ?? '', b.variant ?? '') ||
    collator.compare(a.id, b.id)
  );
}

export function applyFilter(changes: Change[], { text, kinds }: Filter): Change[] {
  const words = text.toLowerCase().split(/\s+/);
  return changes.filter(({ kind, state, file, name, target, variant, test }) => {
    const said = [file, name, target, variant, state, ...(test?.titles ?? [])].join(' ').toLowerCase();
    return (kinds.length === 0 || kinds.includes(kind)) && words.every((word) => said.includes(word));
  });
}

export function isPending({ state }: Change): boolean {
  return state === 'pending';
}

/** The first that waits below `from`, or else from the top. `from` need not be in the list. */
export function nextPending(changes: Change[], from?: Change): Change | undefined {
  const waiting = changes.filter((each) => isPending(each) && each.id !== from?.id);
  return waiting.find((each) => from && inListOrder(each, from) > 0) ?? waiting[0];
}
