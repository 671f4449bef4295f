import {
  beforeEach,
  describe,
  expect,
  expectSpy,
  it,
  mount,
  registerComponent,
  spy,
} from 'react-native-insitu';
import { checkoutPage } from '../../pages/checkout';
import { mug } from '../products';
import { Checkout } from './Checkout';

registerComponent('Checkout', Checkout);

describe('Checkout', () => {
  beforeEach(async () => {
    await mount('Checkout', { shop: { lines: [{ product: mug, quantity: 2 }] }, onOrder: spy('onOrder') });
  });

  it('charges for gift wrap', async () => {
    await expect(checkoutPage.total).toHaveText('$42.00');
    await checkoutPage.giftWrap.tap();
    await expect(checkoutPage.giftWrap).toHaveToggleValue(true);
    await expect(checkoutPage.total).toHaveText('$46.00');
  });

  it('needs a postcode of five digits, and takes no more', async () => {
    await checkoutPage.enterAddress('1 Example Street', '1234');
    await expect(checkoutPage.pay).not.toBeEnabled();
    await checkoutPage.postcode.typeText('567');
    await checkoutPage.pay.tap();
    await expectSpy('onOrder').lastCalledWith({
      address: '1 Example Street, 12345',
      giftWrap: false,
      total: 4200,
    });
  });
});
