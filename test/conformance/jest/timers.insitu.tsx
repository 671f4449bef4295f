import { useEffect, useState } from 'react';
import { Animated, FlatList, Pressable, Text, View } from 'react-native';
import { afterEach, beforeEach, by, describe, element, expect, it, jest, render } from 'react-native-insitu';
import { sleep } from '../support/time';

const NEW_YEAR = Date.UTC(2030, 0, 1);

function Countdown() {
  const [left, setLeft] = useState(60);
  useEffect(() => {
    const timer = setInterval(() => setLeft((seconds) => seconds - 1), 1000);
    return () => clearInterval(timer);
  }, []);
  return (
    <Pressable testID="left" onPress={() => setLeft(60)} onLongPress={() => setLeft(0)}>
      <Text>{left}</Text>
    </Pressable>
  );
}

describe('fake timers', () => {
  beforeEach(() => jest.useFakeTimers({ now: NEW_YEAR }));
  afterEach(() => jest.restoreAllMocks().useRealTimers());

  it('fire when the test says so', () => {
    const fired: string[] = [];
    setTimeout(() => fired.push('late'), 2000);
    setTimeout(() => fired.push('soon'), 100);
    requestAnimationFrame(() => fired.push('frame'));
    clearTimeout(setTimeout(() => fired.push('never'), 1));
    expect(jest.getTimerCount()).toBe(3);
    jest.advanceTimersToNextFrame();
    expect(fired).toEqual(['frame']);
    jest.advanceTimersToNextTimer();
    expect(fired).toEqual(['frame', 'soon']);
    jest.runAllTimers();
    expect([fired.length, Date.now() - NEW_YEAR]).toEqual([3, 2000]);
  });

  it('move the date and performance.now', () => {
    const { performance } = globalThis as unknown as { performance: { now(): number } };
    const before = performance.now();
    jest.advanceTimersByTime(500);
    expect([new Date().toISOString(), performance.now() - before]).toEqual(['2030-01-01T00:00:00.500Z', 500]);
    jest.setSystemTime(new Date(1000));
    setTimeout(() => undefined, 1);
    jest.clearAllTimers();
    expect([jest.now(), jest.getTimerCount()]).toEqual([1000, 0]);
  });

  it('let promises settle between timers', async () => {
    let steps = 0;
    void (async () => {
      for (; steps < 3; steps += 1) {
        await sleep(1000);
        for (let turn = 0; turn < 50; turn += 1) await Promise.resolve();
      }
    })();
    await jest.advanceTimersByTimeAsync(2500);
    expect(steps).toBe(2);
    await jest.runAllTimersAsync();
    expect(steps).toBe(3);
  });

  it('leave rendering, touches and waiting alive', async () => {
    await render(<Countdown />);
    jest.advanceTimersByTime(15_000);
    await expect(element(by.id('left'))).toHaveText('45');
    await element(by.id('left')).tap();
    await expect(element(by.id('left'))).toHaveText('60');
    await element(by.id('left')).longPress();
    await expect(element(by.id('left'))).toHaveText('0');
    await expect(element(by.id('other'))).not.toExist();
  });

  it('leave layout and lists alive', async () => {
    const onLayout = jest.fn();
    const rows = Array.from({ length: 60 }, (_, row) => `Row ${row}`);
    await render(
      <View style={{ height: 200 }} onLayout={onLayout}>
        <FlatList
          testID="list"
          data={rows}
          renderItem={({ item }) => <Text style={{ height: 40 }}>{item}</Text>}
        />
      </View>,
    );
    await element(by.id('list')).scrollTo('bottom');
    await expect(element(by.text('Row 59'))).toBeVisible();
    expect(onLayout).toHaveBeenCalled();
  });

  it('drive Animated, which does not hold up actions meanwhile', async () => {
    const [value, onEnd, onChange] = [new Animated.Value(0), jest.fn(), jest.fn()];
    value.addListener(onChange);
    await render(<Countdown />);
    Animated.timing(value, { toValue: 1, delay: 100, duration: 1000, useNativeDriver: false }).start(onEnd);
    await element(by.id('left')).tap();
    jest.advanceTimersByTime(600);
    expect(onChange).toHaveBeenCalled();
    expect(onEnd).not.toHaveBeenCalled();
    jest.advanceTimersByTime(600);
    expect(onEnd).toHaveBeenCalledWith({ finished: true });
  });

  it('stay fake under a spy', () => {
    const spy = jest.spyOn(globalThis, 'setTimeout');
    setTimeout(() => undefined, 300);
    expect(spy).toHaveBeenCalledWith(expect.any(Function), 300);
    expect(jest.getTimerCount()).toBe(1);
  });

  it('can fake the date alone, or follow the real time', async () => {
    jest.useFakeTimers({ now: NEW_YEAR, doNotFake: ['setTimeout'] });
    await sleep(5);
    expect(Date.now()).toBe(NEW_YEAR);
    jest.useFakeTimers({ now: NEW_YEAR, advanceTimers: true });
    await sleep(30);
    expect(Date.now() - NEW_YEAR).toBeGreaterThanOrEqual(30);
  });

  it('turn real for whoever has kept them', async () => {
    const [keptTimeout, KeptDate] = [setTimeout, Date];
    jest.useRealTimers();
    await new Promise<void>((resolve) => keptTimeout(resolve, 1));
    expect(Math.abs(KeptDate.now() - Date.now())).toBeLessThan(60_000);
  });

  it('say what is wrong', () => {
    expect(() => jest.advanceTimersByTime(-1)).toThrow('from 0 up');
    expect(() => jest.setSystemTime(new Date('never'))).toThrow('a valid Date');
    expect(() => jest.useFakeTimers({ toFake: [] } as object)).toThrow("no option 'toFake'");
    expect(() => jest.useFakeTimers({ legacyFakeTimers: true } as object)).toThrow('legacy');
    jest.useFakeTimers({ timerLimit: 10 });
    setInterval(() => undefined, 1);
    expect(() => jest.runAllTimers()).toThrow('10 timers');
    jest.useRealTimers();
    expect(() => jest.runAllTimers()).toThrow('Call jest.useFakeTimers() first');
  });
});
