import * as spies from '@vitest/spy';
import type { Fn, SpyOn } from '../types/mocks.ts';

// Named, because failure messages would otherwise call it `vi.fn()`.
export const fn = ((implementation?: () => unknown) =>
  spies.fn(implementation).mockName('fn()')) as unknown as Fn;
export const spyOn = spies.spyOn as unknown as SpyOn;

/** React Native defines these on first use, and an assignment before that would lose the real one. */
const LAZY_GLOBALS = ['fetch', 'XMLHttpRequest', 'WebSocket', 'alert'];

let globalsBefore: PropertyDescriptorMap = {};

/** `globalThis.fetch = fn()` is a mock too, and Jest's users count on it ending with the file. */
export function noteGlobals(): void {
  for (const name of LAZY_GLOBALS) Reflect.get(globalThis, name);
  globalsBefore = Object.getOwnPropertyDescriptors(globalThis);
}

export function undoMocks(): void {
  spies.restoreAllMocks();
  for (const name of Object.getOwnPropertyNames(globalThis)) {
    if (!spies.isMockFunction(Object.getOwnPropertyDescriptor(globalThis, name)?.value)) continue;
    const before = globalsBefore[name];
    if (before) Reflect.defineProperty(globalThis, name, before);
    else Reflect.deleteProperty(globalThis, name);
  }
}
