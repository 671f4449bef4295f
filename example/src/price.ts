// Amounts are in cents.
import type { Product } from './products';

export const FREE_SHIPPING_FROM = 7500;
export const GIFT_WRAP = 400;
const SHIPPING = 600;

export interface Line {
  product: Product;
  quantity: number;
}

export interface Totals {
  subtotal: number;
  shipping: number;
  total: number;
}

export function formatPrice(cents: number): string {
  return `$${(cents / 100).toFixed(2)}`;
}

export function totalsOf(lines: Line[], { giftWrap = false } = {}): Totals {
  const subtotal = lines.reduce((sum, { product, quantity }) => sum + product.price * quantity, 0);
  const shipping = subtotal === 0 || subtotal >= FREE_SHIPPING_FROM ? 0 : SHIPPING;
  return { subtotal, shipping, total: subtotal + shipping + (giftWrap ? GIFT_WRAP : 0) };
}
