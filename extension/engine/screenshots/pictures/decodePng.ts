// pngjs is not used: it is several times slower, drops colour chunks, and refuses trailing bytes.
import { constants, inflateSync } from 'node:zlib';
import { at } from './bytes.ts';
import { readChunks } from './chunks.ts';
import { readColorSpace } from './colorSpace.ts';
import { readHeader, type Header } from './header.ts';
import { damaged } from './notAPicture.ts';
import { rowConverter } from './toRgba.ts';
import type { Chunk, Raster } from './types.ts';
import { unfilter } from './unfilter.ts';

type Grid = [left: number, top: number, stepX: number, stepY: number];

const EVERY_PIXEL: Grid[] = [[0, 0, 1, 1]];
const ADAM7: Grid[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

interface Pass {
  grid: Grid;
  columns: number;
  rows: number;
  /** Without the byte that names the row's filter. */
  rowBytes: number;
}

export function decodePng(png: Uint8Array): Raster {
  const chunks = readChunks(png);
  const header = readHeader(chunks);
  const { width, height } = header;
  const passes = listPasses(header);
  const stream = inflateRows(chunks, passes);
  const toRgba = rowConverter(header, chunks);
  const pixelBytes = Math.ceil((header.depth * header.channels) / 8);
  const pixels = new Uint32Array(width * height);

  let offset = 0;
  for (const { grid, columns, rows, rowBytes } of passes) {
    const [left, top, stepX, stepY] = grid;
    const line = new Uint32Array(columns);
    const lineBytes = new Uint8Array(line.buffer);
    let above: Uint8Array = new Uint8Array(rowBytes);
    for (let index = 0; index < rows; index++, offset += 1 + rowBytes) {
      const row = stream.subarray(offset + 1, offset + 1 + rowBytes);
      unfilter(at(stream, offset), row, above, pixelBytes);
      toRgba(row, lineBytes);
      const start = (top + index * stepY) * width + left;
      if (stepX === 1) pixels.set(line, start);
      else for (let x = 0; x < columns; x++) pixels[start + x * stepX] = line[x] ?? 0;
      above = row;
    }
  }
  return { width, height, data: new Uint8Array(pixels.buffer), ...readColorSpace(chunks) };
}

function listPasses({ width, height, depth, channels, isInterlaced }: Header): Pass[] {
  return (isInterlaced ? ADAM7 : EVERY_PIXEL)
    .map((grid) => {
      const [left, top, stepX, stepY] = grid;
      const columns = Math.ceil((width - left) / stepX);
      const rows = Math.ceil((height - top) / stepY);
      return { grid, columns, rows, rowBytes: Math.ceil((columns * channels * depth) / 8) };
    })
    .filter(({ columns, rows }) => columns > 0 && rows > 0);
}

/** Never inflates more than the header has announced. */
function inflateRows(chunks: Chunk[], passes: Pass[]): Uint8Array {
  const size = passes.reduce((sum, { rows, rowBytes }) => sum + rows * (1 + rowBytes), 0);
  const compressed = Buffer.concat(chunks.filter(({ type }) => type === 'IDAT').map(({ data }) => data));
  let stream: Buffer;
  try {
    // With room to spare in one piece, zlib has nothing to join afterwards.
    stream = inflateSync(compressed, { maxOutputLength: size, chunkSize: size + constants.Z_MIN_CHUNK });
  } catch (error) {
    const isTooLong = (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE';
    throw damaged(
      isTooLong ? 'it has more pixels than its header says' : 'its pixels cannot be decompressed',
    );
  }
  if (stream.length < size) throw damaged('it has fewer pixels than its header says');
  return new Uint8Array(stream.buffer, stream.byteOffset, size);
}
