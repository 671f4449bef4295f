import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import pixelmatch from 'pixelmatch';
import { PNG } from 'pngjs';
import { compare, decode, encode } from '../../extension/engine/screenshots/pictures/index.ts';
import { DEFAULT_THRESHOLD } from '../../extension/engine/screenshots/pictures/types.ts';
import { Folder } from '../support/project.js';
import { interleave, timed } from './measure.js';

const SIZE = { width: 1179, height: 2556 };

/** Cards with lines of something like text. `mark` changes a hundredth of it. */
function screen({ mark }) {
  const png = new PNG(SIZE);
  for (let y = 0; y < SIZE.height; y += 1) {
    for (let x = 0; x < SIZE.width; x += 1) {
      const isCard = x > 48 && x < 1131 && y % 320 > 40;
      const isText = isCard && x > 96 && x < 900 && y % 80 > 50;
      const grey = isText
        ? (Math.imul((x >> 2) * 31 + (y >> 2), 2654435761) >>> 30) * 85
        : isCard
          ? 255
          : 240;
      const isMarked = mark && x < 300 && y < 100;
      png.data.set([isMarked ? 0 : grey, grey, grey, 255], (y * SIZE.width + x) * 4);
    }
  }
  return PNG.sync.write(png);
}

/** Both sides start with two PNG files, as Insitu writes them, and end with a verdict. */
export async function* pictures(rounds) {
  const ours = async (options) => (await encode(await decode(screen(options)))).bytes;
  const [plain, marked] = [await ours({}), await ours({ mark: true })];
  const folder = new Folder({ baseline: plain, unchanged: plain, changed: marked });
  const read = (name) => readFileSync(folder.path(name));

  async function insitu(name) {
    const result = await compare(read('baseline'), read(name), {
      threshold: DEFAULT_THRESHOLD,
      allowedPixels: 0,
    });
    if (!result.matches) writeFileSync(folder.path('diff'), result.diff.bytes);
    assert.equal(result.matches, name === 'unchanged');
  }
  function peer(name) {
    const [expected, actual, diff] = [
      PNG.sync.read(read('baseline')),
      PNG.sync.read(read(name)),
      new PNG(SIZE),
    ];
    const count = pixelmatch(expected.data, actual.data, diff.data, SIZE.width, SIZE.height, {
      threshold: DEFAULT_THRESHOLD,
    });
    if (count > 0) writeFileSync(folder.path('diff'), PNG.sync.write(diff));
    assert.equal(count === 0, name === 'unchanged');
  }

  try {
    for (const [name, limit] of Object.entries({ unchanged: 1 / 10, changed: 1 / 2 })) {
      const figures = await interleave(rounds, {
        ours: () => timed(() => insitu(name)),
        theirs: () => timed(() => peer(name)),
      });
      yield {
        work: `Comparing a 1179x2556 screenshot, ${name}`,
        peer: 'pngjs + pixelmatch',
        limit,
        ...figures,
      };
    }
    const raster = await decode(plain);
    yield {
      work: 'Encoding a capture of that size',
      ...(await interleave(rounds, { ours: () => timed(() => encode(raster)) })),
    };
  } finally {
    folder.remove();
  }
}
