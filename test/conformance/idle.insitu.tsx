import { Suspense, startTransition, use, useEffect, useState, type ReactNode } from 'react';
import { Animated, Image, Platform, Pressable, Text, TouchableOpacity, View } from 'react-native';
import { afterEach, by, describe, device, element, expect, fn, it, render } from 'react-native-insitu';
import dot from './support/dot.png';
import { sleep } from './support/time';
import { BOX } from './support/views';

const go = element(by.id('go'));
const done = element(by.text('Done'));
/** The one server that every target can reach. Stacks name it. */
const STATUS_URL = `${/http:\/\/[^/]+/.exec(new Error().stack ?? '')?.[0] ?? ''}/status`;
const HAS_NATIVE_DRIVER = Platform.OS !== 'web';

type Start = (finish: () => void) => unknown;

/** Starts some work as it mounts, and shows "Done" when that ends. */
function Working({ start, children }: { start?: Start; children?: (finish: () => void) => ReactNode }) {
  const [isDone, setDone] = useState(false);
  useEffect(() => void start?.(() => setDone(true)), [start]);
  return (
    <View>
      <Pressable testID="go" style={BOX} />
      {children?.(() => setDone(true))}
      {isDone && <Text>Done</Text>}
    </View>
  );
}

const timing = (duration: number, useNativeDriver = false, value = new Animated.Value(0)) =>
  Animated.timing(value, { toValue: 1, duration, useNativeDriver });

/** Looks once, and never waits. */
async function isDoneNow(): Promise<boolean> {
  return done.wait().forExists({ timeout: 0 }).execute();
}

describe('an action waits for', () => {
  it.each<[string, Start]>([
    ['a short timer', (finish) => setTimeout(finish, 200)],
    [
      'one timer after another',
      (finish) =>
        sleep(60)
          .then(() => sleep(70))
          .then(finish),
    ],
    [
      'a few equal timers in a row',
      (finish) => [1, 2, 3, 4, 5, 6].reduce((last) => last.then(() => sleep(30)), sleep(30)).then(finish),
    ],
    ['Animated', (finish) => timing(200).start(finish)],
    ['Animated with the native driver', (finish) => timing(200, HAS_NATIVE_DRIVER).start(finish)],
    [
      'a sequence of animations',
      (finish) => Animated.sequence([timing(60), Animated.delay(60), timing(60), timing(60)]).start(finish),
    ],
    ['a loop that ends', (finish) => Animated.loop(timing(60), { iterations: 3 }).start(finish)],
    [
      'fetch, with its body',
      (finish) =>
        fetch(STATUS_URL)
          .then((response) => response.text())
          .then(finish),
    ],
    [
      'XMLHttpRequest',
      (finish) => {
        const request = new XMLHttpRequest();
        request.onload = finish;
        request.open('GET', STATUS_URL);
        request.send();
      },
    ],
    ['a transition', (finish) => setTimeout(() => startTransition(finish), 20)],
  ])('%s', async (_name, start) => {
    await render(<Working start={start} />);
    await go.tap();
    expect(await isDoneNow()).toBe(true);
  });

  it.each<[string, (finish: () => void) => ReactNode]>([
    ['layout', (finish) => <View style={BOX} onLayout={finish} />],
    ['an image', (finish) => <Image source={dot} onLoad={finish} />],
  ])('%s', async (_name, draw) => {
    await render(<Working>{draw}</Working>);
    await go.getAttributes();
    expect(await isDoneNow()).toBe(true);
  });

  it('what replaces a Suspense fallback', async () => {
    const text = sleep(30).then(() => 'Done');
    const Late = () => <Text>{use(text)}</Text>;
    await render(
      <Working>
        {() => (
          <Suspense fallback={<Text>Loading</Text>}>
            <Late />
          </Suspense>
        )}
      </Working>,
    );
    await go.tap();
    expect(await isDoneNow()).toBe(true);
  });

  it('a resource of your own, and names it', async () => {
    let isSaving = true;
    const remove = device.registerBusyResource('the save queue', () => isSaving);
    await render(<Working />);
    await expect(go.tap()).rejects.toThrow(/busy with:\n {2}- the save queue, started at .*idle.insitu.tsx/);
    isSaving = false;
    await go.tap();
    remove();
  });
});

describe('an action does not wait for', () => {
  const running: { stop(): void }[] = [];
  const keep = (animation: { start(): void; stop(): void }) => {
    running.push(animation);
    animation.start();
  };
  afterEach(async () => {
    for (const each of running.splice(0)) each.stop();
    await device.enableSynchronization();
  });

  it.each<[string, Start]>([
    ['a long timer', (finish) => setTimeout(finish, 60_000)],
    [
      'an interval',
      () => {
        const timer = setInterval(() => undefined, 20);
        running.push({ stop: () => clearInterval(timer) });
      },
    ],
    ['a looping animation', () => keep(Animated.loop(timing(5000)))],
    [
      'a looping animation with the native driver',
      () => keep(Animated.loop(timing(5000, HAS_NATIVE_DRIVER))),
    ],
    [
      'a looping sequence',
      () => keep(Animated.loop(Animated.sequence([timing(30), Animated.delay(30), timing(30)]))),
    ],
    [
      'the long delay of a toast',
      () => keep(Animated.sequence([timing(30), Animated.delay(60_000), timing(30)])),
    ],
  ])('%s', async (_name, start) => {
    await render(<Working start={start} />);
    await go.tap();
    expect(await isDoneNow()).toBe(false);
  });

  it('a countdown, a poll and a pulse, once they have shown that they go on', async () => {
    const onTick = fn();
    function Restless() {
      const [ticks, setTicks] = useState(0);
      const [pulses, setPulses] = useState(0);
      useEffect(() => {
        const timer = setTimeout(() => setTicks(ticks + 1), ticks % 2 ? 100 : 200);
        return () => clearTimeout(timer);
      }, [ticks]);
      useEffect(() => {
        const pulse = timing(100);
        pulse.start(({ finished }) => finished && setPulses(pulses + 1));
        return () => pulse.stop();
      }, [pulses]);
      useEffect(() => {
        let isMounted = true;
        const poll = async () => {
          for (; isMounted; onTick()) await fetch(STATUS_URL).then(() => sleep(400));
        };
        void poll();
        return () => void (isMounted = false);
      }, []);
      return <Working />;
    }
    await render(<Restless />);
    await sleep(2200);
    await go.tap();
    await go.tap();
    expect(onTick).toHaveBeenCalled();
  });

  it("React Native's own press feedback", async () => {
    const onPress = fn();
    await render(<TouchableOpacity testID="go" style={BOX} onPress={onPress} delayPressOut={1400} />);
    // If each tap waited for the one before to fade, these would outlast the test's timeout.
    for (let tap = 0; tap < 10; tap += 1) await go.tap();
    expect(onPress).toHaveBeenCalledTimes(10);
  });

  it('anything, while synchronisation is off', async () => {
    await device.disableSynchronization();
    await render(
      <Working
        start={(finish) => keep({ start: () => timing(60_000).start(finish), stop: () => undefined })}
      />,
    );
    await go.tap();
    await device.enableSynchronization();
    await expect(go.tap()).rejects.toThrow(/busy with:\n {2}- an animation, started at/);
  });
});

describe('an assertion', () => {
  it('that holds returns while the app is busy', async () => {
    await render(<Working start={(finish) => timing(60_000).start(finish)} />);
    await expect(go).toBeVisible();
  });

  it('with .not waits for the app to be idle, and so sees what is about to appear', async () => {
    await render(<Working start={(finish) => setTimeout(finish, 150)} />);
    await expect(expect(done).not.toExist()).rejects.toThrow('it exists');
  });
});
