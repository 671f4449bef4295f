import type { Region } from '../../../common/review.ts';
import type { Raster } from './types.ts';

/** A copy of a part, which must be whole pixels inside the picture. */
export function crop(raster: Raster, { x, y, width, height }: Region): Raster {
  const isInside = x >= 0 && y >= 0 && x + width <= raster.width && y + height <= raster.height;
  if (!isInside || width < 1 || height < 1 || ![x, y, width, height].every(Number.isInteger)) {
    throw new RangeError(
      `${width}×${height} at ${x},${y} is not an area of whole pixels inside a ${raster.width}×${raster.height} picture.`,
    );
  }
  const data = new Uint8Array(width * height * 4);
  for (let row = 0; row < height; row++) {
    const start = ((y + row) * raster.width + x) * 4;
    data.set(raster.data.subarray(start, start + width * 4), row * width * 4);
  }
  return { ...raster, width, height, data };
}

/** Paints every pixel that the region touches. */
export function fill(raster: Raster, region: Region, color: readonly [number, number, number]): void {
  const left = Math.max(0, Math.floor(region.x));
  const top = Math.max(0, Math.floor(region.y));
  const right = Math.min(raster.width, Math.ceil(region.x + region.width));
  const bottom = Math.min(raster.height, Math.ceil(region.y + region.height));
  if (!(region.width > 0 && region.height > 0 && left < right)) return;
  const line = Buffer.alloc((right - left) * 4, Uint8Array.of(...color, 255));
  for (let y = top; y < bottom; y++) raster.data.set(line, (y * raster.width + left) * 4);
}

export function isSame(a: Raster, b: Raster): boolean {
  return (
    a.width === b.width &&
    a.height === b.height &&
    a.colorSpace === b.colorSpace &&
    Buffer.compare(a.data, b.data) === 0
  );
}

/** Empty below the picture. */
export function rowOf({ width, data }: Raster, y: number): Uint8Array {
  return data.subarray(y * width * 4, (y + 1) * width * 4);
}
