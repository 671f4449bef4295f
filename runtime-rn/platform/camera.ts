// What a screenshot needs of a platform. Rectangles are in points, as the frames of the front window's views are.
import type { Rect } from '../types/elements.ts';
import type { View } from './screen.ts';

/** Two flat colours side by side. */
export interface Cover {
  rect: Rect;
  /** The width of the left part. */
  split: number;
  colors: [string, string];
}

export interface Camera {
  /** Pixels in a point. */
  readonly scale: number;
  /** The front window's frame, and the part of it that no system bar lies over. */
  window(): { frame: Rect; clear: Rect };
  isBehindModal(view: View): boolean;
  keyboard(): Rect | undefined;
  /** For a view that has a rotation, even one of 0 degrees: its size as it is laid out. */
  sizeIfRotated(view: View): Pick<Rect, 'width' | 'height'> | undefined;
  /** Returns the function that shows it again. */
  hideCaret(): () => void;
  /**
   * Draws over all else in the front window, and returns the function that removes it. Absent where a capture is
   * always current, shows only the app, and starts at the window's corner.
   */
  cover?: (cover: Cover) => () => void;
}
