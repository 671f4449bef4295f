// An app in a monorepo, with a component from a package outside its folder.
import { source } from '../support/project.js';

export const CHIP = source`
  import { Text } from 'react-native';

  export function Chip({ label, onPress }) {
    const shown = label.toUpperCase();
    return <Text onPress={onPress}>{shown}</Text>;
  }
`;

export const PRICES = source`
  export default 'EUR';
  export function double(price: number) {
    const doubled = price * 2;
    return doubled;
  }
`;

export const CART_TEST = source`
  const started = Date.now();
  import { render } from 'react-native-insitu';
  import { Chip } from '../../packages/kit/Chip';
  import currency, { double } from './prices';

  it('shows the total', async () => {
    const price = 21;
    const total = double(price);
    await render(<Chip label={total + ' ' + currency + '.'} />);
    await expect(element(by.text('42 EUR.'))).toBeVisible();
    expect(started).toBeGreaterThan(0);
  });
`;

export const LINES = { topLevel: 1, test: 6, firstOfTest: 7, call: 8, render: 9, inChip: 5 };
