import { createRef, type ComponentProps, type ComponentRef } from 'react';
import { FlatList, Pressable, ScrollView, Text, View } from 'react-native';
import { by, describe, element, expect, fn, it, render, waitFor } from 'react-native-insitu';

const list = element(by.id('list'));
const row = (index: number) => element(by.text(`Row ${index}`));
const numbers = (count: number) => Array.from({ length: count }, (_, index) => index);
const WINDOW = { height: 200, flexGrow: 0 };

function Rows({
  count,
  onPress,
  ...props
}: { count: number; onPress?: (index: number) => void } & Partial<ComponentProps<typeof FlatList<number>>>) {
  return (
    <FlatList
      testID="list"
      style={WINDOW}
      data={numbers(count)}
      renderItem={({ item }) => (
        <Pressable style={{ height: 50, width: 100 }} onPress={() => onPress?.(item)}>
          <Text>Row {item}</Text>
        </Pressable>
      )}
      {...props}
    />
  );
}

describe('scrolling', () => {
  it('scroll moves by a distance, tells the app, and fails at the end', async () => {
    const offsets: number[] = [];
    await render(
      <Rows
        count={8}
        scrollEventThrottle={1}
        onScroll={({ nativeEvent }) => offsets.push(Math.round(nativeEvent.contentOffset.y))}
      />,
    );
    await list.scroll(100, 'down');
    await expect(row(0)).not.toBeVisible();
    await expect(row(5)).toBeVisible();
    expect(offsets).toContain(100);

    await list.scroll(500, 'up');
    await expect(row(0)).toBeVisible();
    await expect(list.scroll(10, 'up')).rejects.toThrow('at its end already');
  });

  it('knows the end of a list with padding of its own', async () => {
    await render(<Rows count={8} style={{ ...WINDOW, padding: 16 }} />);
    await list.scrollTo('bottom');
    await expect(list.scroll(10, 'down')).rejects.toThrow('at its end already');
  });

  it('taps the right row of a list that is moved by a transform', async () => {
    const onPress = fn();
    await render(<Rows count={8} onPress={onPress} style={{ ...WINDOW, transform: [{ translateY: 60 }] }} />);
    await row(1).tap();
    expect(onPress.mock.calls).toEqual([[1]]);
  });

  it('scrollTo reaches the far end of a long FlatList, and the start again', async () => {
    const onPress = fn();
    await render(<Rows count={300} onPress={onPress} />);
    await expect(row(299)).not.toExist();
    await list.scrollTo('bottom');
    await row(299).tap();
    expect(onPress.mock.calls).toEqual([[299]]);
    await list.scrollTo('top');
    await expect(row(0)).toBeVisible();
  }, 60_000);

  it('goes sideways, and says when a list does not go that way', async () => {
    await render(<Rows count={12} horizontal />);
    await list.scrollTo('right');
    await expect(row(11)).toBeVisible();
    await expect(list.scrollTo('bottom')).rejects.toThrow('does not scroll up and down');
  });

  it('takes directions as they look in an inverted list', async () => {
    await render(<Rows count={9} inverted />);
    await list.scrollTo('top');
    await expect(row(8)).toBeVisible();
  });

  it('swipe scrolls the list under the finger, and turns one page', async () => {
    await render(<Rows count={30} />);
    await row(3).swipe('up');
    await expect(row(0)).not.toBeVisible();

    await render(<Rows count={9} horizontal pagingEnabled style={{ width: 100, flexGrow: 0 }} />);
    await list.swipe('left');
    await expect(row(1)).toBeVisible();
  });

  it('whileElement scrolls until the view shows, and fails at the end of the list', async () => {
    await render(<Rows count={40} />);
    await waitFor(row(25)).toBeVisible().whileElement(by.id('list')).scroll(150, 'down');
    await expect(row(25)).toBeVisible();
    await expect(row(39)).not.toBeVisible();
    await expect(waitFor(row(40)).toBeVisible().whileElement(by.id('list')).scroll(500)).rejects.toThrow(
      'failed at the end of',
    );
  }, 30_000);

  it("an action waits for the app's own animated scroll to end", async () => {
    const ref = createRef<ComponentRef<typeof ScrollView>>();
    await render(
      <ScrollView ref={ref} style={WINDOW} testID="list">
        <View style={{ height: 900 }} />
        <View testID="end" style={{ height: 100 }} />
      </ScrollView>,
    );
    await list.getAttributes();
    ref.current?.scrollTo({ y: 800, animated: true });
    const [end, window] = [await element(by.id('end')).getAttributes(), await list.getAttributes()];
    expect(end.frame.y - window.frame.y).toBeCloseTo(100, -0.5);
  });
});
