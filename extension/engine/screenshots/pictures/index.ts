// Work on pictures, done off the main thread. Each call copies what it is given before it returns.
import { PICTURE_WORKER } from '../../ownFiles.ts';
import { PictureWorker } from './pictureWorker.ts';
import type { Comparison, Png, Raster, Tolerance } from './types.ts';

export { NotAPicture } from './notAPicture.ts';

const DEADLINE_MS = 60_000;

const worker = new PictureWorker(PICTURE_WORKER, DEADLINE_MS);

/** Reads any valid PNG. Rejects with NotAPicture. */
export async function decode(png: Uint8Array): Promise<Raster> {
  const copy = new Uint8Array(png);
  return worker.run({ type: 'decode', png: copy }, [copy]);
}

export async function encode(raster: Raster): Promise<Png> {
  const data = new Uint8Array(raster.data);
  return worker.run({ type: 'encode', raster: { ...raster, data } }, [data]);
}

/** Pictures of different sizes or colour spaces never match. NotAPicture is always about `expected`. */
export async function compare(
  expected: Uint8Array,
  actual: Uint8Array,
  tolerance: Tolerance,
): Promise<Comparison> {
  if (Buffer.compare(expected, actual) === 0) return { matches: true };
  const copies = { expected: new Uint8Array(expected), actual: new Uint8Array(actual) };
  return worker.run({ type: 'compare', ...copies, tolerance: { ...tolerance } }, Object.values(copies));
}

/** Fits into 128×128, and is never enlarged. Rejects with NotAPicture. */
export async function thumbnail(png: Uint8Array): Promise<Png> {
  const copy = new Uint8Array(png);
  return worker.run({ type: 'thumbnail', png: copy }, [copy]);
}
