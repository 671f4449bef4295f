import { by, element } from 'react-native-insitu';

export const receiptPage = {
  paid: element(by.id('paid')),
  delivery: element(by.id('delivery')),
  keepShopping: element(by.role('button', { name: 'Keep shopping' })),
};
