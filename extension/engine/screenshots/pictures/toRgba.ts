// Turns a row of any PNG pixel format into 8-bit RGBA.
import { at } from './bytes.ts';
import { findChunk } from './chunks.ts';
import { ColorType, type Header } from './header.ts';
import { damaged } from './notAPicture.ts';
import type { Chunk } from './types.ts';

type RowConverter = (row: Uint8Array, rgba: Uint8Array) => void;

export function rowConverter(header: Header, chunks: Chunk[]): RowConverter {
  const { colorType, depth } = header;
  const transparency = findChunk(chunks, 'tRNS');
  if (colorType === ColorType.indexed) return fromIndexed(depth, findChunk(chunks, 'PLTE'), transparency);
  if (colorType === ColorType.rgba && depth === 8) return (row, rgba) => rgba.set(row);
  if (colorType === ColorType.rgb && depth === 8 && !transparency) return fromOpaqueRgb;
  return fromSamples(header, transparency);
}

function fromOpaqueRgb(row: Uint8Array, rgba: Uint8Array): void {
  for (let from = 0, to = 0; to < rgba.length; from += 3, to += 4) {
    rgba[to] = at(row, from);
    rgba[to + 1] = at(row, from + 1);
    rgba[to + 2] = at(row, from + 2);
    rgba[to + 3] = 255;
  }
}

function fromIndexed(depth: number, palette?: Uint8Array, alphas?: Uint8Array): RowConverter {
  if (!palette) throw damaged('it has no palette');
  return (row, rgba) => {
    for (let to = 0; to < rgba.length; to += 4) {
      const index = sampleAt(row, to >> 2, depth);
      if (index * 3 + 3 > palette.length) throw damaged('a pixel is not in its palette');
      rgba[to] = at(palette, index * 3);
      rgba[to + 1] = at(palette, index * 3 + 1);
      rgba[to + 2] = at(palette, index * 3 + 2);
      rgba[to + 3] = alphas?.[index] ?? 255;
    }
  };
}

function fromSamples({ depth, channels }: Header, transparency?: Uint8Array): RowConverter {
  const max = 2 ** depth - 1;
  const to8Bits = Uint8Array.from({ length: max + 1 }, (_, sample) => Math.round((sample * 255) / max));
  const hasAlpha = channels % 2 === 0;
  // In grey, one sample stands for all three.
  const next = channels < 3 ? 0 : 1;
  const [clearRed, clearGreen, clearBlue] =
    transparency?.length === channels * 2
      ? [0, next, next * 2].map((index) => sampleAt(transparency, index, 16) & max)
      : [];
  return (row, rgba) => {
    for (let from = 0, to = 0; to < rgba.length; from += channels, to += 4) {
      const red = sampleAt(row, from, depth);
      const green = sampleAt(row, from + next, depth);
      const blue = sampleAt(row, from + next * 2, depth);
      rgba[to] = at(to8Bits, red);
      rgba[to + 1] = at(to8Bits, green);
      rgba[to + 2] = at(to8Bits, blue);
      if (hasAlpha) rgba[to + 3] = at(to8Bits, sampleAt(row, from + channels - 1, depth));
      else rgba[to + 3] = red === clearRed && green === clearGreen && blue === clearBlue ? 0 : 255;
    }
  };
}

function sampleAt(row: Uint8Array, index: number, depth: number): number {
  if (depth === 8) return at(row, index);
  if (depth === 16) return (at(row, index * 2) << 8) | at(row, index * 2 + 1);
  const bit = index * depth;
  return (at(row, bit >> 3) >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}
