import { beforeEach, describe, device, expect, it } from 'react-native-insitu';
import { catalogPage } from '../pages/catalog';
import { checkoutPage } from '../pages/checkout';
import { receiptPage } from '../pages/receipt';
import { signInPage } from '../pages/signIn';
import { mug, urn } from './products';

describe('the whole app', () => {
  beforeEach(async () => {
    await device.launchApp();
    await signInPage.signIn('user@example.com', 'open sesame');
    await catalogPage.add(mug);
  });

  it('sells a mug and the last piece on the list', async () => {
    await catalogPage.list.scrollTo('bottom');
    await catalogPage.add(urn);
    await catalogPage.checkout.tap();

    await checkoutPage.giftWrap.tap();
    await checkoutPage.enterAddress('1 Example Street', '12345');
    await checkoutPage.pay.tap();

    await expect(receiptPage.paid).toHaveText('You paid $142.00');
    await expect(receiptPage.delivery).toHaveText(/gift goes to 1 Example Street, 12345.*user@example\.com/);
    await receiptPage.keepShopping.tap();
    await expect(catalogPage.emptyCart).toBeVisible();
  });

  it('keeps the cart on the way back from the checkout', async () => {
    await catalogPage.checkout.tap();
    await expect(checkoutPage.heading).toBeVisible();
    await expect(catalogPage.heading).not.toBeVisible();

    if (device.getPlatform() === 'android') await device.pressBack();
    else await checkoutPage.back.tap();

    await expect(checkoutPage.heading).not.toExist();
    await expect(catalogPage.total).toHaveText('$24.00');
  });

  it('starts signed out after a reload', async () => {
    await device.reloadReactNative();
    await expect(signInPage.submit).toBeVisible();
  });
});
