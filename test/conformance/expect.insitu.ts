import { createRef, createElement, type ComponentRef } from 'react';
import { View } from 'react-native';
import { describe, expect, fn, it, render, spyOn } from 'react-native-insitu';

declare module 'react-native-insitu' {
  interface Matchers<R> {
    toBeEven(): R;
  }
}

describe("Jest's matchers", () => {
  class Coin {
    value = 1;
  }
  const boom = () => {
    throw new RangeError('boom');
  };

  it.each<[string, () => void, () => void]>([
    ['toBe', () => expect(NaN).toBe(NaN), () => expect({}).toBe({})],
    [
      'toEqual',
      () => expect({ a: [1], b: undefined }).toEqual({ a: [1] }),
      () => expect(new Set([1])).toEqual(new Set([2])),
    ],
    [
      'toStrictEqual',
      () => expect(new Coin()).toStrictEqual(new Coin()),
      () => expect(new Coin()).toStrictEqual({ value: 1 }),
    ],
    [
      'toMatchObject',
      () => expect({ a: 1, b: 2 }).toMatchObject({ a: 1 }),
      () => expect({ a: 1 }).toMatchObject({ a: 2 }),
    ],
    [
      'toHaveProperty',
      () => expect({ a: { b: 1 } }).toHaveProperty('a.b', 1),
      () => expect({}).toHaveProperty('a'),
    ],
    ['toBeInstanceOf', () => expect(new Coin()).toBeInstanceOf(Coin), () => expect({}).toBeInstanceOf(Coin)],
    ['toBeDefined', () => expect(null).toBeDefined(), () => expect(undefined).toBeDefined()],
    ['toBeNull', () => expect(null).toBeNull(), () => expect(0).toBeNull()],
    ['toBeTruthy', () => expect('a').toBeTruthy(), () => expect('').toBeTruthy()],
    ['toBeGreaterThan', () => expect(2).toBeGreaterThan(1), () => expect(1).toBeGreaterThan(1)],
    ['toBeCloseTo', () => expect(0.1 + 0.2).toBeCloseTo(0.3), () => expect(0.31).toBeCloseTo(0.3)],
    ['toMatch', () => expect('pear').toMatch(/^p/), () => expect('pear').toMatch('plum')],
    ['toContain', () => expect([1, 2]).toContain(2), () => expect('pear').toContain('x')],
    ['toContainEqual', () => expect([{ a: 1 }]).toContainEqual({ a: 1 }), () => expect([]).toContainEqual(1)],
    ['toHaveLength', () => expect('abc').toHaveLength(3), () => expect([]).toHaveLength(1)],
    ['toThrow', () => expect(boom).toThrow(RangeError), () => expect(boom).toThrow('bang')],
    ['not', () => expect(1).not.toBe(2), () => expect(1).not.toBe(1)],
    [
      'expect.any',
      () => expect({ a: 1 }).toEqual({ a: expect.any(Number) as number }),
      () => expect('1').toEqual(expect.any(Number)),
    ],
    [
      'expect.objectContaining',
      () => expect({ a: 1, b: 2 }).toEqual(expect.objectContaining({ a: 1 })),
      () => expect({ a: 1 }).toEqual(expect.not.objectContaining({ a: 1 })),
    ],
  ])('%s passes and fails', (_name, passes, fails) => {
    passes();
    expect(fails).toThrow(/^expected /);
  });

  it('look into promises', async () => {
    await expect(Promise.resolve(1)).resolves.toBe(1);
    await expect(Promise.reject(new Error('no'))).rejects.toThrow('no');
    await expect(expect(Promise.resolve(1)).rejects.toBe(1)).rejects.toThrow('instead of rejecting');
  });

  it('can describe a view in a failure', async () => {
    const ref = createRef<ComponentRef<typeof View>>();
    await render(createElement(View, { ref }));
    expect(() => expect(ref.current).toBeNull()).toThrow(/^expected .* to be null/s);
    expect(() => expect(ref.current).toEqual(1)).toThrow(/^expected /);
  });
});

describe('expect.extend', () => {
  it('adds a matcher, with .not', () => {
    expect.extend({
      toBeEven(value: number) {
        return { pass: value % 2 === 0, message: () => `${value} is ${this.isNot ? 'even' : 'odd'}` };
      },
    });
    expect(2).toBeEven();
    expect(() => expect(3).toBeEven()).toThrow('3 is odd');
    expect(() => expect(2).not.toBeEven()).toThrow('2 is even');
  });
});

describe('mocks', () => {
  it('fn records calls and results', () => {
    const double = fn((value: number) => value * 2).mockReturnValueOnce(0);
    expect([double(1), double(2)]).toEqual([0, 4]);
    expect(double).toHaveBeenCalledTimes(2);
    expect(double).toHaveBeenNthCalledWith(1, 1);
    expect(double).toHaveLastReturnedWith(4);
    expect(double.mock.calls).toEqual([[1], [2]]);
    expect(() => expect(double).toHaveBeenCalledWith(3)).toThrow('to be called with');
  });

  it('spyOn calls through until told otherwise, and can be undone', () => {
    const till = { total: () => 5 };
    const spy = spyOn(till, 'total');
    expect(till.total()).toBe(5);
    spy.mockReturnValue(9);
    expect(till.total()).toBe(9);
    spy.mockImplementation();
    expect(till.total()).toBeUndefined();
    spy.mockRestore();
    expect(till.total()).toBe(5);
  });
});
