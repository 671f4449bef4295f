// Test files that the engine's tests and the editor's share.
import { source } from '../support/project.js';

export const TAPE = source`
  import test from 'tape';

  test('adds', (t) => {
    t.deepEqual({ sum: 3 }, { sum: 4 }, 'the sum');
    t.equal('a', 'b');
    t.end();
  });

  test('cart', (t) => {
    t.test('is empty', (st) => {
      st.test('at first', async (inner) => inner.pass());
    });
    t.test('is later', { skip: 'no stock' }, () => {});
    for (const size of ['S', 'M']) t.test(size, async (st) => st.equal(size, 'S'));
  });

  test.skip('is skipped', () => {});
`;

export const PLATFORM = source`
  import { Text } from 'react-native';
  import { by, element, platformTest } from 'react-native-insitu';

  function Button({ harness }) {
    const pressed = harness.useAsyncTest('the press arrives');
    const onPress = () => {
      harness.test(({ assert_equals }) => assert_equals(1, 1), 'one is one');
      pressed.done();
    };
    return <Text testID="button" onPress={onPress}>Press me</Text>;
  }

  platformTest({ title: 'driven', component: Button, drive: () => element(by.text('Press me')).tap() });

  platformTest({ title: 'by hand', description: 'A text takes a press.', instructions: ['Press the text.'], component: Button });
`;
