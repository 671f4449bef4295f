import assert from 'node:assert/strict';
import * as fc from 'fast-check';
import { PNG } from 'pngjs';
import { compare, NotAPicture } from '../../extension/engine/screenshots/pictures/index.ts';
import { DEFAULT_THRESHOLD } from '../../extension/engine/screenshots/pictures/types.ts';
import { INDEXED, painted, png } from '../support/pngs.js';

const EXACT = { threshold: 0, allowedPixels: 0 };
const USUAL = { threshold: DEFAULT_THRESHOLD, allowedPixels: 0 };
const ANYTHING = { threshold: 1, allowedPixels: Infinity };
const [WHITE, BLACK] = ['#ffffff', '#000000'];

const changed = async (...given) => (await compare(...given)).changedPixels ?? 0;
const regionsOf = async (size, ...patches) => {
  const after = painted(size, WHITE, ...patches.map((patch) => [...patch, BLACK]));
  const { regions } = await compare(painted(size, WHITE), after, USUAL);
  return regions.map(({ x, y, width, height }) => [x, y, width, height]);
};

function drawn({ diff }) {
  const { width, data } = PNG.sync.read(Buffer.from(diff.bytes));
  const signs = data.toString('hex').replace(/.{8}/g, (pixel) => ({ ff2d78ff: '#', '00000000': '.' })[pixel]);
  return signs.match(new RegExp(`.{${width}}`, 'g'));
}

describe('comparing pictures', () => {
  // prettier-ignore
  for (const [before, after, byDefault, exactly] of [
    ['#ffffff', '#f0f0f0', 16, 16], ['#202020', '#101010', 16, 16], ['#000000', '#101010', 16, 16],
    ['#808080', '#888888', 16, 16], ['#ffffff', '#efffff', 16, 16], ['#ffffff', '#ffffef', 16, 16],
    ['#808080', '#808090', 16, 16], ['#000000', '#000010', 16, 16], ['#000000ff', '#000000c0', 16, 16],
    ['#ffffff', '#fefefe', 0, 16], ['#ffffff', '#fafafa', 0, 16], ['#808080', '#827e82', 0, 16],
    ['#010002', '#000200', 0, 16], ['#303030ff', '#303030fe', 0, 16], ['#12345600', '#00000000', 0, 0],
  ]) {
    it(`finds ${byDefault} of 16 pixels changed from ${before} to ${after}, and ${exactly} in exact mode`, async () => {
      const pair = [painted([4, 4], before), painted([4, 4], after)];
      assert.deepEqual([await changed(...pair, USUAL), await changed(...pair, EXACT)], [byDefault, exactly]);
    });
  }

  it('forgives two levels of any colour by default, and not sixteen in one channel', async () => {
    const level = fc.oneof(fc.nat(255), fc.nat(8));
    const step = fc.integer({ min: -2, max: 2 });
    const dot = (color) => png([[[...color, 255]]]);
    const holds = fc.asyncProperty(
      fc.tuple(level, level, level),
      fc.tuple(step, step, step),
      fc.nat(2),
      async (color, steps, channel) => {
        const rounded = color.map((value, i) => Math.max(0, Math.min(255, value + steps[i])));
        assert.equal(await changed(dot(color), dot(rounded), USUAL), 0);
        const grey = Array(3).fill(color[0]);
        assert.equal(await changed(dot(grey), dot(grey.with(channel, color[0] ^ 16)), USUAL), 1);
      },
    );
    await fc.assert(holds, { seed: 3, numRuns: 200 });
  });

  it('follows a threshold above or below the default', async () => {
    const [white, grey, nearWhite] = [WHITE, '#f0f0f0', '#fefefe'].map((color) => painted([2, 2], color));
    assert.equal(await changed(white, grey, { ...USUAL, threshold: 0.1 }), 0);
    assert.equal(await changed(white, nearWhite, { ...USUAL, threshold: 0.001 }), 4);
  });

  it('counts an anti-aliased edge', async () => {
    const edge = (color) => painted([9, 9], WHITE, [0, 0, 4, 9, BLACK], [4, 0, 1, 9, color]);
    assert.equal(await changed(edge('#808080'), edge('#c0c0c0'), USUAL), 9);
  });

  it('allows as many pixels as asked, and no more', async () => {
    const pair = [painted([4, 4], WHITE), painted([4, 4], WHITE, [0, 0, 3, 1, BLACK])];
    assert.deepEqual(await compare(...pair, { ...USUAL, allowedPixels: 3 }), { matches: true });
    assert.equal(await changed(...pair, { ...USUAL, allowedPixels: 2 }), 3);
  });

  it('draws the changed pixels alone', async () => {
    const after = painted([10, 2], WHITE, [1, 0, 1, 1, BLACK], [7, 1, 3, 1, BLACK]);
    assert.deepEqual(drawn(await compare(painted([10, 2], WHITE), after, USUAL)), [
      '.#........',
      '.......###',
    ]);
  });

  // prettier-ignore
  for (const [[width, height], changedPixels, diffSize] of [[[40, 41], 40, [40, 41]], [[20, 80], 1600, [40, 80]]]) {
    it(`fails 40×40 against ${width}×${height} whatever is allowed`, async () => {
      const result = await compare(painted([40, 40], WHITE), painted([width, height], WHITE), ANYTHING);
      assert.deepEqual(result.expected, { width: 40, height: 40, colorSpace: 'sRGB' });
      assert.deepEqual(result.actual, { width, height, colorSpace: 'sRGB' });
      assert.deepEqual([result.changedPixels, [result.diff.width, result.diff.height]], [changedPixels, diffSize]);
    });
  }

  it('pads the diff, and marks what only one picture has even if it is transparent', async () => {
    const result = await compare(
      painted([4, 2], '#00000000', [0, 0, 1, 1, BLACK]),
      painted([2, 3], '#00000000'),
      USUAL,
    );
    assert.deepEqual(drawn(result), ['#.##', '..##', '##..']);
  });

  const row = [
    [10, 20, 30, 255],
    [40, 50, 60, 128],
  ];

  it('matches one picture saved as indexed and as RGBA', async () => {
    const chunks = { PLTE: [10, 20, 30, 40, 50, 60], tRNS: [255, 128] };
    assert.deepEqual(await compare(png([[[0], [1]]], { type: INDEXED, chunks }), png([row]), EXACT), {
      matches: true,
    });
  });

  it('matches one picture saved with 16 and with 8 bits', async () => {
    const deep = png([row.map((pixel) => pixel.map((sample) => sample * 257))], { depth: 16 });
    assert.deepEqual(await compare(deep, png([row]), EXACT), { matches: true });
  });

  it('fails the same numbers in P3 and sRGB, and names both', async () => {
    const result = await compare(png([row], { chunks: { cICP: [12, 13, 0, 1] } }), png([row]), ANYTHING);
    assert.deepEqual([result.expected.colorSpace, result.actual.colorSpace], ['Display P3', 'sRGB']);
    assert.deepEqual([result.matches, result.changedPixels, result.regions], [false, 0, []]);
  });

  it('blames the baseline only when it is the bad one', async () => {
    await assert.rejects(compare(new Uint8Array(), png([row]), USUAL), NotAPicture);
    await assert.rejects(compare(png([row]), new Uint8Array(), USUAL), {
      name: 'Error',
      message: /new screenshot/,
    });
  });

  it('refuses a pair whose diff would be too large to hold', async () => {
    await assert.rejects(
      compare(painted([10_001, 1], WHITE), painted([1, 10_001], WHITE), USUAL),
      /too large/,
    );
  });
});

describe('changed regions', () => {
  // prettier-ignore
  for (const [behaviour, patches, wanted] of [
    ['fit a change tightly', [[13, 14, 21, 5]], [[13, 14, 21, 5]]],
    ['join across 15 pixels', [[0, 0, 2, 2], [17, 17, 2, 2]], [[0, 0, 19, 19]]],
    ['stay apart across 16', [[0, 0, 2, 2], [18, 0, 2, 2], [0, 18, 2, 2]], [[0, 0, 2, 2], [18, 0, 2, 2], [0, 18, 2, 2]]],
    ['come in reading order', [[0, 50, 1, 1], [60, 3, 1, 70], [30, 3, 1, 1]], [[30, 3, 1, 1], [60, 3, 1, 70], [0, 50, 1, 1]]],
    ['take in what they surround', [[0, 0, 1, 80], [0, 79, 80, 1], [60, 5, 1, 1]], [[0, 0, 80, 80]]],
  ]) {
    it(behaviour, async () => assert.deepEqual(await regionsOf([80, 80], ...patches), wanted));
  }

  it('are merged further when there are over 100', async () => {
    const pairs = (count) =>
      Array.from({ length: count }, (_, i) => [
        [i * 60, 0, 1, 1],
        [i * 60 + 20, 0, 1, 1],
      ]).flat();
    assert.equal((await regionsOf([3100, 1], ...pairs(50))).length, 100);
    assert.equal((await regionsOf([3100, 1], ...pairs(51))).length, 51);
  });

  it('hold each changed pixel once', async () => {
    const points = fc.array(fc.tuple(fc.nat(119), fc.nat(59)), { minLength: 1, maxLength: 15 });
    const holds = fc.asyncProperty(points, async (dots) => {
      const regions = await regionsOf([120, 60], ...dots.map((dot) => [...dot, 1, 1]));
      for (const [x, y] of dots) {
        const around = regions.filter(
          ([left, top, width, height]) => x >= left && x < left + width && y >= top && y < top + height,
        );
        assert.equal(around.length, 1);
      }
    });
    await fc.assert(holds, { seed: 4, numRuns: 15 });
  });
});
