import { createContext, useContext, type ReactNode } from 'react';
import { Text, View } from 'react-native';
import {
  by,
  configureHarness,
  describe,
  element,
  expect,
  expectSpy,
  fn,
  it,
  mount,
  registerComponent,
  render,
  spy,
} from 'react-native-insitu';

const Currency = createContext('none');

interface PriceProps {
  price: { amount: number };
  badge?: ReactNode;
  onBuy?: (order: { amount: number }) => void;
}

function Price({ price, badge, onBuy }: PriceProps) {
  return (
    <View>
      <Text testID="price" onPress={() => onBuy?.(price)}>
        {price.amount} {useContext(Currency)}
      </Text>
      {badge}
    </View>
  );
}

configureHarness({
  wrapper: ({ children, launchArgs }) => (
    <Currency value={(launchArgs.currency as string | undefined) ?? 'EUR'}>{children}</Currency>
  ),
});
registerComponent(Price, { price: { amount: 1 } });
registerComponent('Tag', Price);

const price = element(by.id('price'));

describe('the harness', () => {
  it("wraps every render, outside the render's own wrapper", async () => {
    await render(<Price price={{ amount: 2 }} />);
    await expect(price).toHaveText('2 EUR');
    await render(<Price price={{ amount: 2 }} />, {
      wrapper: ({ children }) => <Currency value="CHF">{children}</Currency>,
    });
    await expect(price).toHaveText('2 CHF');
  });

  it('mounts by name, with defaults, and gives the props to the wrapper', async () => {
    await mount('Price', { currency: 'USD' });
    await expect(price).toHaveText('1 USD');
  });

  it('takes nested props, JSX and real callbacks', async () => {
    const onBuy = fn();
    await mount('Tag', { price: { amount: 7 }, badge: <Text>Sale</Text>, onBuy });
    await expect(element(by.text('Sale'))).toBeVisible();
    await price.tap();
    expect(onBuy).toHaveBeenCalledWith({ amount: 7 });
  });

  it('has spies by name, which start anew with each mount', async () => {
    for (const amount of [3, 4]) {
      await mount('Price', { price: { amount }, onBuy: spy('onBuy') });
      await price.tap();
      await expectSpy('onBuy').toHaveBeenCalled();
      await expectSpy('onBuy').toHaveBeenCalledTimes(1);
      await expectSpy('onBuy').lastCalledWith({ amount });
    }
    await expect(expectSpy('onBuy').lastCalledWith({ amount: 3 })).rejects.toThrow(
      'its calls are [[{"amount": 4}]]',
    );
  });

  it('names what it does not know', async () => {
    await expect(mount('Prize')).rejects.toThrow(
      "No component is registered as 'Prize'. These are: Price, Tag.",
    );
    await expect(expectSpy('onSell').toHaveBeenCalled()).rejects.toThrow("there is no spy('onSell')");
  });
});
