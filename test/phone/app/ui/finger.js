import { windowOf } from '../common/display.js';
import { uptime } from '../common/frames.js';
import { clipsChildren, contains, invert, mapPoint, withHitSlop } from '../common/geometry.js';
import { glyphsOf, placeWindow } from './placement.js';

const TOUCH_SLOP = 8;

/** TouchTargetHelper.kt. Unlike the shadow tree's hit test, this honours hitSlop and native animations. */
function hitPath(placed, point) {
  const { props, matrix, bounds, children } = placed;
  const { pointerEvents = 'auto' } = props;
  const isInside = contains(withHitSlop(bounds, props.hitSlop), mapPoint(invert(matrix), point));
  if (pointerEvents === 'none' || (!isInside && clipsChildren(props))) return undefined;
  for (const child of pointerEvents === 'box-only' ? [] : children.toReversed()) {
    const path = hitPath(child, point);
    if (path) return [...path, placed];
  }
  return isInside && pointerEvents !== 'box-none' ? [placed] : undefined;
}

/** One real touch, from going down to lifting. Points are the screen's. */
export class Finger {
  #screen;
  #path;
  #start;
  #target;
  #drag;

  constructor(screen, point) {
    const window = screen.windows().at(-1);
    this.#screen = screen;
    this.#start = point;
    this.#path = (window && hitPath(placeWindow(screen, window), point)) ?? [];
    if (this.#path.length === 0) return;
    // A touch on nested text goes to the span under it.
    const [hit] = this.#path;
    const span = glyphsOf(hit, screen.display).find(({ rect }) =>
      contains(rect, mapPoint(invert(hit.matrix), point)),
    );
    this.#target = { tag: span?.run.tag ?? hit.view.tag };
    this.#send('topTouchStart', point);
  }

  move(point) {
    this.#drag ??= this.#startDrag(point);
    if (!this.#drag) return this.#send('topTouchMove', point);
    const { control, from, distanceTo } = this.#drag;
    control.moveTo({ ...from, [control.axis]: from[control.axis] - distanceTo(point) });
  }

  lift(point) {
    if (this.#drag) return this.#drag.control.emit('topScrollEndDrag');
    this.#send('topTouchEnd', point);
    if (Math.hypot(point.x - this.#start.x, point.y - this.#start.y) <= TOUCH_SLOP)
      this.#path[0]?.view.control?.tap?.();
  }

  cancel(point) {
    if (!this.#drag) this.#send('topTouchCancel', point);
  }

  // A scroll view takes the gesture from JavaScript once the finger has moved along its axis.
  #startDrag(point) {
    if (this.#screen.blocksNativeGestures) return undefined;
    for (const { view, props, matrix } of this.#path) {
      const { control } = view;
      if (!control?.offset || props.scrollEnabled === false) continue;
      const along = (at) => mapPoint(invert(matrix), at)[control.axis];
      const distanceTo = (at) => along(at) - along(this.#start);
      if (Math.abs(distanceTo(point)) <= TOUCH_SLOP) continue;
      this.#send('topTouchCancel', point);
      control.emit('topScrollBeginDrag');
      return { control, from: control.offset, distanceTo };
    }
    return undefined;
  }

  #send(type, point) {
    if (!this.#target) return;
    const location = mapPoint(invert(this.#path[0].matrix), point);
    const touch = {
      identifier: 0,
      target: this.#target.tag,
      pageX: point.x,
      pageY: point.y - windowOf(this.#screen.display).top,
      locationX: location.x,
      locationY: location.y,
      timestamp: uptime(),
    };
    const touches = type === 'topTouchStart' || type === 'topTouchMove' ? [touch] : [];
    const priority = type === 'topTouchMove' ? 'Continuous' : 'Discrete';
    this.#screen.emit(this.#target, type, { ...touch, touches, changedTouches: [touch] }, priority);
  }
}
