import pixelmatch from 'pixelmatch';
import { at } from './bytes.ts';
import { encodeMask, type Mask } from './encodePng.ts';
import { MAX_PIXELS } from './header.ts';
import { NotAPicture } from './notAPicture.ts';
import { rowOf } from './raster.ts';
import { findRegions } from './regions.ts';
import type { Comparison, Raster, Tolerance } from './types.ts';

const DIFF_COLOR = [0xff, 0x2d, 0x78];
/** How many of a channel's 255 levels two renderings of one colour may be apart. */
const ROUNDING_LEVELS = 2;

export function compareRasters(expected: Raster, actual: Raster, tolerance: Tolerance): Comparison {
  const mask = emptyMask(expected, actual);
  let changedPixels = 0;
  for (let y = 0; y < mask.height; y++) {
    const marks = mask.data.subarray(y * mask.width, (y + 1) * mask.width);
    changedPixels += markRow(rowOf(expected, y), rowOf(actual, y), marks, tolerance.threshold);
  }
  const isSameKind =
    expected.width === actual.width &&
    expected.height === actual.height &&
    expected.colorSpace === actual.colorSpace;
  if (isSameKind && changedPixels <= tolerance.allowedPixels) return { matches: true };
  return {
    matches: false,
    expected: { width: expected.width, height: expected.height, colorSpace: expected.colorSpace },
    actual: { width: actual.width, height: actual.height, colorSpace: actual.colorSpace },
    changedPixels,
    diff: encodeMask(mask, DIFF_COLOR),
    regions: findRegions(mask),
  };
}

function emptyMask(expected: Raster, actual: Raster): Mask {
  const width = Math.max(expected.width, actual.width);
  const height = Math.max(expected.height, actual.height);
  if (width * height > MAX_PIXELS) {
    throw new NotAPicture(
      `at ${expected.width}×${expected.height} it is too large to lay over one of ${actual.width}×${actual.height}. Delete it and record it again.`,
    );
  }
  return { width, height, data: new Uint8Array(width * height) };
}

/** Rows can be judged one by one because anti-aliasing is not excused, which would take their neighbours. */
function markRow(expected: Uint8Array, actual: Uint8Array, marks: Uint8Array, threshold: number): number {
  if (Buffer.compare(expected, actual) === 0) return 0;
  const shared = Math.min(expected.length, actual.length) / 4;
  const longest = Math.max(expected.length, actual.length) / 4;
  marks.fill(1, shared, longest);
  const [a, b] = [expected.subarray(0, shared * 4), actual.subarray(0, shared * 4)];
  return longest - shared + (threshold === 0 ? markUnequal(a, b, marks) : markUnlike(a, b, marks, threshold));
}

/** pixelmatch blends with a ground first, so even at 0 it misses a change of alpha in that ground's colour. */
function markUnequal(a: Uint8Array, b: Uint8Array, marks: Uint8Array): number {
  let count = 0;
  for (let i = 0; i < a.length; i += 4) {
    const isSameColor = a[i] === b[i] && a[i + 1] === b[i + 1] && a[i + 2] === b[i + 2];
    // Optimisers rewrite the colour of a pixel that cannot be seen.
    if (a[i + 3] === b[i + 3] && (isSameColor || a[i + 3] === 0)) continue;
    marks[i >> 2] = 1;
    count++;
  }
  return count;
}

function markUnlike(a: Uint8Array, b: Uint8Array, marks: Uint8Array, threshold: number): number {
  const drawn = new Uint8Array(a.length);
  pixelmatch(a, b, drawn, a.length / 4, 1, { threshold, includeAA: true, diffMask: true });
  // Near black, pixelmatch rates two levels as far apart as sixteen near white. No threshold alone tells them apart.
  const rounding = Math.min(ROUNDING_LEVELS, threshold * 255);
  let count = 0;
  for (let i = 0; i < drawn.length; i += 4) {
    if (drawn[i + 3] === 0 || isWithin(rounding, a, b, i)) continue;
    marks[i >> 2] = 1;
    count++;
  }
  return count;
}

function isWithin(levels: number, a: Uint8Array, b: Uint8Array, pixel: number): boolean {
  for (let i = pixel; i < pixel + 4; i++) if (Math.abs(at(a, i) - at(b, i)) > levels) return false;
  return true;
}
