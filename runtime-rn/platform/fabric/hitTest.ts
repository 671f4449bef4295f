// React Native's hit test on the shadow tree, corrected where a real finger would end up elsewhere.
import { Platform } from 'react-native';
import type { Point, Rect } from '../../types/elements.ts';
import { elementOf, shadowNodeOf } from './fibers.ts';
import { globals } from './internals.ts';
import { viewOf, type FabricView } from './view.ts';

/** `window` fills its parent from the top left corner. */
export function viewAtPoint(window: FabricView, point: Point): FabricView | undefined {
  const hit = findNode(window, point, window.frame);
  if (!hit) return undefined;

  // The shadow tree's test does not undo a scale or a rotation.
  const path: FabricView[] = [];
  for (let each: FabricView | undefined = hit; each && each !== window; each = each.parent)
    path.unshift(each);
  const scaled = path.find(({ frame, element }) => Math.abs(frame.width - element.offsetWidth) > 1.5);
  if (scaled) return innermostAt(scaled, point);

  if (!isPassed(hit, point)) return hit;
  return behind(hit, point) ?? path.reverse().find((each) => !isMissed(each, point)) ?? window;
}

/** The shadow tree's test also returns a view beside the point, if what overflows it reaches that far. */
function isMissed(view: FabricView, point: Point): boolean {
  return !contains(view.frame, point) || (Platform.OS === 'ios' && isFaded(view));
}

/** RCTViewComponentView.mm lets touches through such a view. Android does not. */
function isFaded(view: FabricView | undefined): boolean {
  return view !== undefined && (view.opacity < 0.01 || isFaded(view.parent));
}

function isPassed(view: FabricView, point: Point): boolean {
  return view.isLayoutOnly || isMissed(view, point);
}

/** The native call takes the point in the coordinates of the view's parent. */
function findNode(view: FabricView, { x, y }: Point, origin: Point): FabricView | undefined {
  let hit: FabricView | undefined;
  globals.nativeFabricUIManager?.findNodeAtPoint(
    shadowNodeOf(view.element),
    x - origin.x,
    y - origin.y,
    (fiber) => {
      const element = elementOf(fiber);
      hit = element && viewOf(element);
    },
  );
  return hit;
}

/** What a touch reaches through a view that does not take it. Nothing, if that is only the view's own ancestor. */
function behind(view: FabricView, point: Point): FabricView | undefined {
  const { parent } = view;
  if (!parent) return undefined;
  const siblings = parent.children.sort((a, b) => a.zIndex - b.zIndex);
  for (const sibling of siblings.slice(0, siblings.indexOf(view)).reverse()) {
    const hit = findNode(sibling, point, parent.frame);
    if (hit) return isPassed(hit, point) ? behind(hit, point) : hit;
  }
  return isPassed(parent, point) || parent.pointerEvents === 'box-none' ? behind(parent, point) : undefined;
}

function innermostAt(view: FabricView, point: Point): FabricView {
  const takes = (child: FabricView): boolean =>
    !child.inline && child.pointerEvents !== 'none' && contains(child.frame, point);
  const child = view.pointerEvents === 'box-only' ? undefined : view.children.filter(takes).pop();
  return child ? innermostAt(child, point) : view;
}

function contains({ x, y, width, height }: Rect, point: Point): boolean {
  return point.x >= x && point.x < x + width && point.y >= y && point.y < y + height;
}
