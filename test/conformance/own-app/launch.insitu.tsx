import { DeviceEventEmitter, Text } from 'react-native';
import {
  beforeAll,
  beforeEach,
  by,
  describe,
  device,
  element,
  expect,
  fn,
  it,
  render,
} from 'react-native-insitu';

const taps = element(by.id('taps'));

describe('a launched app', () => {
  beforeAll(() => device.launchApp());

  it.each(['1', '2'])('stays from one test to the next (%s)', async (count) => {
    await taps.tap();
    await expect(taps).toHaveText(count);
  });

  it('starts over on a reload, with no listener of the launch before', async () => {
    await device.reloadReactNative();
    await expect(taps).toHaveText('0');
    const answer = fn();
    DeviceEventEmitter.emit('ping', answer);
    expect(answer).toHaveBeenCalledTimes(1);
  });

  it('gets the link that it was launched with', async () => {
    await device.launchApp({ newInstance: true, url: 'shop://cart' });
    await expect(element(by.id('link'))).toHaveText('shop://cart');
    await device.launchApp();
    await expect(element(by.id('link'))).toHaveText('null');
  });

  it('gives way to a render', async () => {
    await render(<Text>Alone</Text>);
    await expect(taps).not.toExist();
  });

  it('prints the line to add for what would end the process', async () => {
    await expect(device.launchApp({ delete: true, permissions: { location: 'always' } })).rejects.toThrow(
      'export const launch = {"delete":true,"permissions":{"location":"always"}};',
    );
  });
});

describe('a test in the shape that Detox users write', () => {
  class Catalogue {
    get email() {
      return element(by.id('email'));
    }

    async open(name: string) {
      const product = element(by.text(name));
      await expect(product).not.toBeVisible();
      await element(by.id('products')).scrollTo('bottom');
      await expect(product).toBeVisible();
      await product.tap();
    }
  }

  beforeAll(async () => {
    await device.launchApp();
  });

  beforeEach(async () => {
    await device.reloadReactNative();
  });

  it('walks through the app', async () => {
    const catalogue = new Catalogue();
    await catalogue.email.typeText('user@example.com\n');
    await catalogue.open('Product 39');
    await expect(element(by.id('detail'))).toHaveText('Product 39 for user@example.com');
  });
});
