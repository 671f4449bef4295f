import { createContext, useContext } from 'react';
import { createStore, useStore, type StoreApi } from 'zustand';
import type { Line } from './price';
import type { Product } from './products';

export interface ShopData {
  email: string | undefined;
  lines: Line[];
}

interface Shop extends ShopData {
  signIn: (email: string) => void;
  add: (product: Product) => void;
  setQuantity: (product: Product, quantity: number) => void;
  emptyCart: () => void;
}

export function createShop({ email, lines = [] }: Partial<ShopData> = {}): StoreApi<Shop> {
  return createStore((set) => ({
    email,
    lines,
    signIn: (email) => set({ email }),
    add: (product) => set(({ lines }) => ({ lines: [...lines, { product, quantity: 1 }] })),
    setQuantity: (product, quantity) =>
      set(({ lines }) => ({
        lines: lines
          .map((line) => (line.product === product ? { product, quantity } : line))
          .filter((line) => line.quantity > 0),
      })),
    emptyCart: () => set({ lines: [] }),
  }));
}

export const ShopContext = createContext<StoreApi<Shop> | undefined>(undefined);

export function useShop<Value>(select: (shop: Shop) => Value): Value {
  const shop = useContext(ShopContext);
  if (!shop) throw new Error('useShop needs a ShopContext above it.');
  return useStore(shop, select);
}
