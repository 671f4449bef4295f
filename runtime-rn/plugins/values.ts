// Values as they cross the bridge, in both directions: JSON in which each array starts with its kind.
import { fromByteArray, toByteArray } from 'base64-js';
import { LIMITS } from '../limits.ts';

export type Packed = null | boolean | number | string | [kind: string, ...Packed[]];

const VIEWS = [
  ...[
    'Int8Array',
    'Uint8Array',
    'Uint8ClampedArray',
    'Int16Array',
    'Uint16Array',
    'Int32Array',
    'Uint32Array',
  ],
  ...['Float32Array', 'Float64Array', 'BigInt64Array', 'BigUint64Array', 'DataView'],
];

export function pack(value: unknown, holders: unknown[] = []): Packed {
  if (value === null || typeof value === 'boolean' || typeof value === 'string') return value;
  if (value === undefined) return ['undefined'];
  if (Object.is(value, -0)) return ['number', '-0'];
  if (typeof value === 'number') return Number.isFinite(value) ? value : ['number', String(value)];
  if (typeof value === 'bigint') return ['bigint', value.toString()];
  if (holders.includes(value)) throw new TypeError('A value that holds itself cannot cross the bridge.');
  if (holders.length > LIMITS.valueDepth)
    throw new TypeError(`A value nested more than ${LIMITS.valueDepth} deep cannot cross the bridge.`);

  const inside = [...holders, value];
  const all = (values: Iterable<unknown>): Packed[] => Array.from(values, (each) => pack(each, inside));
  // Not instanceof: a Buffer counts as a Uint8Array, and a faked Date as a Date.
  const kind = Object.prototype.toString.call(value).slice(8, -1);
  if (kind === 'Array' || kind === 'Set' || kind === 'Map') return [kind, ...all(value as Iterable<unknown>)];
  if (kind === 'Object') return [kind, ...all(Object.keys(value)), ...all(Object.values(value))];
  if (kind === 'Date') return [kind, pack((value as Date).getTime())];
  if (kind === 'Error') return [kind, ...all([(value as Error).name, (value as Error).message])];
  if (kind === 'ArrayBuffer') return [kind, fromByteArray(new Uint8Array(value as ArrayBuffer))];
  if (VIEWS.includes(kind)) {
    const { buffer, byteOffset, byteLength } = value as ArrayBufferView;
    return [kind, fromByteArray(new Uint8Array(buffer, byteOffset, byteLength))];
  }
  throw new TypeError(`A value of the type ${kind} cannot cross the bridge.`);
}

export function unpack(packed: unknown): unknown {
  if (!Array.isArray(packed)) return packed;
  const [kind] = packed as [string];
  const parts = packed.slice(1).map(unpack);
  const first = parts[0] as string;
  switch (kind) {
    case 'undefined':
      return undefined;
    case 'number':
      return Number(first);
    case 'bigint':
      return BigInt(first);
    case 'Array':
      return parts;
    case 'Set':
      return new Set(parts);
    case 'Map':
      return new Map(parts as [unknown, unknown][]);
    case 'Object': {
      const values = parts.splice(parts.length / 2);
      return Object.fromEntries(parts.map((key, index) => [key, values[index]]));
    }
    case 'Date':
      return new Date(first);
    case 'Error':
      return Object.assign(new Error(parts[1] as string), { name: first });
    case 'ArrayBuffer':
      return toByteArray(first).buffer;
    default: {
      if (!VIEWS.includes(kind)) throw new TypeError(`The bridge knows no type ${kind}.`);
      const View = Reflect.get(globalThis, kind) as new (buffer: ArrayBufferLike) => unknown;
      return new View(toByteArray(first).buffer);
    }
  }
}
