import { deflateSync } from 'node:zlib';
import { at } from './bytes.ts';
import { uint32s, writeChunks } from './chunks.ts';
import { colorChunks } from './colorSpace.ts';
import { ColorType } from './header.ts';
import { rowOf } from './raster.ts';
import type { Chunk, Png, Raster } from './types.ts';

/** One byte for each pixel, row by row: 1 where it is set, else 0. */
export interface Mask {
  width: number;
  height: number;
  data: Uint8Array;
}

interface Layout {
  width: number;
  height: number;
  depth: number;
  colorType: number;
}

/** Level 6 saves a further 6% of a screenshot, in 60% more time. */
const COMPRESSION_LEVEL = 4;

export function encodePng(raster: Raster): Png {
  const { width, height, data } = raster;
  if (
    ![width, height].every((side) => Number.isInteger(side) && side > 0) ||
    data.length !== width * height * 4
  ) {
    throw new RangeError(`${data.length} bytes are not the RGBA of a ${width}×${height} picture.`);
  }
  const channels = isOpaque(data) ? 3 : 4;
  const stride = 1 + width * channels;
  const rows = new Uint8Array(height * stride);
  // Rows stay unfiltered: for flat colours and text that is smaller as well as faster.
  const copy = channels === 3 ? copyWithoutAlpha : (row: Uint8Array, output: Uint8Array) => output.set(row);
  for (let y = 0; y < height; y++) copy(rowOf(raster, y), rows.subarray(y * stride + 1));
  const colorType = channels === 3 ? ColorType.rgb : ColorType.rgba;
  return assemble({ width, height, depth: 8, colorType }, colorChunks(raster), rows);
}

/** One colour on a transparent ground. At one bit a pixel there is little to compress. */
export function encodeMask({ width, height, data }: Mask, color: readonly number[]): Png {
  const stride = 1 + Math.ceil(width / 8);
  const rows = new Uint8Array(height * stride);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (!data[y * width + x]) continue;
      const index = y * stride + 1 + (x >> 3);
      rows[index] = at(rows, index) | (0x80 >> (x & 7));
    }
  }
  const palette = [
    { type: 'PLTE', data: Uint8Array.of(0, 0, 0, ...color) },
    { type: 'tRNS', data: Uint8Array.of(0) },
  ];
  return assemble({ width, height, depth: 1, colorType: ColorType.indexed }, palette, rows);
}

function isOpaque(rgba: Uint8Array): boolean {
  for (let i = 3; i < rgba.length; i += 4) if (rgba[i] !== 255) return false;
  return true;
}

function copyWithoutAlpha(row: Uint8Array, output: Uint8Array): void {
  for (let from = 0, to = 0; from < row.length; from += 4, to += 3) {
    output[to] = at(row, from);
    output[to + 1] = at(row, from + 1);
    output[to + 2] = at(row, from + 2);
  }
}

function assemble({ width, height, depth, colorType }: Layout, chunks: Chunk[], rows: Uint8Array): Png {
  const header = Buffer.concat([uint32s(width, height), Uint8Array.of(depth, colorType, 0, 0, 0)]);
  const pixels = deflateSync(rows, { level: COMPRESSION_LEVEL });
  const bytes = writeChunks([{ type: 'IHDR', data: header }, ...chunks, { type: 'IDAT', data: pixels }]);
  return { bytes, width, height };
}
