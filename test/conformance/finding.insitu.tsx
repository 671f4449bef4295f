import { Suspense, use } from 'react';
import { Image, Modal, Pressable, ScrollView, Switch, Text, TextInput, View } from 'react-native';
import {
  beforeEach,
  by,
  describe,
  element,
  expect,
  it,
  render,
  waitFor,
  type Matcher,
} from 'react-native-insitu';
import dot from './support/dot.png';
import { BOX } from './support/views';

function Row({ name, isChosen = false }: { name: string; isChosen?: boolean }) {
  return (
    <View testID={`row-${name}`}>
      <Text>{name}</Text>
      <Pressable testID={`add-${name}`} role="button" aria-selected={isChosen}>
        <Text>Add</Text>
      </Pressable>
    </View>
  );
}

describe('a matcher', () => {
  beforeEach(() =>
    render(
      <ScrollView testID="page">
        <Text testID="title" accessibilityRole="header">
          Shop
        </Text>
        <Text testID="caption">Email</Text>
        <TextInput testID="email" aria-label="Email" placeholder="you@example.com" />
        <Switch testID="gift" value />
        <Image testID="logo" source={dot} aria-label="Logo" />
        <Pressable testID="close" role="button" aria-label="Close" disabled style={BOX} />
        <Row name="mug" isChosen />
        <Row name="bowl" />
      </ScrollView>,
    ),
  );

  it.each<[string, () => Matcher, string[]]>([
    ['label', () => by.label('Email'), ['email']],
    ['label, by a pattern', () => by.label(/^Lo/), ['logo']],
    ['label, of a Text', () => by.label('Shop'), ['title']],
    ['placeholder', () => by.placeholder(/example/), ['email']],
    ['role', () => by.role('button'), ['close', 'add-mug', 'add-bowl']],
    [
      "role, by either of ARIA's and React Native's names",
      () => by.role('heading').and(by.role('header')),
      ['title'],
    ],
    ['role, when it is implicit', () => by.role(/textbox|switch/), ['email', 'gift']],
    ['role and label', () => by.role('button', { name: 'Close' }), ['close']],
    ['role and text', () => by.role('button', { name: /^Ad/ }), ['add-mug', 'add-bowl']],
    ['role and state', () => by.role('button', { selected: false, disabled: false }), ['add-bowl']],
    ['role and checked', () => by.role('switch', { checked: true }), ['gift']],
    ["a component's name", () => by.type('Row'), ['row-mug', 'row-bowl']],
    ["React Native's name", () => by.type(/^(TextInput|Switch)$/), ['email', 'gift']],
    ['a kind of view', () => by.type(/^(scrollview|image)$/), ['page', 'logo']],
    ['and', () => by.id(/^add/).and(by.id(/bowl$/)), ['add-bowl']],
    ['withAncestor', () => by.role('button').withAncestor(by.id('row-mug')), ['add-mug']],
    ['withDescendant', () => by.id(/^row/).withDescendant(by.text('bowl')), ['row-bowl']],
  ])('finds by %s', async (_name, matcher, ids) => {
    const found = await element(matcher()).getAttributes();
    expect((found.elements ?? [found]).map(({ identifier }) => identifier)).toEqual(ids);
  });

  it('takes one of several by index, and says when there are too few', async () => {
    const buttons = element(by.role('button'));
    await expect(buttons.atIndex(2)).toHaveId('add-bowl');
    await expect(waitFor(buttons.atIndex(3)).toExist().withTimeout(20)).rejects.toThrow(
      'past the last match',
    );
  });

  it('gives the attributes of a view', async () => {
    expect(await element(by.id('close')).getAttributes()).toMatchObject({
      identifier: 'close',
      label: 'Close',
      role: 'button',
      enabled: false,
      visible: true,
      focused: false,
      frame: { width: expect.closeTo(100, -0.5) as number },
    });
  });

  it('fails with the nearest matches and a tree of the screen', async () => {
    const failure = waitFor(element(by.id('add-mugs')))
      .toBeVisible()
      .withTimeout(20);
    await expect(failure).rejects.toThrow(
      /by.id\('add-mugs'\)[^]*Nearest:\n {2}<View testID="add-mug" role="button">Add<\/View>\n[^]*On the screen:/,
    );
    await expect(failure).rejects.toThrow(/\n {4}<View testID="row-mug">\n {6}<Text>mug<\/Text>\n/);
  });
});

it('searches a Modal', async () => {
  await render(
    <Modal visible>
      <Text>Are you sure?</Text>
    </Modal>,
  );
  await expect(element(by.text('Are you sure?'))).toBeVisible();
});

it('finds text that can be selected', async () => {
  await render(<Text selectable>Order 42</Text>);
  await expect(element(by.text('Order 42'))).toBeVisible();
});

it('passes over what Suspense has hidden', async () => {
  const never = new Promise<never>(() => undefined);
  const Price = ({ isLoading }: { isLoading: boolean }) => (
    <Text>{isLoading ? use(never) : 'Old price'}</Text>
  );
  const page = (isLoading: boolean) => (
    <Suspense fallback={<Text>Loading</Text>}>
      <Price isLoading={isLoading} />
    </Suspense>
  );
  const { rerender } = await render(page(false));
  await rerender(page(true));
  await expect(element(by.text('Loading'))).toBeVisible();
  await expect(element(by.text('Old price'))).not.toExist();
});

it('passes over what is not displayed', async () => {
  await render(
    <View>
      <View style={{ display: 'none' }}>
        <Text testID="old">Next</Text>
      </View>
      <Text testID="new">Next</Text>
    </View>,
  );
  await expect(element(by.text('Next'))).toHaveId('new');
  await expect(
    waitFor(element(by.id('old')))
      .toExist()
      .withTimeout(20),
  ).rejects.toThrow('display: none');
});
