// The selected change: what it is, the verdict, and its pictures.
import type { JSX } from 'preact';
import type { Change } from '../../extension/common/review.ts';
import { nextPending } from '../model/listing.ts';
import type { Review } from '../model/review.ts';
import { KIND_NAMES, testTitleOf } from '../model/wording.ts';
import { Button } from '../parts/Button.tsx';
import { Notice } from '../parts/Notice.tsx';
import { Comparison } from './Comparison.tsx';

const MEANINGS: Record<Change['kind'], string> = {
  changed: '',
  new: 'There is no baseline yet. Accepting makes this picture the baseline.',
  unstable: 'The screen never came to rest, so there is nothing to accept. Mask or stop what moves.',
  stale: 'No test asks for this baseline any more. Accepting deletes it.',
};

interface DetailProps {
  review: Review;
  change: Change;
}

export function Detail({ review, change }: DetailProps): JSX.Element {
  const { name, kind, file, line, target, variant } = change;
  const place = kind === 'stale' ? change.baseline : file + (line === undefined ? '' : `:${line}`);
  const where = [testTitleOf(change), place].filter(Boolean).join(' · ');
  return (
    <>
      <div class="heading">
        <div class="titles">
          <div class="title">
            <h2 title={name}>{name}</h2>
            <span class="tag" data-kind={kind}>
              {KIND_NAMES[kind]}
            </span>
            <span class="tag">{target}</span>
            {variant !== undefined && <span class="tag">{variant}</span>}
          </div>
          <p class="muted" title={`${where}\nBaseline: ${change.baseline}`}>
            {where}
          </p>
        </div>
        <Actions review={review} change={change} />
      </div>
      <Comparison review={review} change={change}>
        <Situation review={review} change={change} />
      </Comparison>
    </>
  );
}

function Actions({ review, change }: DetailProps): JSX.Element {
  const { verdicts } = review;
  const { host } = review.host.setup;
  if (host === 'report') {
    return (
      <p class="muted how">
        Read-only. To accept, run this in your project:
        <br />
        <code>npx insitu review &lt;this folder&gt;</code>
      </p>
    );
  }
  return (
    <div class="actions">
      {host === 'editor' && (
        <Button
          look="shrinking"
          icon="source"
          label="Go to source"
          shortcut="S"
          isEnabled={review.fate !== 'gone'}
          onPress={() => review.goToSource()}
        />
      )}
      <Button
        icon="cross"
        label="Reject"
        hint="Leave the baseline as it is"
        shortcut="R"
        isOnce
        isEnabled={verdicts.canReject}
        onPress={() => verdicts.reject()}
      />
      <Button
        look="primary"
        icon={change.kind === 'stale' ? 'stale' : 'check'}
        label="Accept"
        hint={change.kind === 'stale' ? 'Delete the baseline' : 'Make this picture the baseline'}
        shortcut="A"
        isOnce
        isEnabled={verdicts.canAccept}
        onPress={() => verdicts.accept()}
      />
    </div>
  );
}

function Situation({ review, change }: DetailProps): JSX.Element | null {
  const { kind, state, note } = change;
  if (review.fate === 'replaced') {
    const show = <Button label="Show the new picture" onPress={() => review.select(review.get(change.id))} />;
    return (
      <Notice tone="warning" action={show}>
        A later run has replaced this picture.
      </Notice>
    );
  }
  if (review.fate === 'gone') {
    const next = (
      <Button label="Show the next" onPress={() => review.select(nextPending(review.listed, change))} />
    );
    return (
      <Notice tone="warning" action={next}>
        This picture no longer waits for review.
      </Notice>
    );
  }
  if (state !== 'pending') {
    const canReopen = review.host.setup.host !== 'report';
    const accepted = kind === 'stale' ? 'The baseline is deleted.' : 'This picture is now the baseline.';
    return (
      <Notice
        tone={state}
        action={canReopen && <Button label="Reopen" onPress={() => review.verdicts.undo([change])} />}
      >
        {state === 'accepted' ? `Accepted. ${accepted}` : 'Rejected. The baseline is left as it was.'}
      </Notice>
    );
  }
  const words = [note, MEANINGS[kind]].filter(Boolean).join(' ');
  return words ? <Notice tone="info">{words}</Notice> : null;
}
