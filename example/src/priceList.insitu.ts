import { expect, it, plugin } from 'react-native-insitu';
import { formatPrice } from './price';

it('writes each price as the price list does', async () => {
  const [, ...rows] = (await plugin('fixtures').text('prices.csv')).trim().split(/\r?\n/);
  expect(rows).toHaveLength(3);
  for (const [cents, shown] of rows.map((row) => row.split(',')))
    expect(formatPrice(Number(cents))).toBe(shown);
});
