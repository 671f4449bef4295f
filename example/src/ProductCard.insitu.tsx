import type { ReactNode } from 'react';
import { View } from 'react-native';
import { by, describe, element, expect, fn, it, render } from 'react-native-insitu';
import { ProductCard } from './ProductCard';
import { bowl, plate } from './products';

function Column({ children }: { children?: ReactNode }) {
  return (
    <View testID="card" style={{ width: 180 }}>
      {children}
    </View>
  );
}

describe('ProductCard', () => {
  it('shows the name and the price', async () => {
    await render(<ProductCard product={bowl} />, { wrapper: Column });
    await expect(element(by.text('Noodle bowl'))).toBeVisible();
    await expect(element(by.id('price-bowl'))).toHaveText('$24.50');
    await expect(element(by.id('card'))).toMatchScreenshot('in-stock');
  });

  it('adds its product', async () => {
    const onAdd = fn();
    await render(<ProductCard product={bowl} onAdd={onAdd} />, { wrapper: Column });
    await element(by.text('Add')).tap();
    expect(onAdd).toHaveBeenCalledWith(bowl);
  });

  it('does not offer what is sold out', async () => {
    await render(<ProductCard product={plate} />, { wrapper: Column });
    await expect(element(by.text('Sold out'))).toBeVisible();
    await expect(element(by.id('add-plate'))).not.toBeVisible();
  });
});
