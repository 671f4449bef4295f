import * as spies from '@vitest/spy';
import { platform } from '../platform/platform.ts';
import type { Fn, Mock, SpyOn } from '../types/mocks.ts';

// Named, because failure messages would otherwise call it `vi.fn()`.
export const fn = ((implementation?: () => unknown) =>
  spies.fn(implementation).mockName('fn()')) as unknown as Fn;

export const spyOn = ((...args: Parameters<typeof spies.spyOn>) => {
  const spy = spies.spyOn(...args) as unknown as Mock;
  const mockImplementation = spy.mockImplementation.bind(spy);
  // In Jest, no implementation silences the method. The library would call the real one.
  spy.mockImplementation = (implementation = () => undefined) => mockImplementation(implementation);
  return spy;
}) as unknown as SpyOn;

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

export function undoMocks(): void {
  spies.restoreAllMocks();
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
