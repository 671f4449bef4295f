// What we draw over the front window for a person. Each method returns the function that removes it.
import type { Point, Rect } from '../types/elements.ts';

export const OVERLAY_COLORS = {
  line: '#0a66ff',
  fill: 'rgba(10, 102, 255, 0.2)',
  veil: 'rgba(10, 102, 255, 0.06)',
};

export interface Overlay {
  /** Touches pass through the marks. */
  mark(rects: Rect[]): () => void;
  /** The app gets no touches meanwhile. */
  catchTap(onTap: (point: Point) => void): () => void;
}
