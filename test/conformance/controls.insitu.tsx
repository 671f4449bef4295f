// What goes through the device itself, so these need a target that Insitu launches.
import { useState } from 'react';
import {
  Dimensions,
  Platform,
  Pressable,
  Switch,
  Text,
  TextInput,
  View,
  useWindowDimensions,
} from 'react-native';
import { by, describe, device, element, expect, fn, it, render } from 'react-native-insitu';
import { BOX } from './support/views';

const id = (testID: string) => element(by.id(testID));
const NATIVE = { input: 'native' } as const;

describe('real input', () => {
  it('taps, presses long and toggles, or says that it cannot', async () => {
    const [onPress, onLongPress, onValueChange] = [fn(), fn(), fn()];
    await render(
      <View style={{ alignItems: 'flex-start' }}>
        <Pressable
          testID="go"
          style={BOX}
          onPress={onPress}
          onLongPress={onLongPress}
          delayLongPress={1000}
        />
        <Switch testID="gift" onValueChange={onValueChange} />
      </View>,
    );
    if (Platform.OS === 'ios') return expect(id('go').tap(NATIVE)).rejects.toThrow('cannot send real input');

    await id('go').tap(NATIVE);
    await id('go').longPress({ ...NATIVE, duration: 2000 });
    await id('gift').tap(NATIVE);
    await id('gift')
      .wait()
      .forCustom({ custom: () => onValueChange.mock.calls.length > 0 })
      .execute();
    expect([onPress, onLongPress, onValueChange].map(({ mock }) => mock.calls.length)).toEqual([1, 1, 1]);
  }, 30_000);

  it('types text that a shell would trip over, or says that it cannot', async () => {
    function Field() {
      const [value, setValue] = useState('');
      return <TextInput testID="field" style={BOX} value={value} onChangeText={setValue} />;
    }
    await render(<Field />);
    const typing = id('field').typeText("5%s & 'x' $y!\b", NATIVE);
    if (Platform.OS === 'ios') return expect(typing).rejects.toThrow('cannot send real input');
    await typing;
    await expect(id('field')).toHaveText("5%s & 'x' $y");
  }, 30_000);

  it('swipes, or says that it cannot', async () => {
    const onMove = fn();
    await render(
      <View
        testID="pad"
        style={{ height: 100 }}
        onStartShouldSetResponder={() => true}
        onResponderMove={onMove}
      />,
    );
    const swiping = id('pad').swipe('left', NATIVE);
    if (Platform.OS === 'ios') return expect(swiping).rejects.toThrow('cannot send real input');
    await swiping;
    expect(onMove).toHaveBeenCalled();
  });
});

describe('settings', () => {
  function Window() {
    const { width, height, fontScale } = useWindowDimensions();
    return (
      <Text testID="window">
        {width > height ? 'landscape' : 'portrait'} {fontScale.toFixed(1)}
      </Text>
    );
  }

  it('setFontScale scales, except on the web', async () => {
    await render(<Window />);
    if (Platform.OS === 'web') return expect(device.setFontScale(1.35)).rejects.toThrow('has no font scale');
    await device.setFontScale(1.36);
    await expect(id('window')).toHaveText(/ 1.4$/);
  });

  it('setOrientation rotates, except on iOS', async () => {
    await render(<Window />);
    if (Platform.OS === 'ios')
      return expect(device.setOrientation('landscape')).rejects.toThrow('cannot rotate');
    await device.setOrientation('landscape');
    await expect(id('window')).toHaveText(/^landscape/);
    expect(Dimensions.get('window').width).toBeGreaterThan(Dimensions.get('window').height);
  });
});
