// What the worker and its client say to each other. One job is under way at a time.
import type { Comparison, Png, Raster, Tolerance } from './types.ts';

export type Job =
  | { type: 'decode'; png: Uint8Array }
  | { type: 'encode'; raster: Raster }
  | { type: 'compare'; expected: Uint8Array; actual: Uint8Array; tolerance: Tolerance }
  | { type: 'thumbnail'; png: Uint8Array };

export interface Results {
  decode: Raster;
  encode: Png;
  compare: Comparison;
  thumbnail: Png;
}

export type Reply =
  | { type: 'done'; result: Results[Job['type']] }
  // An error loses its class between threads.
  | { type: 'notAPicture'; message: string }
  | { type: 'failed'; error: unknown };
