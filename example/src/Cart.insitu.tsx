import { by, describe, element, expect, fn, it, render } from 'react-native-insitu';
import { Cart } from './Cart';
import { mug, vase } from './products';

describe('Cart', () => {
  it('says when it is empty', async () => {
    await render(<Cart lines={[]} />);
    await expect(element(by.text('Your cart is empty'))).toBeVisible();
  });

  it('ships a large order free', async () => {
    await render(<Cart lines={[{ product: vase, quantity: 3 }]} />);
    await expect(element(by.id('shipping'))).toHaveText('Free shipping');
  });

  it('adds shipping to the total', async () => {
    await render(<Cart lines={[{ product: mug, quantity: 2 }]} />);
    await expect(element(by.id('total'))).toHaveText('$42.00');
  });

  it('reports a new quantity', async () => {
    const onQuantity = fn();
    await render(<Cart lines={[{ product: mug, quantity: 1 }]} onQuantity={onQuantity} />);
    await element(by.id('increment')).tap();
    expect(onQuantity).toHaveBeenCalledWith(mug, 2);
  });
});
