// Jest's automatic mock of a module: the same shape, with functions that do nothing and arrays that are empty.
import { fn } from '../expect/mocks.ts';

const BUILT_IN_KEYS = new Set(['length', 'name', 'arguments', 'caller', 'prototype', 'constructor']);
const BUILT_IN_OWNERS = new Set<unknown>([null, Object.prototype, Function.prototype]);

export function automock(value: unknown, made = new Map<unknown, unknown>()): unknown {
  if (Array.isArray(value)) return [];
  const isFunction = typeof value === 'function';
  const isPlain = Object.prototype.toString.call(value) === '[object Object]';
  if (!isFunction && !isPlain) return value;
  if (made.has(value)) return made.get(value);

  const mock = isFunction ? fn() : {};
  made.set(value, mock);
  copyMembers(value as object, mock, made);
  const { prototype } = value as { prototype?: object };
  if (isFunction && prototype) copyMembers(prototype, (mock as { prototype: object }).prototype, made);
  return mock;
}

/** Inherited ones too. */
function copyMembers(real: object, mock: object, made: Map<unknown, unknown>): void {
  const isModule = (real as { __esModule?: unknown }).__esModule === true;
  for (let owner = real; !BUILT_IN_OWNERS.has(owner); owner = Object.getPrototypeOf(owner) as object) {
    for (const [key, member] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      const isBuiltIn = BUILT_IN_KEYS.has(key) && !member.enumerable;
      // A module's getters are its re-exports. Others would run the real code.
      if (isBuiltIn || Object.getOwnPropertyDescriptor(mock, key) || (member.get && !isModule)) continue;
      const value = automock(Reflect.get(real, key), made);
      const { enumerable } = member;
      Object.defineProperty(mock, key, { value, enumerable, writable: true, configurable: true });
    }
  }
}
