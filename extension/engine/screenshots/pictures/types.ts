import type { Region } from '../../../common/review.ts';

/** 8-bit RGBA, row by row with no padding. */
export interface Raster {
  width: number;
  height: number;
  data: Uint8Array;
  /** 'sRGB' (also where nothing is said), 'Display P3', or another profile's name. */
  colorSpace: string;
  /** For any other than those two: the PNG chunk that defines it, without which it cannot be encoded. */
  colorChunk?: Chunk;
}

export interface Chunk {
  type: string;
  data: Uint8Array;
}

export interface Png {
  bytes: Uint8Array;
  width: number;
  height: number;
}

/** From any grey, it catches a step of 6 levels in all channels, or of 13 in one. */
export const DEFAULT_THRESHOLD = 0.02;

export interface Tolerance {
  /** How far a pixel's colour may be off and still count as the same, from 0 to 1. With 0 every bit counts. */
  threshold: number;
  /** How many pixels may differ. */
  allowedPixels: number;
}

export type Comparison =
  | { matches: true }
  | {
      matches: false;
      expected: { width: number; height: number; colorSpace: string };
      actual: { width: number; height: number; colorSpace: string };
      /** A pixel that only one picture has counts as changed. */
      changedPixels: number;
      /** Changed pixels on a transparent ground, as large as both pictures together. */
      diff: Png;
      /** In reading order. Changes that are close together make one. */
      regions: Region[];
    };
