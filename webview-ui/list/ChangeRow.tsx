import type { JSX } from 'preact';
import type { Change } from '../../extension/common/review.ts';
import { pictureUrl } from '../hosts/host.ts';
import type { Review } from '../model/review.ts';
import { describe, KIND_NAMES, percent, testTitleOf } from '../model/wording.ts';
import { Icon } from '../parts/Icon.tsx';
import { ROW_HEIGHT, type Row } from './layout.ts';

interface ChangeRowProps {
  review: Review;
  row: Row;
  /** In its group. */
  top: number;
  onChoose: () => void;
}

export function rowId({ id }: Change): string {
  return `change-${id}`;
}

export function ChangeRow({ review, row, top, onChoose }: ChangeRowProps): JSX.Element {
  const { change, position } = row;
  const { name, kind, state, share, target, variant } = change;
  const thumbnail = change.thumbnail ?? change.actual ?? change.frames?.at(-1) ?? change.expected;
  const amount = kind === 'changed' && share !== undefined ? percent(share) : KIND_NAMES[kind];
  return (
    <div
      id={rowId(change)}
      class="row"
      role="option"
      aria-label={describe(change)}
      aria-selected={change.id === review.shown?.id}
      aria-posinset={position}
      aria-setsize={review.listed.length}
      title={describe(change)}
      data-kind={kind}
      data-state={state}
      style={{ top: `${top}px`, height: `${ROW_HEIGHT}px` }}
      onClick={() => {
        review.select(change);
        onChoose();
      }}
    >
      <span class="thumbnail">
        {thumbnail && <img src={pictureUrl(review.host, thumbnail)} alt="" decoding="async" />}
        <span class="mark">
          <Icon name={state === 'pending' ? kind : state === 'accepted' ? 'check' : 'cross'} />
        </span>
      </span>
      <span class="about">
        <span class="name">{name}</span>{' '}
        <span class="where">{[target, variant, testTitleOf(change)].filter(Boolean).join(' · ')}</span>{' '}
        <span class="amount">
          {state === 'pending' ? amount : state === 'accepted' ? 'Accepted' : 'Rejected'}
        </span>
      </span>
    </div>
  );
}
