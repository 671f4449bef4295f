// Geometry on the shadow tree, after LayoutableShadowNode.cpp.
import {
  byPaintOrder,
  clipsChildren,
  contains,
  mapPoint,
  mapRect,
  transformOf,
  union,
  withHitSlop,
} from '../../common/geometry.js';

const NO_OFFSET = { x: 0, y: 0 };
const moved = (rect, x, y) => ({ ...rect, x: rect.x + x, y: rect.y + y });

export const scrollOffset = (view) =>
  view.name === 'ScrollView' ? (view.state.offset ?? view.props.contentOffset ?? NO_OFFSET) : NO_OFFSET;

/** A view's rect within its root, which may be a Modal. Undefined where C++ has EmptyLayoutMetrics. */
export function rectInRoot(view, { includeTransform, ancestor }) {
  if (!view?.isConnected || !view.yoga) return undefined;
  let rect = { ...view.frame, x: 0, y: 0 };
  for (let current = view; ; current = current.parent) {
    if (current.props.display === 'none') return undefined;
    const isTop = current === ancestor || !current.parent || (current !== view && current.component?.isRoot);
    if (isTop) return ancestor && !isAncestor(ancestor, view) ? undefined : rect;
    rect = moved(rect, current.frame.x, current.frame.y);
    if (includeTransform) {
      const offset = current === view ? NO_OFFSET : scrollOffset(current);
      rect = mapRect(transformOf(current.props, current.frame), moved(rect, -offset.x, -offset.y));
      if (current !== view && current.name === 'ScrollView') {
        // ScrollViewShadowNode::getContentOriginOffset adds the translation once more.
        const { x, y } = mapPoint(transformOf(current.props, { x: 0, y: 0, width: 0, height: 0 }), NO_OFFSET);
        rect = moved(rect, x, y);
      }
    }
  }
}

export const isAncestor = (ancestor, view) =>
  view !== undefined && (view === ancestor || isAncestor(ancestor, view.parent));

/** YogaLayoutableShadowNode::getContentBounds, in the view's own coordinates. */
export function contentBounds(view) {
  return view.children
    .filter((child) => child.yoga && child.props.display !== 'none')
    .flatMap((child) => {
      const rect = union(overflowFrame(child), withHitSlop(child.frame, child.props.hitSlop));
      return [rect, mapRect(transformOf(child.props, child.frame), rect)];
    })
    .reduce(union, { x: 0, y: 0, width: 0, height: 0 });
}

function overflowFrame(view) {
  const { frame } = view;
  return clipsChildren(view.props) ? frame : union(frame, moved(contentBounds(view), frame.x, frame.y));
}

/**
 * `point` is in the coordinates of the view's parent. Like the original, this undoes only translation
 * and mirroring, and returns a view that is missed but whose overflowing content surrounds the point.
 */
export function findViewAtPoint(view, point) {
  const { pointerEvents = 'auto', display } = view.props;
  if (!view.yoga || pointerEvents === 'none' || display === 'none') return undefined;
  const transform = transformOf(view.props, view.frame);
  const frame = mapRect(transform, view.frame);
  const isInside = contains(frame, point);
  if (isInside && pointerEvents === 'box-only') return view;
  if (!isInside && !contains(mapRect(transform, overflowFrame(view)), point)) return undefined;

  const offset = scrollOffset(view);
  const x = transform[0] === -1 ? frame.x + frame.width - point.x : point.x - frame.x;
  const y = transform[3] === -1 ? frame.y + frame.height - point.y : point.y - frame.y;
  for (const child of byPaintOrder(view.children).reverse()) {
    const hit = findViewAtPoint(child, { x: x + offset.x, y: y + offset.y });
    if (hit) return hit;
  }
  return pointerEvents === 'box-none' ? undefined : view;
}
