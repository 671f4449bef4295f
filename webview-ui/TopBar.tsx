import type { JSX } from 'preact';
import { isPending } from './model/listing.ts';
import type { Review } from './model/review.ts';
import { count } from './model/wording.ts';
import { Button } from './parts/Button.tsx';

interface TopBarProps {
  review: Review;
  isListOpen: boolean;
  onToggleList: () => void;
  onDialog: (name: 'shortcuts' | 'run') => void;
}

export function TopBar({ review, isListOpen, onToggleList, onDialog }: TopBarProps): JSX.Element {
  const { all, summary, verdicts, isRunning, host } = review;
  const { acceptable, undoable } = verdicts;
  const waiting = all.filter(isPending).length;
  const canDecide = host.setup.host !== 'report';
  const undone = undoable.length === 1 ? undoable[0]?.name : count(undoable.length, 'picture');
  return (
    <header class="top">
      {all.length > 0 && (
        <span class="narrow-only">
          <Button look="icon" icon="list" label="Full list" isPressed={isListOpen} onPress={onToggleList} />
        </span>
      )}
      <h1>Screenshots</h1>
      {all.length > 0 && <span class="tally">{waiting > 0 ? `${waiting} to review` : 'None left'}</span>}
      {all.length > 0 && canDecide && (
        <progress aria-label="Reviewed" max={all.length} value={all.length - waiting} />
      )}
      {isRunning && <span class="running">Running</span>}
      <span class="spring" />
      {summary && (
        <Button
          look="quiet"
          icon={summary.failures.length > 0 ? 'warning' : 'check'}
          label={`${summary.passed} passed, ${summary.failed} failed`}
          hint="Show the run"
          onPress={() => onDialog('run')}
        />
      )}
      {canDecide && all.length > 0 && (
        <>
          <Button
            look="shrinking"
            icon="undo"
            label="Undo"
            hint={undoable.length > 0 ? `Undo the decision on ${undone ?? ''}` : 'Nothing to undo'}
            shortcut="U"
            isEnabled={undoable.length > 0}
            onPress={() => verdicts.undo()}
          />
          <Button
            icon="checkAll"
            label="Accept all"
            hint={`Accept the ${count(acceptable.length, 'changed or new picture')} in the list`}
            shortcut="Shift+A"
            isEnabled={acceptable.length > 0}
            onPress={() => verdicts.acceptAll()}
          />
        </>
      )}
      <Button
        look="icon"
        icon="keyboard"
        label="Keyboard shortcuts"
        shortcut="?"
        onPress={() => onDialog('shortcuts')}
      />
    </header>
  );
}
