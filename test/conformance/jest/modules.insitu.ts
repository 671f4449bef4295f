/* eslint-disable @typescript-eslint/no-require-imports -- only `require` sees a reset */
import { afterEach, describe, expect, it, jest } from 'react-native-insitu';
import { counter } from './support/counter';
import { Till, currency, priceOf, regions } from './support/prices';

jest.mock('./support/prices');

const loadTally = () => (require('./support/tally') as typeof import('./support/tally')).tally;

describe('an automatic mock', () => {
  it('has the shape of the module, and none of its behaviour', () => {
    expect([currency, regions, priceOf('mug'), new Till().total()]).toEqual([
      'EUR',
      [],
      undefined,
      undefined,
    ]);
    expect(Till).toHaveBeenCalledTimes(1);
    jest.mocked<() => object>(Till as never).mockImplementation(() => ({ total: () => 5 }));
    expect(new Till().total()).toBe(5);
  });

  it('can be made on its own', () => {
    const mail = jest.createMockFromModule<typeof import('./support/mail')>('./support/mail');
    expect(mail.send('Ada')).toBeUndefined();
  });
});

describe('the registry of modules', () => {
  afterEach(() => jest.dontMock('./support/counter').resetModules());

  it('starts over at resetModules, and leaves imports and libraries as they were', () => {
    const [first, library] = [loadTally(), require('invariant') as unknown];
    jest.resetModules();
    const second = loadTally();
    expect([second(), second(), first(), counter.value]).toEqual([1, 2, 1, 1]);
    expect(require('invariant')).toBe(library);
  });

  it('gives doMock to what is required next, and to nothing else', () => {
    jest.doMock('./support/counter', () => ({ counter: { value: 100 } }));
    const mocked = loadTally();
    expect(counter.value).toBeLessThan(100);
    jest.dontMock('./support/counter').resetModules();
    expect([mocked(), loadTally()()]).toEqual([101, 1]);
  });

  it('comes back after isolateModules', () => {
    const outer = loadTally();
    let inner = outer;
    jest.isolateModules(() => (inner = loadTally()));
    expect([outer(), inner(), loadTally()()]).toEqual([1, 1, 2]);
  });

  it('names a factory that imports itself', () => {
    jest.doMock('./support/counter', () => require('./support/counter') as unknown);
    expect(() => require('./support/counter') as unknown).toThrow('use jest.requireActual()');
  });
});
