import { whileTouching } from '../idle/timers.ts';
import { platform } from '../platform/platform.ts';
import type { View } from '../platform/screen.ts';
import type { Direction, InputOptions, Point, Rect } from '../types/elements.ts';
import type { Query } from './query.ts';
import { reach, type Reach } from './reach.ts';
import { Scrolling, axisOf, scrollsAlong } from './scrolling.ts';
import type { Step } from './step.ts';
import { hold, isReal, putDown, sendReal, touchTime } from './touches.ts';
import { lineage, wrapperProp } from './views.ts';

const FRAME_MS = 16;
const OPPOSITES = {
  up: 'down',
  top: 'down',
  down: 'up',
  bottom: 'up',
  left: 'right',
  right: 'left',
} as const;
const MOVES = { fast: 8, slow: 40 };
/** The finger starts this share of the view in from the edge that it moves away from. */
const EDGE = 0.1;

interface Swipe extends InputOptions {
  direction: Direction;
  speed: 'fast' | 'slow';
  /** The distance, as a share of the screen. */
  share: number;
  /** Shares of the view. */
  start: Partial<Point>;
}

export async function swipe(step: Step, query: Query, gesture: Swipe): Promise<void> {
  const { screen } = platform();
  const { horizontal, sign } = axisOf(gesture.direction);
  const moves = MOVES[gesture.speed];
  const found = await reach(
    step,
    query,
    { pointOn: (_, visible) => startOf(gesture, visible) },
    (each) => each,
  );

  const axis = horizontal ? 'x' : 'y';
  const size = horizontal ? screen.frame.width : screen.frame.height;
  const end = Math.min(
    Math.max(found.point[axis] + sign * gesture.share * size, screen.frame[axis] + 1),
    screen.frame[axis] + size - 1,
  );
  const at = (progress: number): Point => ({
    ...found.point,
    [axis]: found.point[axis] + (end - found.point[axis]) * progress,
  });

  if (isReal(gesture)) {
    return sendReal(step, {
      kind: 'drag',
      from: screen.toDevice(at(0)),
      to: screen.toDevice(at(1)),
      duration: moves * FRAME_MS,
    });
  }

  const list = listThatTakes(found, gesture.direction);
  if (list) {
    // The content follows the finger, so the list scrolls the other way.
    const scrolling = new Scrolling(step, list, OPPOSITES[gesture.direction]);
    const hasRefresh = [list, list.parent].some((each) => each && wrapperProp(each, 'refreshControl'));
    if (hasRefresh && sign > 0 && scrolling.room === 0) {
      throw step.error(
        "cannot pull to refresh, which is native code's gesture. On Android, add { input: 'native' }.",
      );
    }
    const page = horizontal ? list.frame.width : list.frame.height;
    if (
      await scrolling.by(
        wrapperProp(list, 'pagingEnabled') === true ? page : Math.abs(end - found.point[axis]),
      )
    )
      scrolling.rest();
    return step.settle();
  }

  const finger = putDown(found);
  await hold(step, finger, async () => {
    for (let move = 1; move <= moves; move += 1) {
      whileTouching(() => finger.moveTo(at(move / moves), touchTime(FRAME_MS)));
      await step.settle();
    }
  });
}

function startOf({ direction, start }: Swipe, { x, y, width, height }: Rect): Point {
  const { horizontal, sign } = axisOf(direction);
  const behind = sign > 0 ? EDGE : 1 - EDGE;
  // The edge itself is outside the view.
  const inside = (share: number): number => Math.min(Math.max(share, 0.01), 0.99);
  return {
    x: x + width * inside(start.x ?? (horizontal ? behind : 0.5)),
    y: y + height * inside(start.y ?? (horizontal ? 0.5 : behind)),
  };
}

/** The list that would scroll, unless a PanResponder under the finger comes first. */
function listThatTakes({ target, view }: Reach, direction: Direction): View | undefined {
  if (scrollsAlong(target, direction)) return target;
  const takesDrags = (each: View): boolean => wrapperProp(each, 'onMoveShouldSetResponder') !== undefined;
  const taker = lineage(view).find((each) => scrollsAlong(each, direction) || takesDrags(each));
  return taker && scrollsAlong(taker, direction) ? taker : undefined;
}
