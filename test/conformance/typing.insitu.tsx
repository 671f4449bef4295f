import { createRef, useRef, useState, type ComponentProps, type ComponentRef } from 'react';
import { TextInput, View } from 'react-native';
import { by, describe, element, expect, fn, it, render } from 'react-native-insitu';

type Input = ComponentRef<typeof TextInput>;

const field = element(by.id('field'));

function Controlled({
  change = (text) => text,
  ...props
}: { change?: (text: string) => string } & ComponentProps<typeof TextInput>) {
  const [value, setValue] = useState('');
  return (
    <TextInput testID="field" value={value} onChangeText={(text) => setValue(change(text))} {...props} />
  );
}

describe('typeText', () => {
  it('focuses, then types key by key after what is there', async () => {
    const events: string[] = [];
    await render(
      <TextInput
        testID="field"
        defaultValue="M"
        onFocus={() => events.push('focus')}
        onKeyPress={({ nativeEvent }) => events.push(`key ${nativeEvent.key}`)}
        onChangeText={(text) => events.push(text)}
      />,
    );
    await field.typeText('ug');
    expect(events).toEqual(['focus', 'key u', 'Mu', 'key g', 'Mug']);
    await expect(field).toBeFocused();
    await expect(field).toHaveText('Mug');
  });

  it('lets the app rewrite or refuse each key', async () => {
    await render(<Controlled change={(text) => text.replace(/\d/g, '').toUpperCase()} />);
    await field.typeText('a1é2😀');
    await expect(field).toHaveValue('AÉ😀');
  });

  it('stops at maxLength, as replaceText does', async () => {
    await render(<Controlled maxLength={3} />);
    await field.typeText('12345');
    await expect(field).toHaveText('123');
    await field.replaceText('abcde');
    await expect(field).toHaveText('abc');
  });

  it('does not type into what is not editable, or no input', async () => {
    await render(
      <View>
        <Controlled editable={false} />
        <View testID="box" style={{ height: 20 }} />
      </View>,
    );
    await expect(field.typeText('a')).rejects.toThrow('it is not editable');
    await expect(element(by.id('box')).clearText()).rejects.toThrow('is not a TextInput');
    await expect(field).not.toBeEnabled();
  });

  it('follows the focus from one box to the next', async () => {
    function Code() {
      const second = useRef<Input>(null);
      return (
        <View>
          <TextInput testID="field" maxLength={1} onChangeText={() => second.current?.focus()} />
          <TextInput testID="second" maxLength={1} ref={second} />
        </View>
      );
    }
    await render(<Code />);
    await field.typeText('42');
    await expect(field).toHaveText('4');
    await expect(element(by.id('second'))).toHaveText('2');
  });
});

describe('editing', () => {
  it('deletes and clears, and sees what a ref clears', async () => {
    const ref = createRef<Input>();
    const onChangeText = fn();
    await render(<TextInput testID="field" ref={ref} onChangeText={onChangeText} />);
    await field.replaceText('mugs');
    await field.tapBackspaceKey();
    await field.clearText();
    expect(onChangeText.mock.calls).toEqual([['mugs'], ['mug'], ['']]);

    await field.typeText('x');
    ref.current?.clear();
    await field.typeText('y');
    await expect(field).toHaveText('y');
  });

  it('submits and blurs with the return key', async () => {
    const submitted: string[] = [];
    await render(<Controlled onSubmitEditing={({ nativeEvent }) => submitted.push(nativeEvent.text)} />);
    await field.typeText('mug');
    await field.tapReturnKey();
    expect(submitted).toEqual(['mug']);
    await expect(field).not.toBeFocused();
  });

  it('makes a new line with the return key where there are several', async () => {
    await render(<Controlled multiline />);
    await field.typeText('one\ntwo');
    await expect(field).toHaveText('one\ntwo');
  });
});
