// The container of a PNG: a signature, then chunks of length, type, data and checksum.
import { crc32 } from 'node:zlib';
import { damaged, explainMissingSignature, truncated } from './notAPicture.ts';
import type { Chunk } from './types.ts';

const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
const CRITICAL = ['IHDR', 'PLTE', 'IDAT'];
const ANCILLARY = ['tRNS', 'cICP', 'iCCP'];

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The chunks that bear on the pixels. Whatever follows the end of the picture is ignored. */
export function readChunks(png: Uint8Array): Chunk[] {
  const file = asBuffer(png);
  if (!file.subarray(0, SIGNATURE.length).equals(SIGNATURE)) throw explainMissingSignature(file);
  const chunks: Chunk[] = [];
  for (let start = SIGNATURE.length; ;) {
    if (start + 12 > file.length) throw truncated();
    const type = file.toString('latin1', start + 4, start + 8);
    if (!/^[a-z]{4}$/i.test(type)) throw damaged(`no chunk starts at byte ${start}`);
    if (type === 'IEND') return chunks;
    const end = start + 8 + file.readUInt32BE(start);
    if (end + 4 > file.length) throw truncated();
    if (crc32(file.subarray(start + 4, end)) !== file.readUInt32BE(end)) {
      throw damaged(`its ${type} chunk fails its checksum`);
    }
    if (CRITICAL.includes(type) || ANCILLARY.includes(type)) {
      chunks.push({ type, data: file.subarray(start + 8, end) });
    } else if (/^[A-Z]/.test(type)) {
      throw damaged(`${type} is not a chunk of standard PNG`);
    }
    start = end + 4;
  }
}

export function findChunk(chunks: Chunk[], type: string): Buffer | undefined {
  const chunk = chunks.find((candidate) => candidate.type === type);
  return chunk && asBuffer(chunk.data);
}

export function writeChunks(chunks: Chunk[]): Uint8Array {
  const parts = [...chunks, { type: 'IEND', data: new Uint8Array() }].flatMap(({ type, data }) => {
    const body = Buffer.concat([Buffer.from(type, 'latin1'), data]);
    return [uint32s(data.length), body, uint32s(crc32(body))];
  });
  // A copy, as a small Buffer shares its memory with others and cannot be handed to another thread.
  return new Uint8Array(Buffer.concat([SIGNATURE, ...parts]));
}

export function uint32s(...values: number[]): Buffer {
  const bytes = Buffer.alloc(values.length * 4);
  values.forEach((value, index) => bytes.writeUInt32BE(value, index * 4));
  return bytes;
}
