import { useState, type ReactNode } from 'react';
import { configureHarness } from 'react-native-insitu';
import { initialWindowMetrics, SafeAreaProvider } from 'react-native-safe-area-context';
import { createShop, ShopContext, type ShopData } from './src/store';

/** Each test gets a store of its own, which `mount('Checkout', { shop })` can fill. */
function Providers({
  children,
  launchArgs,
}: {
  children: ReactNode;
  launchArgs: { shop?: Partial<ShopData> };
}) {
  const [store] = useState(() => createShop(launchArgs.shop));
  return (
    <SafeAreaProvider initialMetrics={initialWindowMetrics}>
      <ShopContext value={store}>{children}</ShopContext>
    </SafeAreaProvider>
  );
}

configureHarness({ wrapper: Providers });
