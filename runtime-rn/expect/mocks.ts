import * as spies from '@vitest/spy';
import { useRealTimers } from '../jest/fakeTimers.ts';
import { replace } from '../patches.ts';
import { platform } from '../platform/platform.ts';
import type { Fn, Mock, SpyOn } from '../types/mocks.ts';

type AnyFunction = (this: unknown, ...args: unknown[]) => unknown;

/** Failure messages would otherwise call it `vi.fn()`. */
export const UNNAMED = 'fn()';

/** These are for one file. */
const made = new Set<Mock>();
let replacedProperties: (() => void)[] = [];
const undos: (() => void)[] = [];

/** Jest calls an arrow function for `new` too, as in a class mocked by `fn(() => ({ ... }))`. */
function constructible(implementation: AnyFunction = () => undefined): AnyFunction {
  if (implementation.prototype) return implementation;
  return function (...args) {
    return implementation.apply(this, args);
  };
}

/** Where the library and Jest differ. With no implementation, or after a reset, Jest's spy calls nothing. */
function likeJests(mock: Mock, name: string): Mock {
  if (made.has(mock)) return mock;
  made.add(mock);
  const always = mock.mockImplementation.bind(mock);
  const once = mock.mockImplementationOnce.bind(mock);
  const reset = mock.mockReset.bind(mock);
  return Object.assign(mock.mockName(name), {
    mockImplementation: (implementation?: AnyFunction) => always(constructible(implementation)),
    mockImplementationOnce: (implementation?: AnyFunction) => once(constructible(implementation)),
    mockReturnValue: (value: unknown) => mock.mockImplementation(() => value),
    mockReturnValueOnce: (value: unknown) => mock.mockImplementationOnce(() => value),
    mockReset: () => reset().mockName(name).mockImplementation(),
  });
}

export const fn = ((implementation?: AnyFunction) => {
  const mock = likeJests(spies.fn(implementation), UNNAMED);
  return implementation && implementation !== mock ? mock.mockImplementation(implementation) : mock;
}) as unknown as Fn;

export const spyOn = ((...args: Parameters<typeof spies.spyOn>) => {
  try {
    const [owner, key] = args as unknown as [object, PropertyKey];
    const own = Object.getOwnPropertyDescriptor(Object(owner), key);
    const spy = spies.spyOn(...args) as unknown as Mock;
    // The library restores the oldest spy first, which is wrong for a property that was assigned between two.
    undos.unshift(() => (own ? Reflect.defineProperty(owner, key, own) : Reflect.deleteProperty(owner, key)));
    return likeJests(spy, spy.getMockName());
  } catch (error) {
    if (error instanceof Error) error.message = error.message.replace(/vi\.spyOn\(\)|Vitest/, 'spyOn()');
    throw error;
  }
}) as unknown as SpyOn;

export function replaceProperty(owner: object, key: PropertyKey, value: unknown): object {
  if (!(key in Object(owner)))
    throw new TypeError(`jest.replaceProperty() found no property '${String(key)}' to replace.`);
  const restore = replace(owner, key, value);
  if (!Object.is(Reflect.get(owner, key), value))
    throw new TypeError(`jest.replaceProperty() cannot change '${String(key)}'. Mock its module.`);
  replacedProperties.unshift(restore);
  return { restore, replaceValue: (next: unknown) => void replace(owner, key, next) };
}

export function clearAllMocks(): void {
  for (const mock of made) mock.mockClear();
}

export function resetAllMocks(): void {
  for (const mock of made) mock.mockReset();
}

export function restoreAllMocks(): void {
  spies.restoreAllMocks();
  for (const restore of replacedProperties) restore();
  replacedProperties = [];
}

/** Tests replace these with plain functions. Other globals are put back only from a mock: libraries add their own. */
const FAKED_GLOBALS = [
  'fetch',
  'XMLHttpRequest',
  'WebSocket',
  'alert',
  'Date',
  'setTimeout',
  'clearTimeout',
  'setInterval',
  'clearInterval',
  'requestAnimationFrame',
  'cancelAnimationFrame',
];

type Snapshot = Map<object, PropertyDescriptorMap>;

let before: Snapshot = new Map();

function snapshot(): Snapshot {
  // React Native defines some on first use, and an assignment before that would lose the real one.
  for (const name of FAKED_GLOBALS) Reflect.get(globalThis, name);
  const owners = [globalThis, console, Date, Math, ...platform().oftenMocked()];
  return new Map(owners.map((owner) => [owner, Object.getOwnPropertyDescriptors(owner)]));
}

function forEachChange(
  since: Snapshot,
  visit: (owner: object, name: string, now: PropertyDescriptor) => void,
): void {
  for (const [owner, descriptors] of since) {
    for (const name of Object.getOwnPropertyNames(owner)) {
      const now = Object.getOwnPropertyDescriptor(owner, name);
      if (now && !Object.is(now.value, descriptors[name]?.value)) visit(owner, name, now);
    }
  }
}

/** `Alert.alert = fn()` is a mock too, and Jest's users count on it ending with the file. */
export function noteUnmocked(): void {
  before = snapshot();
}

/** A polyfill that loads once must stay, because it will not run again for the next file. */
export function keepingChangesOf<T>(load: () => T): T {
  const earlier = snapshot();
  try {
    return load();
  } finally {
    forEachChange(earlier, (owner, name, now) => Reflect.set(before.get(owner) ?? {}, name, now));
  }
}

export function undoWithFile(undo: () => void): void {
  undos.push(undo);
}

export function undoMocks(): void {
  restoreAllMocks();
  for (const undo of undos.splice(0)) undo();
  made.clear();
  useRealTimers();
  forEachChange(before, (owner, name, now) => {
    const original = before.get(owner)?.[name];
    const isReplaced =
      owner === globalThis
        ? FAKED_GLOBALS.includes(name)
        : typeof original?.value === 'function' || name === 'OS';
    if (!isReplaced && !spies.isMockFunction(now.value)) return;
    if (original) Reflect.defineProperty(owner, name, original);
    else Reflect.deleteProperty(owner, name);
  });
  before = new Map();
}
