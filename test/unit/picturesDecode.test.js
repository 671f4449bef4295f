import assert from 'node:assert/strict';
import { deflateSync } from 'node:zlib';
import * as fc from 'fast-check';
import { PNG } from 'pngjs';
import { decode, encode, NotAPicture } from '../../extension/engine/screenshots/pictures/index.ts';
import {
  CHROMIUM_P3,
  CURVES,
  GREY,
  GREY_ALPHA,
  iccp,
  INDEXED,
  painted,
  png,
  RGB,
  RGBA,
  SRGB_PRIMARIES,
} from '../support/pngs.js';

const pixelsOf = async (bytes) =>
  Buffer.from((await decode(bytes)).data)
    .toString('hex')
    .match(/.{8}/g)
    .join(' ');
const dot = (options) => png([[[1, 2, 3, 255]]], options);
const exactly = (length, item) => fc.array(item, { minLength: length, maxLength: length });

describe('decoding a PNG', () => {
  const PLTE = [1, 2, 3, 4, 5, 6];
  // prettier-ignore
  for (const [kind, row, options, wanted] of [
    ['1-bit grey', [[1], [0]], { type: GREY, depth: 1 }, 'ffffffff 000000ff'],
    ['2-bit grey', [[1], [2]], { type: GREY, depth: 2 }, '555555ff aaaaaaff'],
    ['4-bit grey with a clear shade', [[1], [2]], { type: GREY, depth: 4, chunks: { tRNS: [0, 2] } }, '111111ff 22222200'],
    ['grey with alpha', [[16, 128]], { type: GREY_ALPHA }, '10101080'],
    ['a palette with fewer alphas than colours', [[0], [1]], { type: INDEXED, depth: 1, chunks: { PLTE, tRNS: [64] } }, '01020340 040506ff'],
    ['RGB with a clear colour', [[1, 2, 3], [1, 2, 4]], { type: RGB, chunks: { tRNS: [0, 1, 0, 2, 0, 3] } }, '01020300 010204ff'],
    ['RGB with a suggested palette', [[9, 9, 9]], { type: RGB, chunks: { PLTE } }, '090909ff'],
    ['16 bits, rounded', [[0x00ff, 0xff00, 0x8080, 0xffff]], { depth: 16 }, '01fe80ff'],
    ['a clear shade by all its 16 bits', [[0x1010], [0x1011]], { type: GREY, depth: 16, chunks: { tRNS: [16, 16] } }, '10101000 101010ff'],
    ['past an unknown ancillary chunk', [[1, 2, 3, 4]], { chunks: { prVt: [1, 2] } }, '01020304'],
    ['pixels split over many chunks', [[1, 2, 3, 4]], { idatSize: 1 }, '01020304'],
  ]) {
    it(`reads ${kind}`, async () => assert.equal(await pixelsOf(png([row], options)), wanted));
  }

  it('ignores bytes after the end', async () => {
    assert.equal(await pixelsOf(Buffer.concat([dot(), Buffer.from('\n')])), '010203ff');
  });

  // prettier-ignore
  for (const [name, type, channels, depths] of [
    ['grey', GREY, 1, [1, 2, 4, 8, 16]], ['indexed', INDEXED, 1, [1, 2, 4, 8]],
    ['grey and alpha', GREY_ALPHA, 2, [8, 16]], ['RGB', RGB, 3, [8, 16]], ['RGBA', RGBA, 4, [8, 16]],
  ]) {
    it(`agrees with pngjs on ${name} of any depth, size, filter and interlacing`, async () => {
      const side = fc.integer({ min: 1, max: 11 });
      const pictures = fc.tuple(fc.constantFrom(...depths), side, side).chain(([depth, width, height]) =>
        fc.record({
          rows: exactly(height, exactly(width, exactly(channels, fc.nat(2 ** depth - 1)))),
          depth: fc.constant(depth),
          interlaced: fc.boolean(),
          filters: fc.array(fc.nat(4), { minLength: 1 }),
          chunks: type === INDEXED ? fc.record({ PLTE: exactly(3 * 2 ** depth, fc.nat(255)) }) : fc.constant({}),
        }),
      );
      const agrees = fc.asyncProperty(pictures, async ({ rows, ...options }) => {
        const bytes = png(rows, { type, ...options });
        const { width, height, data } = PNG.sync.read(bytes);
        assert.deepEqual(await decode(bytes), { width, height, data: new Uint8Array(data), colorSpace: 'sRGB' });
      });
      await fc.assert(agrees, { seed: 1, numRuns: 60 });
    });
  }
});

describe("a PNG's colour space", () => {
  const primaries = SRGB_PRIMARIES;
  const wide = primaries.with(0, 0.6097);
  const profiled = (name, profile, chunks) => dot({ chunks: { iCCP: iccp(name, profile), ...chunks } });
  // prettier-ignore
  for (const [given, bytes, wanted] of [
    ['nothing', dot(), /^sRGB$/],
    ['an sRGB chunk', dot({ chunks: { sRGB: [0] } }), /^sRGB$/],
    ["sRGB's code points", dot({ chunks: { cICP: [1, 13, 0, 1] } }), /^sRGB$/],
    ['the large sRGB profile', profiled('sRGB IEC61966-2.1', { primaries, curve: CURVES.table(1024) }), /^sRGB$/],
    ['a tiny sRGB profile', profiled('c2', { primaries, curve: CURVES.table(26) }), /^sRGB$/],
    ['an sRGB profile with a misleading name', profiled('Display P3', { primaries }), /^sRGB$/],
    ["a grey profile with sRGB's curve", png([[[1]]], { type: GREY, chunks: { iCCP: iccp('sGry', {}) } }), /^sRGB$/],
    ["Chromium's P3 profile", CHROMIUM_P3, /^Display P3$/],
    ["P3's code points beside a profile", profiled('sRGB', { primaries }, { cICP: [12, 13, 0, 1] }), /^Display P3$/],
    ['other code points', dot({ chunks: { cICP: [9, 16, 0, 1] } }), /^cICP 9\/16\/0\/1$/],
    ['other primaries', profiled('Wide', { primaries: wide }), /^Wide \(\w{8}\)$/],
    ['a linear profile that calls itself sRGB', profiled('sRGB', { primaries, curve: CURVES.linear }), /^sRGB \(\w{8}\)$/],
  ]) {
    it(`is named from ${given}, and survives encoding`, async () => {
      const raster = await decode(bytes);
      assert.match(raster.colorSpace, wanted);
      assert.deepEqual(await decode((await encode(raster)).bytes), raster);
    });
  }
});

describe('a file that is not a picture', () => {
  const good = painted([4, 4], '#123456');
  const text = (content) => Buffer.from(content, 'latin1');
  const pointer = 'version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12\n';
  // prettier-ignore
  for (const [kind, bytes, wanted] of [
    ['a Git LFS pointer', text(pointer), /Git LFS pointer.*git lfs pull/],
    ['two pointers in conflict', text(pointer.replace('oid', '<<<<<<< HEAD\noid')), /merge conflict.*--ours/],
    ['a conflict', Buffer.concat([text('<<<<<<< HEAD\n'), good]), /merge conflict/],
    ['an empty file', text(''), /^it is empty\. Restore/],
    ['CRLF turned to LF', text(good.toString('latin1').replaceAll('\r\n', '\n')), /line endings.*\*\.png binary/],
    ['LF turned to CRLF', text(good.toString('latin1').replaceAll(/\r?\n/g, '\r\n')), /line endings/],
    ['a JPEG', text('\xff\xd8\xff\xe0\0\x10JFIF'), /JPEG data.*Convert/],
    ['a WebP', text('RIFF\n\0\0\0WEBPVP8 '), /WebP data/],
    ['a GIF', text('GIF89a\x01\0'), /GIF data/],
    ['a HEIC', text('\0\0\0\x18ftypheic'), /HEIC data/],
    ['a web page', text('\n<!DOCTYPE html>\n<title>Sign in</title>'), /HTML page/],
    ['anything else', text('hello'), /does not start as a PNG/],
    ['a changed byte', good.with(45, good[45] ^ 1), /damaged \(its IDAT chunk fails its checksum\)/],
    ['an impossible depth', dot({ depth: 4 }), /header is not valid/],
    ['no width', dot({ size: [0, 1] }), /header is not valid/],
    ["Xcode's own variant", dot({ chunks: { CgBI: [0] } }), /CgBI is not a chunk of standard PNG/],
    ['a missing palette', png([[[0]]], { type: INDEXED }), /no palette/],
    ['a short palette', png([[[1]]], { type: INDEXED, chunks: { PLTE: [0, 0, 0] } }), /not in its palette/],
    ['an unknown filter', dot({ filters: [5] }), /unknown filter 5/],
    ['a broken profile', dot({ chunks: { iCCP: [65, 0, 0, 1] } }), /colour profile cannot be read/],
    ['broken compression', dot({ compressed: text('nonsense') }), /cannot be decompressed/],
    ['missing rows', dot({ size: [1, 2] }), /fewer pixels/],
    ['a megabyte behind one pixel', dot({ compressed: deflateSync(Buffer.alloc(1e6)) }), /more pixels/],
    ['too many pixels', dot({ size: [10_001, 10_000] }), /too large to hold: 10001×10000.*100 million/],
    ['too long a side', dot({ size: [1, 100_001] }), /too large to hold/],
  ]) {
    it(`is explained: ${kind}`, async () => {
      await assert.rejects(decode(bytes), (error) => error instanceof NotAPicture && wanted.test(error.message));
    });
  }

  it('is called cut short wherever the cut is', async () => {
    for (let length = 1; length < good.length; length++) {
      await assert.rejects(decode(good.subarray(0, length)), {
        name: 'NotAPicture',
        message: /ends too early/,
      });
    }
  });
});

describe('encoding a PNG', () => {
  it('loses nothing, repeats its bytes, and is understood by pngjs', async () => {
    const side = fc.integer({ min: 1, max: 12 });
    const rasters = fc.tuple(side, side, fc.boolean()).chain(([width, height, isOpaque]) =>
      fc.record(
        {
          width: fc.constant(width),
          height: fc.constant(height),
          data: exactly(width * height * 4, fc.nat(255)).map((bytes) =>
            Uint8Array.from(bytes, (byte, i) => (isOpaque && i % 4 === 3 ? 255 : byte)),
          ),
          colorSpace: fc.constantFrom('sRGB', 'Display P3'),
        },
        { noNullPrototype: true },
      ),
    );
    const roundTrips = fc.asyncProperty(rasters, async (raster) => {
      const { bytes, width, height } = await encode(raster);
      assert.deepEqual([width, height], [raster.width, raster.height]);
      assert.deepEqual(await decode(bytes), raster);
      assert.deepEqual((await encode(raster)).bytes, bytes);
      assert.deepEqual(new Uint8Array(PNG.sync.read(Buffer.from(bytes)).data), raster.data);
    });
    await fc.assert(roundTrips, { seed: 2, numRuns: 60 });
  });

  it('refuses pixels that do not fit the size, and a colour space it cannot write', async () => {
    const raster = { width: 1, height: 1, data: new Uint8Array(4), colorSpace: 'sRGB' };
    await assert.rejects(encode({ ...raster, height: 2 }), /4 bytes are not the RGBA of a 1×2 picture/);
    await assert.rejects(
      encode({ ...raster, colorSpace: 'Wide' }),
      /"Wide" cannot be saved without its profile/,
    );
  });
});
