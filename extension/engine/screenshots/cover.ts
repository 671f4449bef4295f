// Looks for the two colours that the app has drawn over a region. A frame that shows all of them is current, tells
// where the region is on the screen, and proves that nothing lies on top of it.
import type { Region } from '../../common/review.ts';
import type { Raster } from './pictures/types.ts';

/** Enough for a Display P3 screen, and too little for the shade behind a system dialog. */
const COLOR_TOLERANCE = 16;

type Rgb = [number, number, number];

export interface Cover {
  width: number;
  height: number;
  /** The first column of the second colour. */
  split: number;
  colors: [string, string];
  /** What lies over these does not matter. */
  masks: Region[];
}

export type Sighting = { region: Region; isWhole: boolean } | undefined;

function toRgb(color: string): Rgb {
  const value = Number.parseInt(color.slice(1), 16);
  return [value >> 16, (value >> 8) & 0xff, value & 0xff];
}

function hasColor({ data, width }: Raster, x: number, y: number, [red, green, blue]: Rgb): boolean {
  const at = (y * width + x) * 4;
  return (
    Math.abs((data[at] ?? NaN) - red) <= COLOR_TOLERANCE &&
    Math.abs((data[at + 1] ?? NaN) - green) <= COLOR_TOLERANCE &&
    Math.abs((data[at + 2] ?? NaN) - blue) <= COLOR_TOLERANCE
  );
}

/** The top of the line where the colours meet gives the place. */
export function findCover(screen: Raster, cover: Cover): Sighting {
  const [left, right] = [toRgb(cover.colors[0]), toRgb(cover.colors[1])];
  const meetsAt = (x: number, y: number): boolean =>
    hasColor(screen, x, y, right) && hasColor(screen, x - 1, y, left);
  let partial: Sighting;
  for (let y = 0; y < screen.height; y += 1) {
    for (let x = Math.max(1, cover.split); x < screen.width; x += 1) {
      if (!meetsAt(x, y) || (y > 0 && meetsAt(x, y - 1))) continue;
      const region = { x: x - cover.split, y, width: cover.width, height: cover.height };
      if (showsCover(screen, region, cover)) return { region, isWhole: true };
      partial ??= { region, isWhole: false };
    }
  }
  return partial;
}

export function showsCover(screen: Raster, { x, y, width, height }: Region, cover: Cover): boolean {
  if (x + width > screen.width || y + height > screen.height) return false;
  const [left, right] = [toRgb(cover.colors[0]), toRgb(cover.colors[1])];
  const isMasked = (column: number, row: number): boolean =>
    cover.masks.some(
      (mask) =>
        column >= mask.x && column < mask.x + mask.width && row >= mask.y && row < mask.y + mask.height,
    );
  for (let row = 0; row < height; row += 1) {
    for (let column = 0; column < width; column += 1) {
      if (
        !hasColor(screen, x + column, y + row, column < cover.split ? left : right) &&
        !isMasked(column, row)
      )
        return false;
    }
  }
  return true;
}
