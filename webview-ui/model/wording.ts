import type { Change, Picture } from '../../extension/common/review.ts';

export const KIND_NAMES: Record<Change['kind'], string> = {
  changed: 'Changed',
  new: 'New',
  unstable: 'Unstable',
  stale: 'Stale',
};

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
}

/** Never rounds a change to nothing, or a part to the whole. */
export function percent(share: number): string {
  if (share > 0 && share < 0.0001) return '<0.01%';
  if (share > 0.99 && share < 1) return '>99%';
  return `${Number((share * 100).toFixed(share < 0.01 ? 2 : share < 0.1 ? 1 : 0))}%`;
}

export function sizeOf({ width, height }: Picture): string {
  return `${width} × ${height}`;
}

/** The test's titles, unless the picture's name says the same. */
export function testTitleOf({ test, name, variant }: Change): string {
  const titles = test?.titles ?? [];
  if (titles.join(' ') === (variant === undefined ? name : `${name} (${variant})`)) return '';
  return (titles.at(-1) === name ? titles.slice(0, -1) : titles).join(' › ');
}

/** All that a row shows, for a screen reader. It keeps the row's order, so that speech input can name the row. */
export function describe(change: Change): string {
  const { name, kind, state, share, target, variant } = change;
  const amount = kind === 'changed' && share !== undefined ? `${percent(share)} ` : '';
  return [name, target, variant, testTitleOf(change), state !== 'pending' && state, amount + kind]
    .filter(Boolean)
    .join(', ');
}
