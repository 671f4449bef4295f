// Changes as a run leaves them: a baseline in the project, and pictures in the store.
import { existsSync, readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { ReviewStore } from '../../../extension/engine/review/store.ts';
import { fileHashOf } from '../../../extension/engine/review/decisions.ts';
import { compare } from '../../../extension/engine/screenshots/pictures/index.ts';
import { Folder } from '../../support/project.js';

/** A white picture with `boxes`, each `[x, y, width, height, '#rrggbb']`. */
export function png(width, height, ...boxes) {
  const picture = new PNG({ width, height });
  picture.data.fill(255);
  for (const [left, top, across, down, colour] of boxes) {
    for (let y = top; y < top + down; y++)
      for (let x = left; x < left + across; x++)
        picture.data.write(colour.slice(1), (y * width + x) * 4, 'hex');
  }
  return PNG.sync.write(picture);
}

export const BEFORE = png(200, 120, [20, 10, 30, 20, '#3366cc'], [150, 90, 10, 10, '#00aa00']);
export const AFTER = png(200, 120, [20, 10, 30, 20, '#cc3366'], [150, 90, 10, 10, '#aa0000']);
export const LATER = png(200, 120, [20, 10, 30, 20, '#111111']);

export class ReviewProject extends Folder {
  constructor() {
    super({ 'package.json': JSON.stringify({ name: 'app', dependencies: { 'react-native': '*' } }) });
    this.store = new ReviewStore(this.root);
  }

  /** The kind follows from the pictures that are given. */
  async add(name, { expected, actual, frames, file = 'src/Cart.insitu.tsx', target = 'pixel', ...rest }) {
    const slash = file.lastIndexOf('/') + 1;
    const stem = encodeURIComponent(name) + (rest.variant ? `@${rest.variant}` : '');
    const baseline = `${file.slice(0, slash)}__screenshots__/${file.slice(slash)}/${target}/${stem}.png`;
    this.write({ [file]: '// Its tests.\n', [baseline]: expected ?? null });
    const keep = (bytes) => bytes && this.#keep(Buffer.from(bytes));
    const [before, after] = frames?.slice(-2) ?? [expected, actual];
    const found = before && after && (await compare(before, after, { threshold: 0, allowedPixels: 0 }));
    return this.store.add({
      kind: frames ? 'unstable' : !expected ? 'new' : actual ? 'changed' : 'stale',
      baseline,
      file,
      name,
      target,
      expected: keep(expected),
      actual: keep(actual),
      frames: frames?.map(keep),
      fileHash: fileHashOf(this.path(file)),
      ...(found && {
        diff: keep(found.diff.bytes),
        regions: found.regions,
        changedPixels: found.changedPixels,
        share: found.changedPixels / (found.diff.width * found.diff.height),
      }),
      ...rest,
    });
  }

  changed(name, more) {
    return this.add(name, { expected: BEFORE, actual: AFTER, ...more });
  }

  baselineOf({ baseline }) {
    return existsSync(this.path(baseline)) ? readFileSync(this.path(baseline)) : undefined;
  }

  /** Leaves no change and no baseline. */
  clear() {
    this.write({ '.insitu/review': null, src: null });
  }

  #keep(bytes) {
    return { hash: this.store.keep(bytes), width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20) };
  }
}
