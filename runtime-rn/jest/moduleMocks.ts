// The methods of `jest` that name a module. The engine has resolved the names for the file that holds the call.
import { seeingThrows } from '../modules/appBundle.ts';
import { findMock, setMock, type ModuleMock } from '../modules/mockTable.ts';
import { isLoading, requireMock, requireModule } from '../modules/registry.ts';
import { replace } from '../patches.ts';
import type { MockTarget } from '../protocol.ts';
import { automock } from './automock.ts';

const REFUSED = /^(react|react-dom|react-native-insitu)(\/|$)/;

/** `targets` is absent for the `jest` that belongs to no file. Methods that return nothing are made to chain. */
export function moduleMethods(targets: Record<string, MockTarget> | undefined): {
  chained: Record<string, (...args: unknown[]) => void>;
  plain: Record<string, (...args: unknown[]) => unknown>;
} {
  const find = (method: string, specifier: unknown): MockTarget => {
    const target = typeof specifier === 'string' ? targets?.[specifier] : undefined;
    if (target) return target;
    throw new Error(
      `jest.${method}() has to be written out in a file of your project, with the module's name as a string literal: jest.${method}('./api'). Metro finds modules before the code runs.`,
    );
  };

  const mock = (method: string, specifier: unknown, factory: unknown): void => {
    if (REFUSED.test(String(specifier))) {
      throw new Error(
        `jest.${method}('${String(specifier)}') is refused: your tests and the runner must share one React and one Insitu.`,
      );
    }
    const target = find(method, specifier);
    if (factory !== undefined && typeof factory !== 'function')
      throw new TypeError(
        `jest.${method}() needs a function that returns the mock, but got ${typeof factory}.`,
      );
    const create = (factory as (() => unknown) | undefined) ?? (() => defaultMock(target));
    setMock(target, { create, isEarly: method === 'mock' && isLoading() });
  };

  const unmock = (method: string) => (specifier: unknown) => setMock(find(method, specifier), undefined);

  return {
    chained: {
      mock: (specifier, factory) => mock('mock', specifier, factory),
      doMock: (specifier, factory) => mock('doMock', specifier, factory),
      setMock: (specifier, exports) => mock('setMock', specifier, () => exports),
      unmock: unmock('unmock'),
      dontMock: unmock('dontMock'),
      doUnmock: unmock('doUnmock'),
    },
    plain: {
      requireActual(specifier) {
        const exports = requireModule(find('requireActual', specifier).name);
        return specifier === 'react-native' ? safeToSpread(exports as object) : exports;
      },
      requireMock(specifier) {
        const target = find('requireMock', specifier);
        return requireMock(findMock(target.name) ?? unregisteredMock(target), target.name);
      },
      createMockFromModule: (specifier) =>
        automock(requireModule(find('createMockFromModule', specifier).name)),
    },
  };
}

function defaultMock({ name, manual }: MockTarget): unknown {
  return manual === undefined ? automock(requireModule(name)) : requireModule(manual);
}

const unregistered = new WeakMap<MockTarget, ModuleMock>();

function unregisteredMock(target: MockTarget): ModuleMock {
  const mock = unregistered.get(target) ?? { create: () => defaultMock(target), isEarly: false };
  unregistered.set(target, mock);
  return mock;
}

/**
 * Each of React Native's exports is a getter, and some warn or throw for want of a native module.
 * A copy also keeps a factory that assigns to it from changing the real one.
 */
function safeToSpread(reactNative: object): object {
  const copy = {};
  for (const key of Object.getOwnPropertyNames(reactNative)) {
    const enumerable = Object.getOwnPropertyDescriptor(reactNative, key)?.enumerable;
    Object.defineProperty(copy, key, {
      enumerable,
      configurable: true,
      get: () => readQuietly(reactNative, key),
      set: (value: unknown) => Object.defineProperty(copy, key, { value, writable: true }),
    });
  }
  return copy;
}

function readQuietly(owner: object, key: string): unknown {
  const undos = ['warn', 'error'].map((level) => replace(console, level, () => undefined));
  try {
    return seeingThrows((): unknown => Reflect.get(owner, key));
  } catch {
    return undefined;
  } finally {
    for (const undo of undos) undo();
  }
}
