// Where in a change the person is looking: the camera, the region, and the pixel.
import { useState } from 'preact/hooks';
import type { Region } from '../../extension/common/review.ts';
import type { Size } from '../parts/hooks.ts';
import {
  clamp,
  confine,
  fit,
  frame,
  place,
  zoomAround,
  type Camera,
  type Placement,
  type Point,
} from './camera.ts';

interface Gaze {
  /** The pictures that the rest is about. */
  subject: string;
  /** With none, the picture fits the pane, whatever its size. */
  camera?: Camera;
  region?: number;
  pixel?: Point & { isByKey: boolean };
}

export interface Inspection extends Omit<Gaze, 'subject'> {
  camera: Camera;
  placement: Placement;
  zoomTo(zoom: number, anchor?: Point): void;
  fit(): void;
  /** In CSS pixels. */
  pan(by: Point): void;
  goToRegion(index: number): void;
  point(at: Point | undefined): void;
  /** Moves the pixel, and the camera after it. */
  nudge(by: Point): void;
}

export function useInspection(given: {
  subject: string;
  content: Size;
  pane: Size;
  regions: Region[];
}): Inspection {
  const { subject, content, pane, regions } = given;
  const [stored, store] = useState<Gaze>({ subject });
  const current = (gaze: Gaze): Gaze & { camera: Camera } => {
    const own = gaze.subject === subject ? gaze : { subject };
    return { ...own, camera: confine(own.camera ?? fit(content, pane), content, pane) };
  };
  // From the latest state, since several wheel or pointer events may come between two frames.
  const update = (change: (gaze: ReturnType<typeof current>) => Partial<Gaze>): void =>
    store((gaze) => ({ ...(gaze.subject === subject ? gaze : { subject }), ...change(current(gaze)) }));
  const pixelAt = ({ x, y }: Point, isByKey: boolean): NonNullable<Gaze['pixel']> => ({
    x: clamp(Math.floor(x), 0, content.width - 1),
    y: clamp(Math.floor(y), 0, content.height - 1),
    isByKey,
  });

  const gaze = current(stored);
  return {
    ...gaze,
    placement: place(gaze.camera, pane),
    fit: () => update(() => ({ camera: undefined, region: undefined })),
    zoomTo: (wanted, anchor) =>
      update(({ camera, pixel }) => {
        const { zoom } = confine({ ...camera, zoom: wanted }, content, pane);
        const picked = pixel && { x: pixel.x + 0.5, y: pixel.y + 0.5 };
        return { camera: zoomAround(camera, zoom, anchor ?? picked ?? camera) };
      }),
    pan: ({ x, y }) =>
      update(({ camera }) => {
        const { scale } = place(camera, pane);
        return { camera: { ...camera, x: camera.x + x / scale, y: camera.y + y / scale } };
      }),
    goToRegion(index) {
      const region = regions[index];
      if (!region) return;
      const camera = frame(region, pane);
      update(() => ({ camera, region: index, pixel: pixelAt(camera, true) }));
    },
    point(at) {
      const isInside = at && at.x >= 0 && at.y >= 0 && at.x < content.width && at.y < content.height;
      update(() => ({ pixel: isInside ? pixelAt(at, false) : undefined }));
    },
    nudge: (by) =>
      update(({ camera, pixel: from }) => {
        const pixel = pixelAt(from ? { x: from.x + by.x, y: from.y + by.y } : camera, true);
        const follow = (middle: number, target: number, length: number): number => {
          const reach = Math.max(0, length / 2 / camera.zoom - 1);
          return clamp(middle, target + 0.5 - reach, target + 0.5 + reach);
        };
        const x = follow(camera.x, pixel.x, pane.width);
        const y = follow(camera.y, pixel.y, pane.height);
        return x === camera.x && y === camera.y ? { pixel } : { pixel, camera: { ...camera, x, y } };
      }),
  };
}
