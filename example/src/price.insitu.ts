import { describe, expect, it } from 'react-native-insitu';
import { formatPrice, totalsOf } from './price';
import { mug, vase } from './products';

describe('formatPrice', () => {
  it.each([
    [0, '$0.00'],
    [5, '$0.05'],
    [2450, '$24.50'],
  ])('writes %i cents as %s', (cents, text) => {
    expect(formatPrice(cents)).toBe(text);
  });
});

describe('totalsOf', () => {
  it('adds shipping to a small order', () => {
    expect(totalsOf([{ product: mug, quantity: 2 }])).toEqual({ subtotal: 3600, shipping: 600, total: 4200 });
  });

  it('ships a large order free', () => {
    expect(totalsOf([{ product: vase, quantity: 3 }])).toEqual({ subtotal: 9600, shipping: 0, total: 9600 });
  });

  it('charges nothing for an empty cart', () => {
    expect(totalsOf([]).total).toBe(0);
  });
});
