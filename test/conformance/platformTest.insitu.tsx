import { useState } from 'react';
import { Pressable, Text, View } from 'react-native';
import { by, element, expect, it, platformTest, type PlatformTestProps } from 'react-native-insitu';

const ran: string[] = [];

function Box({ harness }: PlatformTestProps) {
  const pressed = harness.useAsyncTest('a press goes in, then ends');
  const late = harness.useAsyncTest('a timer fires after the last step', 5_000);
  const [isIn, setIn] = useState(false);
  return (
    <View
      style={{ width: 120, height: 80 }}
      onLayout={({ nativeEvent: { layout } }) =>
        harness.test(
          ({ assert_equals, assert_not_equals, assert_greater_than_equal, assert_less_than_equal }) => {
            assert_equals(Math.round(layout.width), 120, 'width');
            assert_not_equals(layout.height, 0, 'height');
            assert_greater_than_equal(layout.height, 79, 'height');
            assert_less_than_equal(layout.height, 81, 'height');
            ran.push('layout');
          },
          'the view is as large as its style',
        )
      }
    >
      <Pressable
        onPressIn={() => setIn(true)}
        onLongPress={() => {
          pressed.step(({ assert_true }) => assert_true(isIn, 'onPressIn came first'));
          pressed.done();
          // Too long for the app to count as busy.
          setTimeout(() => {
            ran.push('late');
            late.done();
          }, 1_600);
        }}
      >
        <Text>Hold</Text>
      </Pressable>
    </View>
  );
}

platformTest({
  title: 'a box',
  description: 'It is laid out, and takes a long press.',
  instructions: ['Hold the word.'],
  component: Box,
  drive: () => element(by.text('Hold')).longPress(),
});

it('has waited for each result of the platform test', () => {
  expect(ran).toEqual(['layout', 'late']);
});

it('says what a platform test lacks', () => {
  expect(() => platformTest({ title: 'x' } as never)).toThrow("platformTest('x') needs a component");
});
