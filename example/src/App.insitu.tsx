import { beforeEach, by, describe, element, expect, it, render } from 'react-native-insitu';
import { App } from './App';

describe('the shop, with a mug in the cart', () => {
  beforeEach(async () => {
    await render(<App />);
    await element(by.id('add-mug')).tap();
  });

  it('sells two', async () => {
    await element(by.id('increment')).tap();
    await expect(element(by.id('total'))).toHaveText('$42.00');
    await element(by.id('checkout')).tap();
    await expect(element(by.id('greeting'))).toHaveText('Thank you! You paid $42.00.');
  });

  it('puts it back on the shelf', async () => {
    await expect(element(by.id('add-mug'))).not.toBeVisible();
    await element(by.id('decrement')).tap();
    await expect(element(by.text('Your cart is empty'))).toBeVisible();
    await expect(element(by.id('add-mug'))).toBeVisible();
  });
});
