// Works out which pixels a picture shows, and which of them are masked.
import { by } from '../elements/by.ts';
import { ViewLocator, element } from '../elements/locator.ts';
import type { Query } from '../elements/query.ts';
import { areaOf, intersect } from '../elements/rects.ts';
import { Unmet } from '../elements/step.ts';
import { partOnScreen } from '../elements/views.ts';
import { platform } from '../platform/platform.ts';
import type { View } from '../platform/screen.ts';
import { settings } from '../settings.ts';
import { harnessMasks } from '../stage/harness.ts';
import type { Locator, Point, Rect } from '../types/elements.ts';

/** In pixels. The region starts at the window's corner, and the masks at the region's. */
export interface Framing {
  region: Rect;
  masks: Rect[];
}

/** With no query, it is the whole screen. */
export function frame(query: Query | undefined, ownMasks: (Locator | Rect)[]): Framing | Unmet {
  const { camera } = platform();
  const { clear } = camera.window();
  const rect = query ? visiblePart(query, clear) : clear;
  if (rect instanceof Unmet) return rect;
  const region = toPixels(rect, Math.round, Math.round);
  if (areaOf(region) <= 0) return new Unmet(() => 'none of it is on the screen, clear of the system bars.');

  // The keyboard's suggestions differ from run to run.
  const keyboard = camera.keyboard();
  if (keyboard && areaOf(intersect(rect, keyboard)) > areaOf(rect) - 1)
    return new Unmet(() => 'the keyboard covers it.');
  const fromConfig = settings.screenshots.mask.map((mask) => ('id' in mask ? element(by.id(mask.id)) : mask));
  const masks = [
    ...(keyboard ? [keyboard] : []),
    ...rectsOf([...fromConfig, ...harnessMasks()], clear),
    ...rectsOf(ownMasks, rect),
  ]
    // Outwards, since a view tints the pixels that its edge runs through.
    .map((mask) => intersect(toPixels(mask, Math.floor, Math.ceil), region))
    .filter((mask) => areaOf(mask) > 0)
    .map((mask) => ({ ...mask, x: mask.x - region.x, y: mask.y - region.y }));
  return { region, masks };
}

function visiblePart(query: Query, clear: Rect): Rect | Unmet {
  const view = query.findOne();
  if (view instanceof Unmet) return view;
  if (platform().camera.isBehindModal(view)) return new Unmet(() => 'a Modal is in front of it.');
  const part = partOnScreen(view, 100);
  return part instanceof Unmet ? part : intersect(part, clear);
}

function rectsOf(masks: (Locator | Rect)[], origin: Point): Rect[] {
  return masks.flatMap((mask) => {
    if (mask instanceof ViewLocator)
      return mask.query.findAll().flatMap((view) => sweptBy(view, [view.frame]));
    const { x, y, width, height } = mask as Rect;
    return { x: origin.x + x, y: origin.y + y, width, height };
  });
}

/**
 * A spinner's frame changes as it turns, and its corners leave its parent's. The square around its circle stays put.
 * `otherwise` stands for the view itself, if it has no rotation.
 */
function sweptBy(view: View, otherwise: Rect[]): Rect[] {
  const size = platform().camera.sizeIfRotated(view);
  if (!size) return [...otherwise, ...view.children.flatMap((child) => sweptBy(child, []))];
  const { x, y, width, height } = view.frame;
  if (width * height === 0) return [];
  // One more, for a rounded size and a smoothed edge.
  const radius = Math.ceil(Math.hypot(size.width, size.height) / 2) + 1;
  return [{ x: x + width / 2 - radius, y: y + height / 2 - radius, width: 2 * radius, height: 2 * radius }];
}

type Rounding = (value: number) => number;

/** The edges are rounded and not the size, as the native side does it. */
function toPixels({ x, y, width, height }: Rect, roundStart: Rounding, roundEnd: Rounding): Rect {
  const { camera } = platform();
  const origin = camera.window().frame;
  // Layout is kept in 32-bit floats, so an edge that is on a pixel comes back a hair off it.
  const scaled = (points: number): number => Math.round(points * camera.scale * 100) / 100;
  const [left, top] = [roundStart(scaled(x - origin.x)), roundStart(scaled(y - origin.y))];
  const [right, bottom] = [roundEnd(scaled(x + width - origin.x)), roundEnd(scaled(y + height - origin.y))];
  return { x: left, y: top, width: right - left, height: bottom - top };
}
