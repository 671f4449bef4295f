import { asBuffer } from './chunks.ts';
import { damaged, NotAPicture } from './notAPicture.ts';
import type { Chunk } from './types.ts';

/** Three times an 8K screen, and 400 MB as RGBA. */
export const MAX_PIXELS = 100_000_000;
/** Each row has a cost of its own, however narrow it is. */
const MAX_SIDE = 100_000;

export const ColorType = { grey: 0, rgb: 2, indexed: 3, greyAlpha: 4, rgba: 6 } as const;

const FORMATS = new Map<number, { channels: number; depths: number[] }>([
  [ColorType.grey, { channels: 1, depths: [1, 2, 4, 8, 16] }],
  [ColorType.rgb, { channels: 3, depths: [8, 16] }],
  [ColorType.indexed, { channels: 1, depths: [1, 2, 4, 8] }],
  [ColorType.greyAlpha, { channels: 2, depths: [8, 16] }],
  [ColorType.rgba, { channels: 4, depths: [8, 16] }],
]);

export interface Header {
  width: number;
  height: number;
  /** Bits in a sample. */
  depth: number;
  colorType: number;
  channels: number;
  isInterlaced: boolean;
}

export function readHeader([first]: Chunk[]): Header {
  if (first?.type !== 'IHDR' || first.data.length !== 13) throw damaged('it has no header');
  const data = asBuffer(first.data);
  const [width, height] = [data.readUInt32BE(0), data.readUInt32BE(4)];
  const [depth, colorType, interlace] = [data.readUInt8(8), data.readUInt8(9), data.readUInt8(12)];
  const format = FORMATS.get(colorType);
  if (width * height === 0 || !format?.depths.includes(depth) || data.readUInt16BE(10) > 0 || interlace > 1) {
    throw damaged('its header is not valid');
  }
  if (width * height > MAX_PIXELS || Math.max(width, height) > MAX_SIDE) {
    throw new NotAPicture(
      `it is too large to hold: ${width}×${height}, where the limit is ${MAX_PIXELS / 1e6} million pixels and ${MAX_SIDE} a side. Capture a smaller part.`,
    );
  }
  return { width, height, depth, colorType, channels: format.channels, isInterlaced: interlace === 1 };
}
