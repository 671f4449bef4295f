import { beforeEach, by, describe, element, expect, it, render, waitFor } from 'react-native-insitu';
import { catalogPage } from '../../pages/catalog';
import { mug, urn } from '../products';
import { Catalog } from './Catalog';

describe('Catalog', () => {
  beforeEach(async () => {
    await render(<Catalog />);
  });

  it('renders the far end only once it is scrolled to', async () => {
    await expect(catalogPage.addButton(urn)).not.toExist();
    await catalogPage.list.scrollTo('bottom');
    await expect(catalogPage.addButton(urn)).toBeVisible();
    await expect(catalogPage.end).toBeVisible();
  });

  it('sells a piece from further down', async () => {
    const bowl = element(by.label('Add Large bowl, Celadon glaze'));
    await waitFor(bowl).toBeVisible().whileElement(by.id('catalog')).scroll(400, 'down');
    await bowl.tap();
    await expect(catalogPage.total).toHaveText('$37.00');
  });

  it('puts a piece back on the shelf', async () => {
    await catalogPage.add(mug);
    await expect(catalogPage.addButton(mug)).not.toExist();
    await catalogPage.fewer.tap();
    await expect(catalogPage.emptyCart).toBeVisible();
    await expect(catalogPage.addButton(mug)).toBeVisible();
  });
});
