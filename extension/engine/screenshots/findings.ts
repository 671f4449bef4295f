// Turns what was seen into the pictures and figures of a change to review.
import type { Picture } from '../../common/review.ts';
import { plural } from '../../common/text.ts';
import type { Finding, ReviewStore } from '../review/store.ts';
import { compare, decode, encode, NotAPicture, thumbnail } from './pictures/index.ts';
import type { Comparison, Png, Raster } from './pictures/types.ts';

export type Evidence = Omit<Finding, 'baseline' | 'file' | 'line' | 'test' | 'name' | 'target' | 'variant'>;
type Mismatch = Extract<Comparison, { matches: false }>;

function keep(store: ReviewStore, { bytes, width, height }: Png): Picture {
  return { hash: store.keep(bytes), width, height };
}

function figuresOf(store: ReviewStore, { changedPixels, diff, regions }: Mismatch): Partial<Evidence> {
  return {
    changedPixels,
    share: changedPixels / (diff.width * diff.height),
    diff: keep(store, diff),
    regions,
  };
}

export async function evidenceOfNew(store: ReviewStore, actual: Png): Promise<Evidence> {
  return { kind: 'new', actual: keep(store, actual), thumbnail: keep(store, await thumbnail(actual.bytes)) };
}

export async function evidenceOfChange(
  store: ReviewStore,
  { baseline, actual, mismatch }: { baseline: Uint8Array; actual: Png; mismatch: Mismatch },
): Promise<Evidence> {
  return {
    ...(await evidenceOfNew(store, actual)),
    ...figuresOf(store, mismatch),
    kind: 'changed',
    expected: keep(store, { ...mismatch.expected, bytes: baseline }),
    note: describeShapes(mismatch),
  };
}

export async function evidenceOfUnstable(store: ReviewStore, rasters: Raster[]): Promise<Evidence> {
  const frames = await Promise.all(rasters.map(encode));
  const [before, last] = frames.slice(-2) as [Png, Png];
  const comparison = await compare(before.bytes, last.bytes, { threshold: 0, allowedPixels: 0 });
  return {
    ...(comparison.matches ? {} : figuresOf(store, comparison)),
    kind: 'unstable',
    frames: frames.map((frame) => keep(store, frame)),
    thumbnail: keep(store, await thumbnail(last.bytes)),
  };
}

export async function evidenceOfStale(store: ReviewStore, bytes: Uint8Array): Promise<Evidence> {
  try {
    const [{ width, height }, small] = await Promise.all([decode(bytes), thumbnail(bytes)]);
    return { kind: 'stale', expected: keep(store, { bytes, width, height }), thumbnail: keep(store, small) };
  } catch (error) {
    if (!(error instanceof NotAPicture)) throw error;
    const expected = keep(store, { bytes, width: 0, height: 0 });
    return { kind: 'stale', expected, note: `It is not a picture: ${error.message}` };
  }
}

function describeShapes({ expected, actual }: Mismatch): string | undefined {
  if (expected.width !== actual.width || expected.height !== actual.height)
    return `The baseline is ${expected.width}×${expected.height}, and the screenshot is ${actual.width}×${actual.height}.`;
  return expected.colorSpace === actual.colorSpace
    ? undefined
    : `The baseline is in ${expected.colorSpace}, and the screenshot is in ${actual.colorSpace}.`;
}

export function describeExtent({ changedPixels = 0, share = 0 }: Evidence): string {
  const percent = share < 0.0001 ? 'under 0.01' : (share * 100).toFixed(2);
  return `${plural(changedPixels, 'pixel')} (${percent}%)`;
}
