// Questions about what is on the screens of the live sessions. None of them starts a session.
import type { Inspected, Question } from '../../../runtime-rn/protocol.ts';
import { withDeadline } from '../../common/deadline.ts';
import { InsituError } from '../../common/errors.ts';
import type { Position } from '../model.ts';
import type { Session } from '../session/session.ts';
import { locatorAt } from './locatorAt.ts';
import { locatorCode } from './locatorCode.ts';

const HIGHLIGHT_MS = 3_000;
const PICK_MS = 600_000;

export interface SourceCursor {
  file: string;
  /** As it is in the editor. */
  text: string;
  position: Position;
}

export interface Matches {
  target: string;
  count: number;
}

/** Marks the views that the locator at the cursor finds, on each screen that holds still. With none, it unmarks. */
export async function highlight(sessions: Session[], cursor: SourceCursor | undefined): Promise<Matches[]> {
  const locator = cursor && locatorAt(cursor.file, cursor.text, cursor.position);
  const answers = sessions.map(async (session) => {
    const answer = await withDeadline(ask(session, { kind: 'highlight', locator }), {
      ms: HIGHLIGHT_MS,
      onTimeout: () => new Error('The app is busy, or stopped in a debugger.'),
    }).catch(() => undefined);
    return answer?.outcome === 'found' ? [{ target: session.target, count: answer.count }] : [];
  });
  return (await Promise.all(answers)).flat();
}

/** Waits for a tap on any screen, and resolves to the code of a locator. With null, a test has taken the screen. */
export async function pick(sessions: Session[], signal: AbortSignal): Promise<string | null> {
  const visible = sessions.filter(({ isVisible }) => isVisible);
  if (visible.length === 0 && sessions.length > 0) {
    throw new InsituError('There is nothing to tap, because the browser is hidden.', {
      fix: 'Choose Show Browser in the Insitu menu, and run a test that renders the element.',
    });
  }
  const answers = visible.map((session) => ask(session, { kind: 'pick' }));
  const answer = await withDeadline(firstWithScreen(answers), {
    ms: PICK_MS,
    signal,
    onTimeout: () => new InsituError(`Nothing was tapped in ${PICK_MS / 60_000} minutes.`),
  }).finally(() => visible.forEach((session) => void ask(session, { kind: 'highlight' })));

  if (answer.outcome === 'picked') return locatorCode(answer.locator);
  if (answer.outcome === 'failed') throw new InsituError(answer.reason);
  if (answer.outcome !== 'no-screen') return null;
  throw new InsituError('There is nothing on the screen to pick.', {
    fix: 'Run a test that renders the element: its last render stays. Or hold one with `await pause()`.',
  });
}

function firstWithScreen(answers: Promise<Inspected>[]): Promise<Inspected> {
  return new Promise((resolve) => {
    for (const each of answers) void each.then((answer) => answer.outcome !== 'no-screen' && resolve(answer));
    void Promise.all(answers).then(() => resolve({ outcome: 'no-screen' }));
  });
}

async function ask({ runningApp }: Session, question: Question): Promise<Inspected> {
  return runningApp?.connection.ask(question) ?? { outcome: 'no-screen' };
}
