// Waits until a view can really take an action, and finds where a finger would land on it.
import { now } from '../clock.ts';
import { isDrawingFrames } from '../idle/timers.ts';
import { platform } from '../platform/platform.ts';
import type { View } from '../platform/screen.ts';
import type { Point, Rect } from '../types/elements.ts';
import { describeView } from './explain.ts';
import type { Query } from './query.ts';
import { Unmet, type Step } from './step.ts';
import { lineage, partOnScreen, wrapperProp } from './views.ts';

/** Two frames. */
const REST_MS = 34;
/** A view that never rests is looping, and must not hold the test up. */
const LONGEST_WAIT_FOR_REST = 1_000;

export interface Reach {
  target: View;
  /** The view that takes the touch: the target, or one inside it. */
  view: View;
  point: Point;
  visible: Rect;
}

export interface ReachOptions {
  /** Where to land. The middle of what is visible by default. */
  pointOn?: (frame: Rect, visible: Rect) => Point;
  /** The view to act on, given the one that matched; or why there is none. */
  within?: (view: View) => View | Unmet;
}

/** `begin` runs in the same breath as the last check, so that nothing can move in between. */
export function reach<T>(
  step: Step,
  query: Query,
  options: ReachOptions,
  begin: (reach: Reach) => T,
): Promise<T> {
  const isAtRest = restWatcher();
  return step.until(
    () => {
      const matched = query.findOne();
      const target = matched instanceof Unmet || !options.within ? matched : options.within(matched);
      if (target instanceof Unmet) return target;
      const visible = partOnScreen(target);
      if (visible instanceof Unmet) return visible;
      if (lineage(target).some((each) => each.state.disabled)) return new Unmet(() => 'it is disabled.');
      if (!isAtRest(target)) return new Unmet(() => 'it is still moving.');

      const point = options.pointOn?.(target.frame, visible) ?? middleOf(visible);
      const view = viewUnderFinger(target, point);
      return view instanceof Unmet ? view : begin({ target, view, point, visible });
    },
    { idle: true },
  );
}

function middleOf({ x, y, width, height }: Rect): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

function viewUnderFinger(target: View, point: Point): View | Unmet {
  const hit = platform().screen.viewAt(point);
  if (hit && lineage(hit).includes(target)) return hit;
  const isAround = hit !== undefined && lineage(target).includes(hit);
  // A hit test may see no further than the paragraph.
  if (isAround && target.inline && hit.kind === 'text') return target;
  // A label that lets touches through to its button.
  const isButton = (view: View): boolean => wrapperProp(view, 'onPress') !== undefined;
  if (isAround && !isButton(target) && lineage(hit).some(isButton)) return hit;
  if (!hit || isAround) return new Unmet(() => 'touches pass through it. Check pointerEvents.');
  const cover = lineage(hit).find((each) => each.testID !== undefined && !lineage(target).includes(each));
  return new Unmet(
    () =>
      `it is covered by ${describeView(hit)}${cover && cover !== hit ? ` in ${describeView(cover)}` : ''}.`,
  );
}

/** Reanimated moves views without a word to JavaScript, so for its views the only sign of rest is staying put. */
function mayMoveUnseen(view: View): boolean {
  const isReanimated = (each: View): boolean =>
    wrapperProp(each, 'entering') !== undefined ||
    each.wrappers.some(({ props }) =>
      [props.style].flat(4).some((style) => (style as { viewDescriptors?: object } | null)?.viewDescriptors),
    );
  return isDrawingFrames() || lineage(view).some(isReanimated);
}

function restWatcher(): (view: View) => boolean {
  let firstLookAt: number | undefined;
  let last: { middle: Point; since: number } | undefined;
  return (view) => {
    if (!mayMoveUnseen(view)) return true;
    firstLookAt ??= now();
    const middle = middleOf(view.frame);
    if (!last || Math.hypot(middle.x - last.middle.x, middle.y - last.middle.y) > 0.5)
      last = { middle, since: now() };
    return now() - last.since >= REST_MS || now() - firstLookAt >= LONGEST_WAIT_FOR_REST;
  };
}
