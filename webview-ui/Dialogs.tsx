import type { JSX } from 'preact';
import type { RunSummary } from '../extension/common/reviewMessages.ts';
import type { Review } from './model/review.ts';
import type { Verdicts } from './model/verdicts.ts';
import { count } from './model/wording.ts';
import { Button } from './parts/Button.tsx';
import { Dialog } from './parts/Dialog.tsx';

type Shortcuts = [what: string, ...keys: string[]][];

const DECIDING: Shortcuts = [
  ['Accept', 'A'],
  ['Reject', 'R'],
  ['Accept all', 'Shift+A'],
  ['Undo', 'U'],
];
const MOVING: Shortcuts = [
  ['Next or previous picture', 'J', 'K'],
  ['Filter', '/'],
];
const LOOKING: Shortcuts = [
  ['Views', '1', '2', '3', '4', '5'],
  ['Divider, opacity or blink', '[', ']'],
  ['Next or previous region', 'N', 'P'],
  ['Outline the regions', 'O'],
  ['Zoom in or out', '+', '-'],
  ['Fit, or actual size', 'F', '0'],
  ['In the picture: pick a pixel', 'Arrows'],
  ['In the picture: pan', 'Shift+Arrows'],
];

export function ShortcutsDialog({ review, onClose }: { review: Review; onClose: () => void }): JSX.Element {
  const { host } = review.host.setup;
  const source: Shortcuts = host === 'editor' ? [['Go to source', 'S']] : [];
  return (
    <Dialog title="Keyboard shortcuts" onClose={onClose}>
      <div class="shortcuts">
        {[[...(host === 'report' ? [] : DECIDING), ...source, ...MOVING], LOOKING].map((column) => (
          <dl>
            {column.map(([what, ...keys]) => (
              <div>
                <dt>{what}</dt>
                <dd>
                  {keys.map((key) => (
                    <kbd>{key}</kbd>
                  ))}
                </dd>
              </div>
            ))}
          </dl>
        ))}
      </div>
      <div class="choices">
        <label class="spring">
          <input
            type="checkbox"
            checked={review.memory.hasShortcuts}
            onChange={({ currentTarget }) => review.remember({ hasShortcuts: currentTarget.checked })}
          />
          Use single-key shortcuts
        </label>
        <Button label="Close" onPress={onClose} />
      </div>
    </Dialog>
  );
}

export function ConflictDialog(props: {
  verdicts: Verdicts;
  conflict: NonNullable<Verdicts['conflict']>;
}): JSX.Element {
  const { verdicts, conflict } = props;
  const { changes, messages, action } = conflict;
  const cancel = (): void => verdicts.resolveConflict({ force: false });
  const verb = action === 'accept' && changes.every(({ kind }) => kind === 'stale') ? 'Delete' : 'Overwrite';
  return (
    <Dialog
      title={`${verb} ${changes.length === 1 ? 'the baseline' : count(changes.length, 'baseline')}?`}
      onClose={cancel}
    >
      {messages.slice(0, 5).map((message) => (
        <p>{message}</p>
      ))}
      {messages.length > 5 && <p>And {messages.length - 5} more.</p>}
      <p class="muted">
        {action === 'accept' ? 'Undo puts back what is there now.' : 'What is there now will be lost.'}
      </p>
      <div class="choices">
        <Button label="Cancel" onPress={cancel} />
        <Button look="primary" label={verb} onPress={() => verdicts.resolveConflict({ force: true })} />
      </div>
    </Dialog>
  );
}

export function RunDialog({ summary, onClose }: { summary: RunSummary; onClose: () => void }): JSX.Element {
  const { passed, failed, skipped, startTime, failures } = summary;
  return (
    <Dialog title="The run" onClose={onClose}>
      <p class="muted">
        {passed} passed, {failed} failed, {skipped} skipped. Started {new Date(startTime).toLocaleString()}.
      </p>
      {failures.length > 0 && (
        <section class="failures" tabIndex={0} aria-label="Failures">
          {failures.map(({ file, titles, target, message }) => (
            <article>
              <h3>{titles.join(' › ') || (file ?? 'The run')}</h3>
              <p class="muted">{[titles.length > 0 && file, target].filter(Boolean).join(' · ')}</p>
              <pre>{message}</pre>
            </article>
          ))}
        </section>
      )}
      <div class="choices">
        <Button label="Close" onPress={onClose} />
      </div>
    </Dialog>
  );
}
