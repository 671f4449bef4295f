// Native code does the scrolling, and never sees our touches. So we ask it to, and tell the app of the drag ourselves.
import { now } from '../clock.ts';
import { busyWith } from '../idle/busy.ts';
import type { Scroller, View } from '../platform/screen.ts';
import type { Direction } from '../types/elements.ts';
import { describeView } from './explain.ts';
import type { Query } from './query.ts';
import { reach } from './reach.ts';
import { Unmet, type Step } from './step.ts';
import { allViews, wrapperProp } from './views.ts';

/** Offsets are rounded to pixels. */
const TOLERANCE = 1;
/** A list that snaps may spring back to where it was. */
const LONGEST_WAIT_FOR_MOVE = 1_000;

const DIRECTIONS: Record<string, { horizontal: boolean; sign: number } | undefined> = {
  up: { horizontal: false, sign: -1 },
  top: { horizontal: false, sign: -1 },
  down: { horizontal: false, sign: 1 },
  bottom: { horizontal: false, sign: 1 },
  left: { horizontal: true, sign: -1 },
  right: { horizontal: true, sign: 1 },
};

export function axisOf(direction: Direction): { horizontal: boolean; sign: number } {
  const axis = DIRECTIONS[direction];
  if (!axis)
    throw new TypeError(
      `'${direction}' is not a direction. Use one of ${Object.keys(DIRECTIONS).join(', ')}.`,
    );
  return axis;
}

export function scrollsAlong(view: View, direction: Direction): boolean {
  return (
    view.scroller?.horizontal === axisOf(direction).horizontal && wrapperProp(view, 'scrollEnabled') !== false
  );
}

/** A list, as it is moved one way. */
export class Scrolling {
  private readonly step: Step;
  private readonly scroller: Scroller;
  private readonly sign: number;

  /** Waits until the list that the query finds, or the first inside that, can be touched. */
  static async reach(step: Step, query: Query, direction: Direction): Promise<Scrolling> {
    const within = (view: View): View | Unmet =>
      allViews([view]).find((each) => scrollsAlong(each, direction)) ??
      new Unmet(
        () =>
          `${describeView(view)} does not scroll ${axisOf(direction).horizontal ? 'sideways' : 'up and down'}.`,
      );
    return reach(step, query, { within }, ({ target }) => new Scrolling(step, target, direction));
  }

  constructor(step: Step, view: View, direction: Direction) {
    if (!view.scroller) throw step.error('lost its ScrollView.');
    this.step = step;
    this.scroller = view.scroller;
    // Directions are as a person sees them, and an inverted list is drawn upside down.
    this.sign = axisOf(direction).sign * (wrapperProp(view, 'inverted') === true ? -1 : 1);
  }

  /** How far the list can still go. */
  get room(): number {
    const { offset, range } = this.scroller;
    const room = this.sign > 0 ? range.max - offset : offset - range.min;
    return room > TOLERANCE ? room : 0;
  }

  /** False if the list was at its end already. A long list renders as it goes, so this takes as many moves as it needs. */
  async by(distance: number): Promise<boolean> {
    const { scroller, step } = this;
    if (this.room === 0) return false;
    scroller.announce('start');
    for (let left = distance, moves = 0; left > TOLERANCE && this.room > 0; moves += 1) {
      const moved = await this.move(Math.min(left, this.room));
      if (moved === 0 && moves === 0)
        throw step.error('failed: the list did not move. If it snaps, scroll by a whole step.');
      if (moved === 0) break;
      left -= moved;
      if (left > TOLERANCE) await this.roomOrIdle();
    }
    scroller.announce('end');
    await step.settle();
    return true;
  }

  rest(): void {
    this.scroller.announce('rest');
  }

  /** Resolves to how far the list really went. */
  private async move(distance: number): Promise<number> {
    const { scroller } = this;
    const [from, startedAt] = [scroller.offset, now()];
    await this.step.until(() => {
      // Asked again each time: Android runs a command before it mounts the rows that make room for it.
      if (scroller.offset === from) scroller.scrollTo(from + this.sign * distance);
      return (
        scroller.offset !== from ||
        now() - startedAt > LONGEST_WAIT_FOR_MOVE ||
        new Unmet(() => 'the list did not move.')
      );
    });
    return Math.abs(scroller.offset - from);
  }

  private async roomOrIdle(): Promise<void> {
    await this.step.until(
      () => this.room > 0 || busyWith().length === 0 || new Unmet(() => 'the list is still loading.'),
    );
    if (this.room === 0) await this.step.idle();
  }
}
