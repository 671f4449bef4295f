import { Alert, Animated, DeviceEventEmitter, Easing } from 'react-native';
import { afterAll, expect, fn, it, spyOn } from 'react-native-insitu';
import { state } from './state';
import { sleep } from './time';

/** A plain global outlives a file, so it can show what the file before left running. */
const shared = globalThis as unknown as { leftoverCalls?: string[]; fetch: unknown };

/** Two files call this. Whichever runs second must find nothing of the first. */
export function checkAndLeaveAMess(name: string): void {
  const calls: string[] = [];
  shared.leftoverCalls = calls;

  it("evaluates the project's modules afresh", () => {
    expect(state.visitors).toEqual([]);
    state.visitors.push(name);
  });

  it('evaluates the setup files afresh, with their hooks', () => {
    expect(state.setupRuns).toBe(1);
    expect(state.setupHookRuns).toBeGreaterThan(0);
  });

  it('has no spy, mock or matcher of another file', () => {
    expect(Math.max(1, 2)).toBe(2);
    expect(Easing.quad(2)).toBe(4);
    expect(shared.fetch).not.toHaveProperty('isFake');
    expect(Reflect.get(Alert, 'alert')).not.toHaveProperty('mock');
    expect('toBeLeftOver' in expect).toBe(false);
    expect('toBeLeftOver' in expect(1)).toBe(false);
  });

  it('has no timer or listener of another file', async () => {
    DeviceEventEmitter.emit('leftover');
    await sleep(150);
    expect(calls).toEqual([]);
  });

  afterAll(() => {
    const note = (what: string) => () => shared.leftoverCalls?.push(`${what} of ${name}`);
    const max = Math.max;
    spyOn(Math, 'max').mockImplementation((...values) => (values.join() === '1,2' ? -1 : max(...values)));
    spyOn(Easing, 'quad');
    Object.assign(Easing, { quad: () => -1 });
    spyOn(Easing, 'quad');
    shared.fetch = Object.assign(() => undefined, { isFake: true });
    Object.assign(Alert, { alert: fn() });
    const value = new Animated.Value(0);
    value.addListener(note('animation'));
    Animated.loop(Animated.timing(value, { toValue: 1, useNativeDriver: false })).start();
    expect.extend({ toBeLeftOver: () => ({ pass: true, message: () => '' }) });
    setInterval(note('interval'), 20);
    setTimeout(note('timeout'), 100);
    DeviceEventEmitter.addListener('leftover', note('listener'));
  });
}
