import { by, element, waitFor } from 'react-native-insitu';
import type { Product } from '../src/products';

const list = by.id('catalog');
const checkout = by.role('button', { name: 'Check out' });

export const catalogPage = {
  list: element(list),
  heading: element(by.role('heading', { name: 'Kiln' })),
  end: element(by.text('That is the whole kiln')),
  emptyCart: element(by.text('Your cart is empty')),
  fewer: element(by.label('Fewer')),
  total: element(by.id('total').withAncestor(checkout)),
  checkout: element(checkout),

  addButton: (product: Product) => element(by.id(`add-${product.id}`)),

  /** Scrolls down as far as it takes. */
  async add(product: Product) {
    await waitFor(this.addButton(product)).toBeVisible().whileElement(list).scroll(400, 'down');
    await this.addButton(product).tap();
  },
};
