// Writes every kind of PNG, slowly and straight from the format's rules. It shares no code with the product.
import { crc32, deflateSync } from 'node:zlib';

export const [GREY, RGB, INDEXED, GREY_ALPHA, RGBA] = [0, 2, 3, 4, 6];

/** The pass that holds each pixel of an 8×8 tile. */
const ADAM7 = [
  '16462646',
  '77777777',
  '56565656',
  '77777777',
  '36463646',
  '77777777',
  '56565656',
  '77777777',
];

/** `rows` holds pixels, each a list of samples. `chunks` maps a type to its bytes. Filters take turns. */
export function png(rows, options = {}) {
  const {
    type = RGBA,
    depth = 8,
    interlaced = false,
    filters = [0],
    chunks = {},
    idatSize = Infinity,
  } = options;
  const { size = [rows[0].length, rows.length] } = options;
  const passes = interlaced ? [...'1234567'].map((pass) => pixelsOfPass(rows, pass)) : [rows];
  const stream = passes.flatMap((pass) => filterRows(pass, depth, filters));
  const { compressed = deflateSync(Buffer.from(stream)) } = options;
  const idats = [];
  for (let at = 0; at < compressed.length; at += idatSize) {
    idats.push(chunk('IDAT', compressed.subarray(at, at + idatSize)));
  }
  return Buffer.concat([
    Buffer.from([137, 80, 78, 71, 13, 10, 26, 10]),
    chunk('IHDR', [...pack(size, 32), depth, type, 0, 0, Number(interlaced)]),
    ...Object.entries(chunks).map(([name, data]) => chunk(name, data)),
    ...idats,
    chunk('IEND', []),
  ]);
}

/** `#rrggbb` or `#rrggbbaa` as samples. */
export function rgba(color) {
  return [...Buffer.from(color.slice(1).padEnd(8, 'f'), 'hex')];
}

/** An RGBA picture of one colour, with patches of `[x, y, width, height, colour]` on it. */
export function painted([width, height], ground, ...patches) {
  const rows = Array.from({ length: height }, () => Array(width).fill(rgba(ground)));
  for (const [x, y, across, down, color] of patches) {
    for (const row of rows.slice(y, y + down)) row.fill(rgba(color), x, x + across);
  }
  return png(rows);
}

export const SRGB_PRIMARIES = [
  0.43607, 0.22249, 0.01392, 0.38515, 0.71687, 0.09708, 0.14307, 0.06061, 0.7141,
];

const fixed = (values) =>
  pack(
    values.map((value) => Math.round(value * 65536) >>> 0),
    32,
  );
const tag = (type, ...bytes) => [...Buffer.from(type), 0, 0, 0, 0, ...bytes];
const toLinear = (level) => (level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4);
const table = (count) =>
  Array.from({ length: count }, (_, i) => Math.round(toLinear(i / (count - 1)) * 65535));

export const CURVES = {
  formula: tag('para', 0, 3, 0, 0, ...fixed([2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045])),
  table: (count) => tag('curv', ...pack([count], 32), ...pack(table(count), 16)),
  linear: tag('curv', 0, 0, 0, 0),
};

/** The data of an iCCP chunk. Without primaries the profile is a grey one. */
export function iccp(name, { primaries, curve = CURVES.formula }) {
  const tags = [['desc', tag('desc', ...pack([name.length + 1], 32), ...Buffer.from(name), 0)]];
  if (!primaries) tags.push(['kTRC', curve]);
  for (const [i, channel] of primaries ? [...'rgb'].entries() : []) {
    tags.push(
      [`${channel}TRC`, curve],
      [`${channel}XYZ`, tag('XYZ ', ...fixed(primaries.slice(i * 3, i * 3 + 3)))],
    );
  }
  const [directory, contents] = [[], []];
  for (const [signature, bytes] of tags) {
    directory.push(
      ...Buffer.from(signature),
      ...pack([132 + tags.length * 12 + contents.length, bytes.length], 32),
    );
    contents.push(...bytes);
  }
  const profile = [...Array(128).fill(0), ...pack([tags.length], 32), ...directory, ...contents];
  return [...Buffer.from(name), 0, 0, ...deflateSync(Buffer.from(profile))];
}

/** One pixel, as Chromium saves a Display P3 canvas. It calls the profile "_". */
export const CHROMIUM_P3 = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAABJ2lDQ1BfAAB4nJWQP0vDQBjGf5aCf6iD6OiQsYtSFbqoSxWLTlIr' +
    'WJ3SNE2FJoYkpQhufgE/hODsKEJnBwVBcBQ/gji4xicJki4dfI/37nfPPdzd+0JhBkWxAq4XBY16zThpnRrTn0xppGFaoc/kkOvn' +
    'PfO+rfD/mO3YoaX1S9kJ9LiubIqXnIx7Cbczvkp4GPmR+CbhoNnYEd+Ky84Yt8fY8oPE/yzecvsDK/83Jds7PtK6p1xml3NCfPqY' +
    'XGJwyIbmunYuAyLxUI6IniikoZOaqEkghyeliy0m6V/2xPUHbI/iOH7MtYMR3Fdh7iHXypuwUIKnl1zLe+qbgZlKRWWh24XvO5hv' +
    'weKr7jn7a+SE2oy0tjoXGo5qs6Xs678Wq6J1KqxR/QUglE37tILJPAAAAA1JREFUeAFiOmOc9h8AAAD//xgFIfkAAAAGSURBVAMA' +
    'BaMCZ7ti7hwAAAAASUVORK5CYII=',
  'base64',
);

function pixelsOfPass(rows, pass) {
  return rows
    .map((row, y) => row.filter((_, x) => ADAM7[y % 8][x % 8] === pass))
    .filter((row) => row.length > 0);
}

function filterRows(rows, depth, filters) {
  const packed = rows.map((row) => pack(row.flat(), depth));
  return packed.flatMap((bytes, y) => {
    const step = Math.max(1, (rows[y][0].length * depth) / 8);
    const filter = filters[y % filters.length];
    const filtered = bytes.map((byte, i) => {
      const [a, b, c] = [bytes[i - step] ?? 0, packed[y - 1]?.[i] ?? 0, packed[y - 1]?.[i - step] ?? 0];
      const [nearest] = [a, b, c].sort((p, q) => Math.abs(a + b - c - p) - Math.abs(a + b - c - q));
      return (byte - [0, a, b, Math.floor((a + b) / 2), nearest][filter]) & 255;
    });
    return [filter, ...filtered];
  });
}

function pack(values, bits) {
  const digits = values.map((value) => value.toString(2).padStart(bits, '0')).join('');
  return digits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2));
}

function chunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
  return Buffer.concat([Buffer.from(pack([data.length], 32)), body, Buffer.from(pack([crc32(body)], 32))]);
}
