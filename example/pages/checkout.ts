import { by, element } from 'react-native-insitu';

const pay = by.role('button', { name: 'Pay' });

export const checkoutPage = {
  heading: element(by.role('heading', { name: 'Checkout' })),
  back: element(by.role('button', { name: 'Back' })),
  street: element(by.label('Street')),
  postcode: element(by.label('Postcode')),
  giftWrap: element(by.role('switch', { name: 'Gift wrap' })),
  total: element(by.id('total').withAncestor(pay)),
  pay: element(pay),

  async enterAddress(street: string, postcode: string) {
    await this.street.typeText(street);
    await this.postcode.typeText(postcode);
  },
};
