import { useRef, useState } from 'react';
import {
  PanResponder,
  Pressable,
  ScrollView,
  Switch,
  Text,
  TextInput,
  View,
  type PanResponderGestureState,
} from 'react-native';
import { by, describe, element, expect, fn, it, render } from 'react-native-insitu';
import { BOX } from './support/views';

const id = (testID: string) => element(by.id(testID));

function Card({ onRelease }: { onRelease: (gesture: PanResponderGestureState) => void }) {
  const responder = useRef(
    PanResponder.create({
      onMoveShouldSetPanResponder: (_, { dx, dy }) => Math.abs(dx) > Math.abs(dy),
      onPanResponderRelease: (_, gesture) => onRelease({ ...gesture }),
    }),
  ).current;
  return <View testID="card" style={{ height: 120, backgroundColor: 'tan' }} {...responder.panHandlers} />;
}

describe('presses', () => {
  it('multiTap presses that many times', async () => {
    const onPress = fn();
    await render(<Pressable testID="go" style={BOX} onPress={onPress} />);
    await id('go').multiTap(3);
    expect(onPress).toHaveBeenCalledTimes(3);
  });

  it('tap goes down and comes up, for each kind of handler', async () => {
    const [onPressIn, onPress, onTouchStart, onTouchEnd] = [fn(), fn(), fn(), fn()];
    await render(
      <View onTouchStart={onTouchStart} onTouchEnd={onTouchEnd}>
        <Pressable testID="go" style={BOX} onPressIn={onPressIn} onPress={onPress} />
      </View>,
    );
    await id('go').tap();
    expect([onPressIn, onPress, onTouchStart, onTouchEnd].map(({ mock }) => mock.calls.length)).toEqual([
      1, 1, 1, 1,
    ]);
  });

  it('longPress is a long press and no tap', async () => {
    const [onPress, onLongPress] = [fn(), fn()];
    await render(<Pressable testID="go" style={BOX} onPress={onPress} onLongPress={onLongPress} />);
    await id('go').longPress();
    expect([onPress.mock.calls.length, onLongPress.mock.calls.length]).toEqual([0, 1]);
  });

  it('tap lands on the point that it is given', async () => {
    const pressed: string[] = [];
    await render(
      <View testID="bar" style={{ flexDirection: 'row' }}>
        {['left', 'right'].map((side) => (
          <Pressable key={side} style={BOX} onPress={() => pressed.push(side)} />
        ))}
      </View>,
    );
    await id('bar').tap({ x: 150, y: 10 });
    await id('bar').tap({ x: 5, y: 10 });
    expect(pressed).toEqual(['right', 'left']);
  });

  it('tap presses a link inside a paragraph', async () => {
    const onPress = fn();
    await render(
      <Text>
        Read the <Text onPress={onPress}>terms</Text> first.
      </Text>,
    );
    await element(by.text('terms')).tap();
    expect(onPress).toHaveBeenCalledTimes(1);
  });

  it('tap presses a button whose pressed look replaces its content', async () => {
    const onPress = fn();
    await render(
      <Pressable onPress={onPress}>{({ pressed }) => <Text key={String(pressed)}>Buy</Text>}</Pressable>,
    );
    await element(by.text('Buy')).tap();
    expect(onPress).toHaveBeenCalledTimes(1);
  });

  it('tap finds its view inside a scaled one', async () => {
    const pressed: string[] = [];
    await render(
      <View style={{ width: 100, transform: [{ scale: 0.5 }] }}>
        {['first', 'second', 'third'].map((name) => (
          <Pressable key={name} testID={name} style={BOX} onPress={() => pressed.push(name)} />
        ))}
      </View>,
    );
    await id('third').tap();
    expect(pressed).toEqual(['third']);
  });

  it('tap arrives in a ScrollView while an input has the focus', async () => {
    const [onPress, onBlur] = [fn(), fn()];
    await render(
      <ScrollView>
        <TextInput testID="name" style={BOX} onBlur={onBlur} />
        <Pressable testID="go" style={BOX} onPress={onPress} />
      </ScrollView>,
    );
    await id('name').typeText('mug');
    await id('go').tap();
    await expect(id('name')).not.toBeFocused();
    expect([onPress.mock.calls.length, onBlur.mock.calls.length]).toEqual([1, 1]);
  });

  it('tap toggles a Switch, unless the app keeps it as it is', async () => {
    function Gift() {
      const [isOn, setOn] = useState(false);
      return <Switch testID="gift" value={isOn} onValueChange={setOn} />;
    }
    await render(
      <View style={{ alignItems: 'flex-start' }}>
        <Gift />
        <Switch testID="stuck" value={false} />
      </View>,
    );
    await id('gift').tap();
    await expect(id('gift')).toHaveToggleValue(true);
    await id('gift').tap();
    await expect(id('gift')).toHaveToggleValue(false);
    await id('stuck').tap();
    await expect(id('stuck')).not.toHaveToggleValue(true);
  });
});

describe('swipe', () => {
  it('drives a PanResponder, with a distance and a speed', async () => {
    const gestures: PanResponderGestureState[] = [];
    await render(
      <ScrollView>
        <Card onRelease={(gesture) => gestures.push(gesture)} />
      </ScrollView>,
    );
    await id('card').swipe('left');
    await id('card').swipe('right', 'slow', 0.5);

    const [fast, slow] = gestures;
    expect(gestures).toHaveLength(2);
    expect(fast?.dx).toBeLessThan(-200);
    expect(slow?.dx).toBeGreaterThan(150);
    expect(Math.abs(fast?.vx ?? 0)).toBeGreaterThan(3 * (slow?.vx ?? Infinity));
  });

  it('does not press the button that it starts on', async () => {
    const onPress = fn();
    await render(<Pressable testID="go" style={BOX} onPress={onPress} />);
    await id('go').swipe('down');
    expect(onPress).not.toHaveBeenCalled();
  });
});
