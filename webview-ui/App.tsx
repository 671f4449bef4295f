import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Detail } from './compare/Detail.tsx';
import { ConflictDialog, RunDialog, ShortcutsDialog } from './Dialogs.tsx';
import { ChangeList } from './list/ChangeList.tsx';
import { Filters } from './list/Filters.tsx';
import type { Review } from './model/review.ts';
import { NothingShown } from './NothingShown.tsx';
import { Button } from './parts/Button.tsx';
import { useShortcuts } from './parts/hooks.ts';
import { Notice } from './parts/Notice.tsx';
import { TopBar } from './TopBar.tsx';

export function App({ review }: { review: Review }): JSX.Element {
  const [, redraw] = useState({});
  review.onChange = () => redraw({});
  const [dialog, setDialog] = useState<'shortcuts' | 'run'>();
  // In a narrow pane the list is a rail of thumbnails until it is opened.
  const [isListOpen, setListOpen] = useState(false);
  const main = useRef<HTMLElement>(null);
  const { verdicts, shown, summary, trouble, announcement, memory } = review;

  const step = (rows: number): void => {
    review.step(rows);
    review.announceShown();
  };
  useShortcuts({ J: () => step(1), K: () => step(-1) }, { isOn: memory.hasShortcuts, repeats: true });
  useShortcuts(
    {
      A: () => verdicts.accept(),
      R: () => verdicts.reject(),
      U: () => verdicts.undo(),
      'Shift+A': () => verdicts.acceptAll(),
      S: () => review.goToSource(),
      '?': () => setDialog('shortcuts'),
      '/': () => {
        setListOpen(true);
        requestAnimationFrame(() => document.querySelector<HTMLElement>('[type=search]')?.focus());
      },
    },
    { isOn: memory.hasShortcuts, repeats: false },
  );

  // A control that goes with its picture must not take the keyboard's place in the page along.
  const focused = document.activeElement;
  useLayoutEffect(() => {
    if (focused?.isConnected === false && document.activeElement === document.body && document.hasFocus())
      main.current?.focus();
  });

  return (
    <div class="app" data-list={isListOpen ? 'open' : 'closed'}>
      <TopBar
        review={review}
        isListOpen={isListOpen}
        onToggleList={() => setListOpen(!isListOpen)}
        onDialog={setDialog}
      />
      {review.all.length > 0 && (
        <nav class="sidebar" aria-label="Changes">
          <Filters review={review} />
          <ChangeList review={review} onChoose={() => setListOpen(false)} />
        </nav>
      )}
      <main ref={main} tabIndex={-1} onPointerDown={() => setListOpen(false)}>
        {trouble && <Notice tone="error">{trouble}</Notice>}
        {verdicts.failures.length > 0 && (
          <Notice tone="error" action={<Button label="Dismiss" onPress={() => verdicts.dismissFailures()} />}>
            {verdicts.failures.slice(0, 3).map((failure) => (
              <p>{failure}</p>
            ))}
            {verdicts.failures.length > 3 && <p>And {verdicts.failures.length - 3} more.</p>}
          </Notice>
        )}
        {shown && <Detail review={review} change={shown} />}
        {!shown && review.isLoaded && <NothingShown review={review} onShowRun={() => setDialog('run')} />}
      </main>
      <div class="unseen" role="status">
        <span key={announcement.number}>{announcement.text}</span>
      </div>
      {verdicts.conflict && <ConflictDialog verdicts={verdicts} conflict={verdicts.conflict} />}
      {dialog === 'shortcuts' && <ShortcutsDialog review={review} onClose={() => setDialog(undefined)} />}
      {dialog === 'run' && summary && <RunDialog summary={summary} onClose={() => setDialog(undefined)} />}
    </div>
  );
}
