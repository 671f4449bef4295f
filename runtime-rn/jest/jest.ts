import { isMockFunction } from '@vitest/spy';
import {
  clearAllMocks,
  fn,
  replaceProperty,
  resetAllMocks,
  restoreAllMocks,
  spyOn,
} from '../expect/mocks.ts';
import { provideJest, startScope } from '../modules/registry.ts';
import type { MockTarget } from '../protocol.ts';
import { openCollection } from '../runner/collection.ts';
import type { Jest } from '../types/jest.ts';
import { moduleMethods } from './moduleMocks.ts';
import { chainedTimerMethods, timerMethods } from './timerMethods.ts';

/** Promises, printers and React look for these on any object. */
const PROBED = /^(then|toJSON|asymmetricMatch|nodeType|tagName|prototype|render|displayName|name)$|^[^a-z]/;

const ADVICE: Record<string, string> = {
  enableAutomock: 'Call jest.mock() for each module.',
  autoMockOn: 'Call jest.mock() for each module.',
  disableAutomock: 'Nothing is mocked unless you ask, so leave it out.',
  genMockFromModule: 'Use jest.createMockFromModule().',
  unstable_mockModule: 'Use jest.mock().',
  runAllTicks: 'Microtasks are never faked, so await a promise.',
  runAllImmediates: 'setImmediate is never faked, so await a promise.',
};

function wholeNumber(value: unknown, method: string): number {
  if (Number.isInteger(value) && (value as number) >= 0) return value as number;
  throw new TypeError(`jest.${method}() needs a whole number from 0 up.`);
}

const chainedMethods = {
  ...chainedTimerMethods,
  clearAllMocks,
  resetAllMocks,
  restoreAllMocks,
  resetModules: startScope,
  setTimeout: (ms: unknown) =>
    openCollection('jest.setTimeout').configure('timeout', wholeNumber(ms, 'setTimeout')),
  retryTimes: (count: unknown) =>
    openCollection('jest.retryTimes').configure('retries', wholeNumber(count, 'retryTimes')),

  isolateModules(work: () => void): void {
    const end = startScope();
    try {
      work();
    } finally {
      end();
    }
  },
};

const plainMethods = {
  ...timerMethods,
  fn,
  spyOn,
  replaceProperty,
  isMockFunction,
  mocked: (value: unknown) => value,

  async isolateModulesAsync(work: () => Promise<void>): Promise<void> {
    const end = startScope();
    try {
      await work();
    } finally {
      end();
    }
  },
};

function createJest(targets?: Record<string, MockTarget>): Jest {
  const { chained, plain } = moduleMethods(targets);
  const methods: Record<string, unknown> = { ...plainMethods, ...plain };
  const created = new Proxy(methods, {
    get(target, key): unknown {
      if (key in target || typeof key === 'symbol' || PROBED.test(key)) return Reflect.get(target, key);
      return () => {
        throw new Error(`jest.${key}() is not available in Insitu. ${ADVICE[key] ?? ''}`.trim());
      };
    },
  });
  for (const [name, method] of Object.entries<(...args: never[]) => unknown>({
    ...chainedMethods,
    ...chained,
  })) {
    methods[name] = (...args: never[]) => {
      method(...args);
      return created;
    };
  }
  return created as unknown as Jest;
}

provideJest(({ mocks }) => createJest(mocks));

export const jest = createJest();
