import assert from 'node:assert/strict';
import { parseRaw } from '../../extension/engine/targets/android/screencap.ts';

const PIXELS = [1, 2, 3, 0, 5, 6, 7, 0];
const raw = (...header) =>
  Buffer.concat([new Uint8Array(Uint32Array.from(header).buffer), Buffer.from(PIXELS)]);

describe("screencap's raw output", () => {
  it('is read with the header of Android 8, and with that of later ones', () => {
    const expected = { width: 2, height: 1, data: Buffer.from(PIXELS), colorSpace: 'sRGB' };
    assert.deepEqual([parseRaw(raw(2, 1, 1)), parseRaw(raw(2, 1, 1, 1))], [expected, expected]);
    assert.equal(parseRaw(raw(2, 1, 1, 2)).colorSpace, 'Display P3');
  });

  it('is opaque where its fourth byte means nothing', () => {
    assert.deepEqual([...parseRaw(raw(2, 1, 2, 1)).data], [1, 2, 3, 255, 5, 6, 7, 255]);
  });

  it('is left to PNG when it is cut short, or in another pixel format', () => {
    for (const bytes of [Buffer.alloc(0), raw(2, 2, 1, 1), raw(2, 1, 5, 1)])
      assert.equal(parseRaw(bytes), undefined);
  });
});
