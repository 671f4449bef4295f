import {
  createContext,
  createRef,
  useContext,
  useEffect,
  useState,
  type ComponentRef,
  type ReactNode,
} from 'react';
import { Text, View } from 'react-native';
import { by, describe, element, expect, fn, it, render } from 'react-native-insitu';

const Theme = createContext('none');
const Dark = ({ children }: { children: ReactNode }) => <Theme value="dark">{children}</Theme>;

function Label({ text, onUnmount }: { text: string; onUnmount?: () => void }) {
  const [first] = useState(text);
  useEffect(() => onUnmount, [onUnmount]);
  return <Text testID="label">{[useContext(Theme), first, text].join(' ')}</Text>;
}

describe('render', () => {
  it('sets refs, with real layout', async () => {
    const ref = createRef<ComponentRef<typeof View>>();
    await render(
      <View style={{ flexDirection: 'row', width: 200, height: 40 }}>
        <View style={{ width: 80 }} />
        <View ref={ref} style={{ flex: 1 }} />
      </View>,
    );
    expect(ref.current?.getBoundingClientRect().width).toBeCloseTo(120, 0);
  });

  it('resolves once effects, and the updates that they cause, have run', async () => {
    const onStep = fn();
    function Steps() {
      const [step, setStep] = useState(0);
      useEffect(() => {
        onStep(step);
        if (step < 3) setStep(step + 1);
      }, [step]);
      return null;
    }
    await render(<Steps />);
    expect(onStep).toHaveBeenLastCalledWith(3);
  });

  it('keeps the wrapper and the state on rerender', async () => {
    const { rerender } = await render(<Label text="a" />, { wrapper: Dark });
    await rerender(<Label text="b" />);
    await expect(element(by.id('label'))).toHaveText('dark a b');
  });

  it('starts a new tree each time', async () => {
    await render(<Label text="a" />);
    await render(<Label text="b" />);
    await expect(element(by.id('label'))).toHaveText('none b b');
  });

  it('unmounts on request, and then cannot rerender', async () => {
    const onUnmount = fn();
    const { unmount, rerender } = await render(<Label text="a" onUnmount={onUnmount} />);
    await unmount();
    expect(onUnmount).toHaveBeenCalledTimes(1);
    await expect(rerender(<Label text="b" />)).rejects.toThrow('no longer mounted');
  });

  it('rejects with what the tree throws, and works again afterwards', async () => {
    function Broken(): ReactNode {
      throw new Error('cannot draw');
    }
    await expect(render(<Broken />)).rejects.toThrow('cannot draw');
    await render(<Label text="a" />);
    await expect(element(by.id('label'))).toBeVisible();
  });

  it('can show what import() loads', async () => {
    const { state } = await import('./support/state');
    await render(<Label text={String(state.setupRuns)} />);
    await expect(element(by.id('label'))).toHaveText('none 1 1');
  });
});

describe('after each test', () => {
  const onUnmount = fn();

  it.each([0, 1])('the tree is unmounted (%i before)', async (before) => {
    expect(onUnmount).toHaveBeenCalledTimes(before);
    await expect(element(by.id('label'))).not.toBeVisible();
    await render(<Label text="a" onUnmount={onUnmount} />);
  });
});
