import { at } from './bytes.ts';
import type { Raster } from './types.ts';

/** Fits the picture into a square. Each new pixel is the average of those it stands for. */
export function shrink(raster: Raster, side: number): Raster {
  const scale = side / Math.max(raster.width, raster.height);
  if (scale >= 1) return raster;
  const width = Math.max(1, Math.round(raster.width * scale));
  const height = Math.max(1, Math.round(raster.height * scale));
  const data = new Uint8Array(width * height * 4);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      data.set(
        average(raster, span(x, width, raster.width), span(y, height, raster.height)),
        (y * width + x) * 4,
      );
    }
  }
  return { ...raster, width, height, data };
}

type Span = [start: number, end: number];

function span(index: number, count: number, length: number): Span {
  return [Math.floor((index * length) / count), Math.floor(((index + 1) * length) / count)];
}

/** Weighted by alpha, so that the colour of transparent pixels does not show. */
function average({ width, data }: Raster, [left, right]: Span, [top, bottom]: Span): number[] {
  let [red, green, blue, alpha] = [0, 0, 0, 0];
  for (let y = top; y < bottom; y++) {
    for (let i = (y * width + left) * 4; i < (y * width + right) * 4; i += 4) {
      const weight = at(data, i + 3);
      red += at(data, i) * weight;
      green += at(data, i + 1) * weight;
      blue += at(data, i + 2) * weight;
      alpha += weight;
    }
  }
  if (alpha === 0) return [0, 0, 0, 0];
  return [red / alpha, green / alpha, blue / alpha, alpha / ((right - left) * (bottom - top))].map(
    Math.round,
  );
}
