// Accept, reject and undo: what each would act on, and what follows the host's answer.
import type { Change, Decision, DecisionOutcome } from '../../extension/common/review.ts';
import { isPending, nextPending } from './listing.ts';
import type { Review } from './review.ts';
import { count, describe } from './wording.ts';

const ANSWER_MS = 60_000;
const BATCHES_KEPT = 10;
const DONE = { accept: 'Accepted', reject: 'Rejected', undo: 'Reopened' };

interface Request {
  action: Decision['action'];
  changes: Change[];
}

export class Verdicts {
  /** Baselines that are not what they were, which the person may overwrite all the same. */
  conflict: (Request & { messages: string[] }) | undefined;
  failures: string[] = [];
  private readonly review: Review;
  private readonly drawn = new Set<string>();
  private open: (Request & { number: number; timer: number }) | undefined;
  // An answer to the page before a reload must not pass for one to this page.
  private lastNumber = Date.now();

  constructor(review: Review) {
    this.review = review;
  }

  get canAccept(): boolean {
    const { shown, fate } = this.review;
    if (!shown || fate !== 'current' || shown.state === 'accepted' || shown.kind === 'unstable') return false;
    return !shown.actual || this.drawn.has(shown.actual.hash);
  }

  get canReject(): boolean {
    return this.review.fate === 'current' && this.review.shown?.state === 'pending';
  }

  /** What Accept all takes. It deletes nothing, and leaves out what has replaced the picture on the screen. */
  get acceptable(): Change[] {
    const { listed, shown } = this.review;
    return listed
      .filter((each) => isPending(each) && (each.kind === 'changed' || each.kind === 'new'))
      .filter(({ id, revision }) => id !== shown?.id || revision === shown.revision);
  }

  /** The latest decision, wherever it was made. */
  get undoable(): Change[] {
    const decided = this.review.all.filter((each) => !isPending(each));
    const latest = decided.toSorted((a, b) => a.time - b.time).at(-1);
    if (!latest) return [];
    const batch = new Set(this.review.memory.batches.find((ids) => ids.includes(latest.id)) ?? [latest.id]);
    return decided.filter(({ id }) => batch.has(id));
  }

  /** A picture cannot be accepted before it is on the screen. */
  markDrawn(hash: string): void {
    this.drawn.add(hash);
    this.review.onChange?.();
  }

  accept(): void {
    if (this.review.shown && this.canAccept) this.send({ action: 'accept', changes: [this.review.shown] });
  }

  reject(): void {
    if (this.review.shown && this.canReject) this.send({ action: 'reject', changes: [this.review.shown] });
  }

  acceptAll(): void {
    this.send({ action: 'accept', changes: this.acceptable });
  }

  undo(changes = this.undoable): void {
    this.send({ action: 'undo', changes });
  }

  resolveConflict({ force }: { force: boolean }): void {
    const { conflict } = this;
    this.conflict = undefined;
    if (conflict && force) this.send(conflict, true);
    this.review.onChange?.();
  }

  dismissFailures(): void {
    this.failures = [];
    this.review.onChange?.();
  }

  settle(number: number, outcomes: DecisionOutcome[]): void {
    if (this.open?.number !== number) return;
    const { action, changes, timer } = this.open;
    clearTimeout(timer);
    this.open = undefined;

    const done: Change[] = [];
    const conflict = { action, changes: [] as Change[], messages: [] as string[] };
    const outcomeById = new Map(outcomes.map((outcome) => [outcome.id, outcome]));
    for (const change of changes) {
      const outcome = outcomeById.get(change.id);
      if (outcome?.status === 'done') done.push(change);
      else if (outcome?.status === 'conflict' && outcome.what === 'baseline') {
        conflict.changes.push(change);
        conflict.messages.push(outcome.message);
      } else this.failures.push(`${change.name}: ${outcome?.message ?? 'No answer came. Try again.'}`);
    }
    if (conflict.changes.length > 0) this.conflict = conflict;
    if (done.length > 0) this.moveOn({ action, changes: done });
    this.review.onChange?.();
  }

  private send({ action, changes }: Request, force = false): void {
    const { host } = this.review;
    if (this.open || changes.length === 0 || host.setup.host === 'report') return;
    const number = (this.lastNumber += 1);
    this.open = { action, changes, number, timer: setTimeout(() => this.settle(number, []), ANSWER_MS) };
    this.dismissFailures();
    const decision = { action, force, changes: changes.map(({ id, revision }) => ({ id, revision })) };
    host.send({ type: 'decide', request: number, decision });
  }

  private moveOn({ action, changes }: Request): void {
    const { review } = this;
    const ids = changes.map(({ id }) => id);
    const batches = review.memory.batches.map((batch) => batch.filter((id) => !ids.includes(id)));
    if (action === 'accept') batches.push(ids);
    review.remember({ batches: batches.filter(({ length }) => length > 1).slice(-BATCHES_KEPT) });

    const { shown } = review;
    const wasShown = shown !== undefined && ids.includes(shown.id);
    if (action === 'undo' && !wasShown) review.select(review.get(ids[0]));
    else if (action !== 'undo' && wasShown) review.select(nextPending(review.listed, shown));

    const what = changes.length === 1 ? changes[0]?.name : count(changes.length, 'picture');
    const left = review.all.filter(isPending).length;
    const next = review.shown && review.shown !== shown ? ` Now showing ${describe(review.shown)}.` : '';
    review.announce(`${DONE[action]} ${what ?? ''}. ${left} left to review.${next}`);
  }
}
