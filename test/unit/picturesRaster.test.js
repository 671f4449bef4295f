import assert from 'node:assert/strict';
import { decode, thumbnail } from '../../extension/engine/screenshots/pictures/index.ts';
import { crop, fill, isSame } from '../../extension/engine/screenshots/pictures/raster.ts';
import { CHROMIUM_P3, painted, png, rgba } from '../support/pngs.js';

const region = ([x, y, width, height]) => ({ x, y, width, height });
const reds = ({ data }) => data.filter((_, i) => i % 4 === 0).join('');
const numbered = () => ({
  width: 3,
  height: 2,
  data: Uint8Array.from({ length: 24 }, (_, i) => 1 + (i >> 2)),
  colorSpace: 'Display P3',
});

describe('a raster', () => {
  it('is cropped to a copy in the same colour space', () => {
    const raster = numbered();
    const part = crop(raster, region([1, 0, 2, 2]));
    raster.data.fill(0);
    assert.deepEqual([reds(part), part.width, part.height, part.colorSpace], ['2356', 2, 2, 'Display P3']);
  });

  // prettier-ignore
  for (const area of [[-1, 0, 1, 1], [0, -1, 1, 1], [2, 0, 2, 1], [0, 1, 1, 2], [0, 0, 0, 1], [0.5, 0, 1, 1]]) {
    it(`cannot be cropped to ${area}`, () => assert.throws(() => crop(numbered(), region(area)), /inside a 3×2 picture/));
  }

  // prettier-ignore
  for (const [area, wanted] of [
    [[1, 0, 1, 2], '193496'], [[2, -5, 9, 6], '129456'], [[-5, 1, 6, 9], '123956'],
    [[0.5, 0.5, 1, 0.2], '993456'], [[4, 0, 1, 1], '123456'], [[0.5, 0, 0, 1], '123456'],
  ]) {
    it(`is ${wanted} after filling ${area}`, () => {
      const raster = numbered();
      fill(raster, region(area), [9, 8, 7]);
      assert.equal(reds(raster), wanted);
    });
  }

  it('is filled opaquely', () => {
    const raster = numbered();
    fill(raster, region([0, 0, 1, 1]), [9, 8, 7]);
    assert.deepEqual([...raster.data.subarray(0, 5)], [9, 8, 7, 255, 2]);
  });

  it('is the same as another only in shape, colour space and every byte', () => {
    const changes = [
      {},
      { width: 2, height: 3 },
      { colorSpace: 'sRGB' },
      { data: numbered().data.with(23, 0) },
    ];
    const verdicts = changes.map((change) => isSame(numbered(), { ...numbered(), ...change }));
    assert.deepEqual(verdicts, [true, false, false, false]);
  });
});

describe('a thumbnail', () => {
  // prettier-ignore
  for (const [size, wanted] of [[[60, 256], [30, 128]], [[1000, 1], [128, 1]], [[40, 20], [40, 20]]]) {
    it(`of ${size.join('×')} is ${wanted.join('×')}`, async () => {
      const { bytes, width, height } = await thumbnail(painted(size, '#123456'));
      assert.deepEqual([width, height], wanted);
      assert.deepEqual(await decode(bytes), await decode(painted(wanted, '#123456')));
    });
  }

  // prettier-ignore
  for (const [stripes, wanted] of [[['#000000', '#ffffff'], '#808080'], [['#ff000000', '#0000ff'], '#0000ff80']]) {
    it(`averages ${stripes.join(' and ')} to ${wanted}`, async () => {
      const { bytes } = await thumbnail(png([Array.from({ length: 256 }, (_, x) => rgba(stripes[x % 2]))]));
      assert.deepEqual(await decode(bytes), await decode(painted([128, 1], wanted)));
    });
  }

  it('keeps the colour space', async () => {
    assert.equal((await decode((await thumbnail(CHROMIUM_P3)).bytes)).colorSpace, 'Display P3');
  });
});
