import type { ComponentChildren, JSX } from 'preact';
import { isPending, nextPending, NO_FILTER } from './model/listing.ts';
import type { Review } from './model/review.ts';
import { count } from './model/wording.ts';
import { Button } from './parts/Button.tsx';
import { Icon, type IconName } from './parts/Icon.tsx';

export function NothingShown({ review, onShowRun }: { review: Review; onShowRun: () => void }): JSX.Element {
  const { all, listed, isRunning, summary } = review;
  if (all.length === 0 && summary) {
    return (
      <Blank icon={summary.failures.length > 0 ? 'warning' : 'check'} title="No screenshot to review">
        <p>{summary.failures.length > 0 ? 'But the run has failures.' : 'This run left no changes.'}</p>
        <Button label="Show the run" onPress={onShowRun} />
      </Blank>
    );
  }
  if (all.length === 0) {
    return (
      <Blank icon="picture" title="Nothing to review">
        <p>
          {isRunning ? 'Tests are running. ' : ''}When a <code>toMatchScreenshot</code> or a scenario differs
          from its baseline, the picture shows up here.
        </p>
      </Blank>
    );
  }

  const waiting = all.filter(isPending).length;
  if (waiting > 0 || listed.length === 0) {
    const showAll = (): void => {
      review.setFilter(NO_FILTER);
      review.select(nextPending(review.all));
    };
    return (
      <Blank icon="picture" title={listed.length === 0 ? 'No picture matches' : 'These are reviewed'}>
        <p>The filter hides {count(all.length - listed.length, 'picture')}.</p>
        <Button label="Clear the filter" onPress={showAll} />
      </Blank>
    );
  }

  const accepted = all.filter(({ state }) => state === 'accepted').length;
  return (
    <Blank icon="check" title="All reviewed">
      <p>
        {accepted} accepted, {all.length - accepted} rejected.
        {accepted > 0 && ' Commit the baselines with your code.'}
        {isRunning && ' Tests are still running.'}
      </p>
    </Blank>
  );
}

function Blank(props: { icon: IconName; title: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="blank" data-icon={props.icon}>
      <span class="emblem">
        <Icon name={props.icon} />
      </span>
      <h2>{props.title}</h2>
      {props.children}
    </div>
  );
}
