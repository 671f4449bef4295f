// Zoom and pan. All panes are of one size and share one camera, which is what links them.
import type { Region } from '../../extension/common/review.ts';
import type { Size } from '../parts/hooks.ts';

export interface Point {
  x: number;
  y: number;
}

/** The point of the picture that is in the middle of the pane. */
export interface Camera extends Point {
  zoom: number;
}

/** Where the picture's corner is in the pane, in CSS pixels. */
export interface Placement {
  left: number;
  top: number;
  scale: number;
}

const MAX_ZOOM = 64;
const MAX_FIT = 2;
const MAX_REGION_ZOOM = 16;
/** From here on a pixel covers a whole number of CSS pixels, so that all are equally large. */
const WHOLE_FROM = 6;
const PADDING = 20;

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

function zoomToFit(content: Size, pane: Size): number {
  const room = (length: number): number => Math.max(1, length - 2 * PADDING);
  return Math.min(room(pane.width) / content.width, room(pane.height) / content.height);
}

export function fit(content: Size, pane: Size): Camera {
  return { x: content.width / 2, y: content.height / 2, zoom: Math.min(MAX_FIT, zoomToFit(content, pane)) };
}

/** With some of what is around it. */
export function frame(region: Region, pane: Size): Camera {
  return {
    x: region.x + region.width / 2,
    y: region.y + region.height / 2,
    zoom: Math.min(MAX_REGION_ZOOM, zoomToFit(region, pane) * 0.8),
  };
}

/** The picture cannot be zoomed to nothing, or dragged out of sight. */
export function confine({ x, y, zoom }: Camera, content: Size, pane: Size): Camera {
  return {
    x: clamp(x, 0, content.width),
    y: clamp(y, 0, content.height),
    zoom: clamp(zoom, Math.min(1, fit(content, pane).zoom), MAX_ZOOM),
  };
}

/** `anchor`, a point of the picture, stays where it is in the pane. */
export function zoomAround(camera: Camera, zoom: number, anchor: Point): Camera {
  const ratio = scaleOf(camera.zoom) / scaleOf(zoom);
  return { zoom, x: anchor.x + (camera.x - anchor.x) * ratio, y: anchor.y + (camera.y - anchor.y) * ratio };
}

/** The next power of two. */
export function zoomStep(zoom: number, direction: 1 | -1): number {
  return 2 ** (direction > 0 ? Math.floor(Math.log2(zoom) + 0.1) + 1 : Math.ceil(Math.log2(zoom) - 0.1) - 1);
}

function scaleOf(zoom: number): number {
  return zoom >= WHOLE_FROM ? Math.round(zoom) : zoom;
}

export function place({ x, y, zoom }: Camera, pane: Size): Placement {
  const scale = scaleOf(zoom);
  return {
    left: Math.round(pane.width / 2 - x * scale),
    top: Math.round(pane.height / 2 - y * scale),
    scale,
  };
}

export function boxStyle(
  { left, top, scale }: Placement,
  box: Size & Partial<Point>,
): Record<string, string> {
  return {
    left: `${left + (box.x ?? 0) * scale}px`,
    top: `${top + (box.y ?? 0) * scale}px`,
    width: `${box.width * scale}px`,
    height: `${box.height * scale}px`,
  };
}
