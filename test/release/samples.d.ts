// What the docs' samples take for granted: imports that an earlier sample has shown, and the reader's own code.
import 'react-native-insitu/globals';
import type { ComponentType } from 'react';
import type * as insitu from 'react-native-insitu';
import type * as config from 'react-native-insitu/config';

declare global {
  const render: typeof insitu.render;
  const defineConfig: typeof config.defineConfig;
  type Scenarios = insitu.Scenarios;

  const [Button, Cart, Countdown, Counter, Receipt, ThemeProvider]: ComponentType<Record<string, unknown>>[];
  const [formatPrice, totalOf]: ((value: unknown) => string)[];
  const [cart, items, lines, order]: Set<string>[];
  const browser: never;
}
