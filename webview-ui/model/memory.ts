// What the page remembers across a reload.
import type { Change } from '../../extension/common/review.ts';
import { NO_FILTER, type Filter } from './listing.ts';

export const VIEWS = ['Side by side', 'Slider', 'Onion skin', 'Diff', 'Blink'] as const;
export type View = (typeof VIEWS)[number];

export interface Memory {
  selected?: string;
  view: View;
  filter: Filter;
  hasOutlines: boolean;
  /** Speech input can set off shortcuts of one key by accident. */
  hasShortcuts: boolean;
  /** The ids of each Accept all, which are undone together. */
  batches: Change['id'][][];
}

const FRESH: Memory = {
  view: 'Side by side',
  filter: NO_FILTER,
  hasOutlines: true,
  hasShortcuts: true,
  batches: [],
};

/** Another version of the page may have written it. */
export function recall(stored: unknown): Memory {
  const memory = { ...FRESH, ...(stored as Partial<Memory> | null) };
  return VIEWS.includes(memory.view) ? memory : FRESH;
}
