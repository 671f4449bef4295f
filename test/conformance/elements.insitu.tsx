import { useEffect, useState, type ReactNode } from 'react';
import {
  Button,
  Image,
  Modal,
  Pressable,
  ScrollView,
  Text,
  TextInput,
  TouchableOpacity,
  View,
} from 'react-native';
import { by, describe, element, expect, fn, it, render } from 'react-native-insitu';
import dot from './support/dot.png';
import { BOX, Later } from './support/views';

const COVER = { position: 'absolute', top: 0, left: 0, ...BOX, backgroundColor: 'red' } as const;

describe('finding', () => {
  it('by id and by text, exactly or by a pattern', async () => {
    await render(
      <View>
        <Text testID="price">Total: {12}</Text>
        <Text>Total</Text>
      </View>,
    );
    await expect(element(by.text('Total: 12'))).toBeVisible();
    await expect(element(by.text('Total'))).toHaveText('Total');
    await expect(element(by.id(/^pri/g))).toHaveText(/\d+$/g);
  });

  it('reads nested text as one, and an input by its value', async () => {
    await render(
      <View>
        <Text>
          Hello <Text>Mug</Text>
        </Text>
        <TextInput testID="name" value="Bowl" />
      </View>,
    );
    await expect(element(by.text('Hello Mug'))).toBeVisible();
    await expect(element(by.text('Mug'))).toBeVisible();
    await expect(element(by.id('name'))).toHaveText('Bowl');
  });

  it('says what is on the screen when nothing matches', async () => {
    await render(<Text testID="title">Shop</Text>);
    await expect(expect(element(by.id('titel'))).toBeVisible()).rejects.toThrow(
      /nothing matches.*<Text testID="title">Shop<\/Text>/s,
    );
  });

  it('shows the rows that a list has scrolled to, and names the list that cuts one off', async () => {
    await render(
      <ScrollView testID="rows" style={{ height: 200, flexGrow: 0 }}>
        {Array.from({ length: 60 }, (_, row) => (
          <Text key={row} style={BOX}>{`Row ${row}`}</Text>
        ))}
      </ScrollView>,
    );
    await element(by.id('rows')).scrollTo('bottom');
    await expect(expect(element(by.id('nothing'))).toExist()).rejects.toThrow(
      /On the screen:.*Row 59<\/Text>\n {2}\(\d\d more off the screen\)/s,
    );
    await expect(expect(element(by.text('Row 0'))).toBeVisible()).rejects.toThrow(
      'It is cut off by <ScrollView testID="rows">: scroll that first.',
    );
  });

  it('lists the matches when there are several', async () => {
    await render(
      <View>
        <Text testID="one">Add</Text>
        <Text testID="two">Add</Text>
      </View>,
    );
    await expect(element(by.text('Add')).tap()).rejects.toThrow(/2 views match.*"one".*"two"/s);
  });

  it('refuses what is not a matcher, a pattern or a locator', () => {
    expect(() => element('save' as never)).toThrow('needs a matcher');
    expect(() => expect(element(by.id('save')) as unknown).toBeTruthy()).toThrow(
      'says nothing about a locator',
    );
    expect(() => by.id(undefined as never)).toThrow('needs a string or a regular expression');
    expect(() => expect('save' as unknown as ReturnType<typeof element>).toBeVisible()).toThrow(
      'needs a locator',
    );
  });
});

describe('toBeVisible', () => {
  it('waits for a view to come, and with .not to go', async () => {
    await render(<Later before={<Text>Loading</Text>} after={<Text>Ready</Text>} />);
    await expect(element(by.text('Loading'))).not.toBeVisible();
    await render(<Later after={<Text>Ready</Text>} />);
    await expect(element(by.text('Ready'))).toBeVisible();
  });

  it('is false for what is hidden, transparent, empty or scrolled away', async () => {
    await render(
      <View>
        <View testID="undisplayed" style={[BOX, { display: 'none' }]} />
        <View style={{ opacity: 0 }}>
          <View testID="transparent" style={BOX} />
        </View>
        <View testID="empty" />
        <ScrollView style={{ height: 50, flexGrow: 0 }}>
          <View testID="shown" style={BOX} />
          <View testID="scrolled" style={BOX} />
        </ScrollView>
      </View>,
    );
    for (const id of ['undisplayed', 'transparent', 'empty', 'scrolled'])
      await expect(element(by.id(id))).not.toBeVisible();
    await expect(element(by.id('shown'))).toBeVisible();
    await expect(expect(element(by.id('scrolled'))).toBeVisible()).rejects.toThrow(/only 2\d% of it/);
  });

  it('is true for a view that is taller than the screen, and .not then fails', async () => {
    await render(<View testID="tall" style={{ height: 5000 }} />);
    await expect(element(by.id('tall'))).toBeVisible();
    await expect(expect(element(by.id('tall'))).not.toBeVisible()).rejects.toThrow('it is visible');
  });

  it('is false behind an opaque view or Modal, and true behind a clear one', async () => {
    const covered = (cover: ReactNode) =>
      render(
        <View>
          <View testID="box" style={BOX} />
          {cover}
        </View>,
      );
    const box = element(by.id('box'));
    await covered(<View style={COVER} />);
    await expect(box).not.toBeVisible();
    await covered(<Modal visible />);
    await expect(box).not.toBeVisible();
    await covered(<View style={[COVER, { backgroundColor: '#0008' }]} />);
    await expect(box).toBeVisible();
  });

  it('is true for an image, at the size of its file', async () => {
    await render(<Image testID="dot" source={dot} />);
    await expect(element(by.id('dot'))).toBeVisible();
  });
});

describe('toHaveText', () => {
  it('waits for the text', async () => {
    await render(
      <Later before={<Text testID="state">Loading</Text>} after={<Text testID="state">Ready</Text>} />,
    );
    await expect(element(by.id('state'))).toHaveText('Ready');
    await expect(element(by.id('state'))).not.toHaveText('Loading');
  });

  it('fails with both texts, and a part is not enough', async () => {
    await render(<Text testID="count">16</Text>);
    await expect(expect(element(by.id('count'))).toHaveText('6')).rejects.toMatchObject({
      expected: '6',
      actual: '16',
    });
  });

  it('fails with .not when there is no such view', async () => {
    await expect(expect(element(by.id('count'))).not.toHaveText('6')).rejects.toThrow('nothing matches');
  });
});

describe('tap', () => {
  it.each<[string, (onPress: () => void) => ReactNode]>([
    [
      'Pressable',
      (onPress) => (
        <Pressable onPress={onPress}>
          <Text>GO</Text>
        </Pressable>
      ),
    ],
    [
      'TouchableOpacity',
      (onPress) => (
        <TouchableOpacity onPress={onPress}>
          <Text>GO</Text>
        </TouchableOpacity>
      ),
    ],
    ['Button', (onPress) => <Button title="GO" onPress={onPress} />],
    ['Text', (onPress) => <Text onPress={onPress}>GO</Text>],
    [
      'button in a Modal',
      (onPress) => (
        <Modal visible>
          <Button title="GO" onPress={onPress} />
        </Modal>
      ),
    ],
    [
      'label that lets touches through',
      (onPress) => (
        <Pressable onPress={onPress}>
          <View style={{ pointerEvents: 'none' }}>
            <Text>GO</Text>
          </View>
        </Pressable>
      ),
    ],
    ['button that comes later', (onPress) => <Later after={<Button title="GO" onPress={onPress} />} />],
    [
      'button once it is enabled',
      (onPress) => (
        <Later before={<Button title="GO" disabled />} after={<Button title="GO" onPress={onPress} />} />
      ),
    ],
  ])('presses a %s once', async (_name, draw) => {
    const onPress = fn();
    await render(<View>{draw(onPress)}</View>);
    await element(by.text('GO')).tap();
    expect(onPress).toHaveBeenCalledTimes(1);
  });

  it('resolves once React has committed the result', async () => {
    const onCount = fn();
    function Counter() {
      const [count, setCount] = useState(0);
      useEffect(() => void onCount(count), [count]);
      return <Pressable testID="add" style={BOX} onPress={() => setCount(count + 1)} />;
    }
    await render(<Counter />);
    const add = element(by.id('add'));
    await add.tap();
    await add.tap();
    expect(onCount.mock.calls).toEqual([[0], [1], [2]]);
  });

  it.each<[string, RegExp, (onPress: () => void) => ReactNode]>([
    [
      'disabled',
      /it is disabled/,
      (onPress) => <Pressable testID="go" style={BOX} onPress={onPress} disabled />,
    ],
    [
      'covered',
      /covered by <View testID="cover">/,
      (onPress) => (
        <>
          <Pressable testID="go" style={BOX} onPress={onPress} />
          <View testID="cover" style={COVER} />
        </>
      ),
    ],
    [
      'deaf to touches',
      /pass through/,
      (onPress) => <Pressable testID="go" style={[BOX, { pointerEvents: 'none' }]} onPress={onPress} />,
    ],
  ])('does not press a view that is %s', async (_name, reason, draw) => {
    const onPress = fn();
    await render(<View>{draw(onPress)}</View>);
    await expect(element(by.id('go')).tap()).rejects.toThrow(reason);
    expect(onPress).not.toHaveBeenCalled();
  });
});
