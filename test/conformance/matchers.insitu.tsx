import { Pressable, Switch, Text, TextInput, View } from 'react-native';
import { beforeEach, by, describe, element, expect, it, render, waitFor } from 'react-native-insitu';
import { BOX, Later } from './support/views';

const id = (testID: string) => element(by.id(testID));

type Call = [matcher: string, testID: string, args: unknown[]];

function call(matchers: object, [name, , args]: Call): unknown {
  return (matchers as Record<string, (...args: unknown[]) => unknown>)[name]?.(...args);
}

describe('each locator matcher', () => {
  beforeEach(async () => {
    await render(
      <View>
        <Text testID="title" aria-label="Welcome">
          Hello
        </Text>
        <TextInput testID="name" defaultValue="Mug" autoFocus />
        <Pressable testID="off" disabled style={BOX} />
        <View testID="volume" role="slider" aria-valuenow={4} style={BOX} />
        <View testID="faded" style={[BOX, { opacity: 0 }]} />
        <View style={{ height: 20, overflow: 'hidden' }}>
          <View testID="half" style={[BOX, { height: 20, marginTop: 10 }]} />
        </View>
        <Switch testID="gift" value />
        <Text testID="item">Mug</Text>
        <Text testID="item">Bowl</Text>
      </View>,
    );
  });

  it.each<[string, holds: Call, fails: Call, reason: RegExp]>(
    (
      [
        [['toExist', 'faded', []], ['toExist', 'nothing', []], /nothing matches/],
        [['toBeVisible', 'title', []], ['toBeVisible', 'faded', []], /it is transparent/],
        [
          ['toBeVisible', 'half', [40]],
          ['toBeVisible', 'half', [60]],
          /only \d\d% of it is on the screen, and 60% must be/,
        ],
        [['toBeEnabled', 'name', []], ['toBeEnabled', 'off', []], /it is disabled/],
        [['toBeFocused', 'name', []], ['toBeFocused', 'title', []], /does not have the focus/],
        [['toHaveText', 'title', [/^Hel/]], ['toHaveText', 'title', ['Bye']], /its text is 'Hello'/],
        [['toHaveLabel', 'title', ['Welcome']], ['toHaveLabel', 'off', ['Welcome']], /it has no label/],
        [['toHaveId', 'title', ['title']], ['toHaveId', 'title', ['name']], /its testID is 'title'/],
        [['toHaveValue', 'name', ['Mug']], ['toHaveValue', 'name', ['Cup']], /its value is 'Mug'/],
        [['toHaveValue', 'volume', [4]], ['toHaveValue', 'volume', [5]], /its value is '4'/],
        [['toHaveToggleValue', 'gift', [true]], ['toHaveToggleValue', 'gift', [false]], /its value is true/],
        [['toHaveCount', 'item', [2]], ['toHaveCount', 'item', [3]], /the count is 2:\n.*Mug.*\n.*Bowl/],
        [
          ['toHaveLayout', 'off', [{ x: 0, ...BOX }]],
          ['toHaveLayout', 'off', [{ width: 103 }]],
          /its layout is \{"width":(99|100)/,
        ],
        [['toNotExist', 'nothing', []], ['toNotExist', 'title', []], /it exists/],
        [['toBeNotVisible', 'faded', []], ['toBeNotVisible', 'title', []], /it is visible/],
      ] satisfies [Call, Call, RegExp][]
    ).map(([holds, fails, reason]) => [`${holds[0]} on ${holds[1]}`, holds, fails, reason]),
  )('%s passes and fails, with and without .not', async (_title, holds, fails, reason) => {
    await call(expect(id(holds[1])), holds);
    await call(expect(id(fails[1])).not, fails);

    const briefly = (matchers: object, made: Call) =>
      (call(matchers, made) as { withTimeout(ms: number): Promise<void> }).withTimeout(20);
    await expect(briefly(waitFor(id(fails[1])), fails)).rejects.toThrow(reason);
    await expect(briefly(waitFor(id(holds[1])).not, holds)).rejects.toThrow(`.not.${holds[0]}(`);
  });
});

describe('waitFor', () => {
  it('waits longer than actionTimeout when told to', async () => {
    await render(<Later ms={1700} after={<Text testID="late">Late</Text>} />);
    await waitFor(id('late')).toBeVisible().withTimeout(8000);
  });

  it('waits, and can fail, when it is only awaited', async () => {
    await render(<Later after={<Text testID="soon">Soon</Text>} />);
    await waitFor(id('soon')).toHaveText('Soon');
    await expect(Promise.resolve(waitFor(id('soon')).toHaveText('Never'))).rejects.toThrow(
      "its text is 'Soon'",
    );
  });
});

describe('the wait builder', () => {
  it('resolves to true once each condition has held', async () => {
    await render(
      <Later
        after={
          <Pressable testID="go" aria-label="Go on" style={BOX}>
            <Text>Go now</Text>
          </Pressable>
        }
      />,
    );
    const ready = id('go')
      .wait()
      .forExists()
      .forVisible()
      .forEnabled()
      .forCustom({ hasText: 'now' })
      .forCustom({ hasAttribute: { name: 'label', value: 'Go on' } })
      .forCustom({ hasProperty: { name: 'enabled', value: true } })
      .forCustom({ custom: async (locator) => (await locator.getAttributes()).identifier === 'go' });
    expect(await ready.execute()).toBe(true);
  });

  it('resolves to false at the first that does not, and checks no more', async () => {
    await render(<Pressable testID="off" disabled style={BOX} />);
    let isChecked = false;
    const wait = id('off').wait().forExists().forEnabled({ timeout: 30 });
    expect(await wait.forCustom({ custom: () => (isChecked = true) }).execute()).toBe(false);
    expect(isChecked).toBe(false);
  });
});
