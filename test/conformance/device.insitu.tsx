import { useEffect, useState } from 'react';
import { BackHandler, Dimensions, Linking, Modal, Platform, Text, useColorScheme } from 'react-native';
import { by, describe, device, element, expect, fn, it, render } from 'react-native-insitu';

const shown = element(by.id('shown'));

describe('device', () => {
  it('names its platform', () => expect(device.getPlatform()).toBe(Platform.OS));

  // This file comes right after the one that rotates the screen and scales the text.
  it('has its settings back from the file before', () => {
    const { width, height, fontScale } = Dimensions.get('window');
    expect(height).toBeGreaterThan(width);
    expect(fontScale.toFixed(1)).not.toBe('1.4');
  });

  it('opens a link in the app', async () => {
    function Link() {
      const [url, setUrl] = useState('none');
      useEffect(() => {
        const subscription = Linking.addEventListener('url', (event) => setUrl(event.url));
        return () => subscription.remove();
      }, []);
      return <Text testID="shown">{url}</Text>;
    }
    await render(<Link />);
    await device.openURL({ url: 'shop://cart' });
    await expect(shown).toHaveText('shop://cart');
  });

  it('sets the appearance', async () => {
    const Scheme = () => <Text testID="shown">{useColorScheme()}</Text>;
    await render(<Scheme />);
    for (const appearance of ['dark', 'light'] as const) {
      await device.setAppearance(appearance);
      await expect(shown).toHaveText(appearance);
    }
  });

  it('presses back on Android, and elsewhere says that it cannot', async () => {
    if (Platform.OS !== 'android') return expect(device.pressBack()).rejects.toThrow('has no back button');

    const [onBack, onRequestClose] = [fn(() => true), fn()];
    const subscription = BackHandler.addEventListener('hardwareBackPress', onBack);
    const { unmount } = await render(<Modal visible onRequestClose={onRequestClose} />);
    await device.pressBack();
    await unmount();
    await device.pressBack();
    expect([onRequestClose.mock.calls.length, onBack.mock.calls.length]).toEqual([1, 1]);

    subscription.remove();
    await expect(device.pressBack()).rejects.toThrow('would have closed the app');
  });
});
