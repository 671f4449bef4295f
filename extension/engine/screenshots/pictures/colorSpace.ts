import { inflateSync } from 'node:zlib';
import { findChunk, uint32s } from './chunks.ts';
import { nameProfile } from './iccProfile.ts';
import { damaged } from './notAPicture.ts';
import type { Chunk, Raster } from './types.ts';

type ColorSpace = Pick<Raster, 'colorSpace' | 'colorChunk'>;

const MAX_PROFILE_BYTES = 16 * 1024 * 1024;

/** Primaries, transfer function, matrix and full range, as ITU-T H.273 numbers them. */
const P3_CODE_POINTS = [12, 13, 0, 1];
const CODE_POINT_NAMES = new Map([
  ['1/13/0/1', 'sRGB'],
  [P3_CODE_POINTS.join('/'), 'Display P3'],
]);

const STANDARD_CHUNKS = new Map<string, Chunk[]>([
  ['sRGB', []],
  [
    'Display P3',
    [
      { type: 'cICP', data: Uint8Array.from(P3_CODE_POINTS) },
      // The nearest that viewers without cICP understand.
      { type: 'cHRM', data: uint32s(31270, 32900, 68000, 32000, 26500, 69000, 15000, 6000) },
      { type: 'gAMA', data: uint32s(45455) },
    ],
  ],
]);

/** cICP outranks iCCP. gAMA and cHRM are not read: tools add them to sRGB pictures and strip them again. */
export function readColorSpace(chunks: Chunk[]): ColorSpace {
  const codePoints = findChunk(chunks, 'cICP');
  if (codePoints) {
    const numbers = codePoints.subarray(0, 4).join('/');
    return definedBy(CODE_POINT_NAMES.get(numbers) ?? `cICP ${numbers}`, 'cICP', codePoints);
  }
  const profile = findChunk(chunks, 'iCCP');
  return profile ? definedBy(nameProfileChunk(profile), 'iCCP', profile) : { colorSpace: 'sRGB' };
}

export function colorChunks({ colorSpace, colorChunk }: ColorSpace): Chunk[] {
  const chunks = STANDARD_CHUNKS.get(colorSpace) ?? (colorChunk && [colorChunk]);
  if (!chunks)
    throw new Error(`A picture in the colour space "${colorSpace}" cannot be saved without its profile.`);
  return chunks;
}

function definedBy(colorSpace: string, type: string, data: Uint8Array): ColorSpace {
  if (STANDARD_CHUNKS.has(colorSpace)) return { colorSpace };
  return { colorSpace, colorChunk: { type, data: new Uint8Array(data) } };
}

function nameProfileChunk(chunk: Buffer): string {
  // A free name, its terminator and the compression method come first.
  const compressed = chunk.subarray(chunk.indexOf(0) + 2);
  try {
    return nameProfile(inflateSync(compressed, { maxOutputLength: MAX_PROFILE_BYTES }));
  } catch {
    throw damaged('its colour profile cannot be read');
  }
}
