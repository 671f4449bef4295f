import { now } from '../../clock.ts';
import type { Point, Screen } from '../platform.ts';
import { dispatch } from './events.ts';
import { elementOf, shadowNodeOf } from './fibers.ts';
import { globals } from './internals.ts';
import { FabricView, root, viewOf } from './view.ts';

function rootView(): FabricView {
  if (!root.current) throw new Error("Insitu's stage is no longer on the screen.");
  return viewOf(root.current);
}

/** A Modal is a window of its own, and the last one takes all touches. */
function frontWindow(view = rootView(), front = view): FabricView {
  const { children } = view;
  return children.reduce(
    (found, child) => frontWindow(child, found),
    view.floats ? (children[0] ?? front) : front,
  );
}

function relativeTo({ frame }: FabricView, { x, y }: Point): Point {
  return { x: x - frame.x, y: y - frame.y };
}

export const screen: Screen = {
  get frame() {
    return rootView().frame;
  },

  roots: () => [rootView()],

  viewAt(point) {
    const window = frontWindow();
    const { x, y } = relativeTo(window, point);
    let hit: FabricView | undefined;
    globals.nativeFabricUIManager?.findNodeAtPoint(shadowNodeOf(window.element), x, y, (fiber) => {
      const element = elementOf(fiber);
      hit = element && viewOf(element);
    });
    return hit;
  },

  touch(view, point) {
    if (!(view instanceof FabricView)) throw new TypeError('That is not a view of this app.');
    const page = relativeTo(frontWindow(), point);
    const location = relativeTo(view, point);

    const send = (type: string): void => {
      const touch = {
        identifier: 0,
        target: view.element.__nativeTag,
        pageX: page.x,
        pageY: page.y,
        locationX: location.x,
        locationY: location.y,
        timestamp: now(),
      };
      dispatch(view.element, type, {
        ...touch,
        changedTouches: [touch],
        touches: type === 'topTouchEnd' ? [] : [touch],
      });
    };

    send('topTouchStart');
    return { lift: () => send('topTouchEnd') };
  },
};
