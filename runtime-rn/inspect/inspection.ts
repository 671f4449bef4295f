// Answers the editor's questions about the screen, while no test is acting on it.
import { startTimer, stopTimer } from '../clock.ts';
import { send } from '../connection.ts';
import { isPresent } from '../elements/views.ts';
import { platform } from '../platform/platform.ts';
import type { View } from '../platform/screen.ts';
import type { Inspected, Question } from '../protocol.ts';
import { settle } from '../stage/Stage.tsx';
import { bestLocator, meantBy } from './bestLocator.ts';
import { queryFrom } from './written.ts';

/** Nothing tells us when a person scrolls a marked view. */
const FOLLOW_MS = 200;

let isAllowed = false;
/** Takes the answer to the last question off the screen. */
let withdraw: (() => void) | undefined;
let lastAsked = 0;

/** Returns the function that ends it. */
export function allowInspection(): () => void {
  isAllowed = true;
  return () => {
    isAllowed = false;
    clear();
  };
}

export function answerQuestion(id: number, question: Question): void {
  clear();
  const reply = (answer: Inspected): void => send({ type: 'inspected', id, answer });
  if (!isAllowed) return reply({ outcome: 'no-screen' });
  (question.kind === 'pick' ? pick() : highlight(question)).then(reply, (error: unknown) =>
    reply({ outcome: 'failed', reason: error instanceof Error ? error.message : String(error) }),
  );
}

function clear(): void {
  lastAsked += 1;
  withdraw?.();
  withdraw = undefined;
}

/** Our overlay is made of views too, and must not be found. False if another question has come meanwhile. */
async function overlayGone(): Promise<boolean> {
  const asked = lastAsked;
  await settle();
  return asked === lastAsked;
}

async function highlight({ locator }: Extract<Question, { kind: 'highlight' }>): Promise<Inspected> {
  if (!locator || !(await overlayGone())) return { outcome: 'withdrawn' };
  const views = queryFrom(locator).findAll();
  mark(views);
  return { outcome: 'found', count: views.length };
}

async function pick(): Promise<Inspected> {
  const { overlay, screen } = platform();
  const point = await new Promise<{ x: number; y: number } | undefined>((resolve) => {
    const remove = overlay.catchTap(resolve);
    withdraw = () => {
      remove();
      resolve(undefined);
    };
  });
  if (!point) return { outcome: 'withdrawn' };
  clear();
  if (!(await overlayGone())) return { outcome: 'withdrawn' };
  const hit = screen.viewAt(point);
  const view = hit && meantBy(hit);
  if (!view) throw new Error('Nothing there has a testID, a role, a label or text. Give the view a testID.');
  return { outcome: 'picked', locator: bestLocator(view) };
}

function mark(views: View[]): void {
  const { overlay, camera } = platform();
  let timer: ReturnType<typeof startTimer> | undefined;
  let remove: (() => void) | undefined;
  let drawn = '[]';
  const follow = (): void => {
    const frames = views
      .filter((view) => view.parent && isPresent(view) && !camera.isBehindModal(view))
      .map(({ frame }) => frame);
    if (JSON.stringify(frames) !== drawn) {
      drawn = JSON.stringify(frames);
      remove?.();
      remove = overlay.mark(frames);
    }
    timer = startTimer(follow, FOLLOW_MS);
  };
  if (views.length > 0) follow();
  withdraw = () => {
    stopTimer(timer);
    remove?.();
  };
}
