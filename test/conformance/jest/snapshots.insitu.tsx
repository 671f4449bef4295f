import { Pressable, ScrollView, Switch, Text, TextInput, View } from 'react-native';
import { by, describe, element, expect, it, jest, render } from 'react-native-insitu';

const form = (
  <ScrollView testID="form">
    <View style={{ padding: 8 }}>
      <Text role="heading">
        Hello <Text>Ada</Text>
      </Text>
      <TextInput placeholder="Name" value="Ada" />
      <Switch testID="news" value />
      <Pressable testID="send" role="button" disabled>
        <Text>Send</Text>
      </Pressable>
    </View>
  </ScrollView>
);

describe('toMatchSnapshot', () => {
  it('holds values', () => {
    const mock = jest.fn((count: number) => count + 1);
    mock(1);
    expect({
      list: [1, 'two'],
      when: new Date(0),
      pattern: /\d+/,
      mock,
      map: new Map([['a', null]]),
    }).toMatchSnapshot();
    expect('a `quoted` ${text}\\\r\nof two lines').toMatchSnapshot();
    expect(<Text testID="word">one</Text>).toMatchSnapshot('an element');
    expect({ id: Math.random(), name: 'Ada' }).toMatchSnapshot({ id: expect.any(Number) as unknown });
  });

  it('holds a rendered tree, the same on every platform', async () => {
    expect((await render(form)).toJSON()).toMatchSnapshot();
  });

  it.failing('fails for another value', () => {
    expect(2).toMatchInlineSnapshot(`1`);
  });
});

describe('toMatchInlineSnapshot', () => {
  it('holds values and errors', async () => {
    expect({ size: 1 }).toMatchInlineSnapshot(`
      {
        "size": 1,
      }
    `);
    await expect(Promise.resolve('later')).resolves.toMatchInlineSnapshot(`"later"`);
    await expect(Promise.reject(new Error('No'))).rejects.toThrowErrorMatchingInlineSnapshot(`"No"`);
    expect({ at: new Date() }).toMatchInlineSnapshot(
      { at: expect.any(Date) as unknown },
      `
      {
        "at": Any<Date>,
      }
    `,
    );
  });

  it('holds a view', async () => {
    await render(form);
    await expect(element(by.id('send'))).toMatchInlineSnapshot(`
      <View
        disabled={true}
        role="button"
        testID="send"
      >
        <Text>
          Send
        </Text>
      </View>
    `);
  });

  it('takes a serializer', () => {
    expect.addSnapshotSerializer({ test: (value) => value === 'secret', serialize: () => '***' });
    expect('secret').toMatchInlineSnapshot(`***`);
  });
});
