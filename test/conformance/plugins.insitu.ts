import { beforeEach, bridge, describe, expect, it, plugin } from 'react-native-insitu';

const probe = plugin('probe');

describe('hooks', () => {
  beforeEach(() => probe.heard().push('beforeEach'));

  it('run by their order, and before the test', () => {
    expect(probe.heard()).toEqual([
      'setup, first',
      'setup, second',
      'file plugins.insitu.ts',
      'before hooks > run by their order, and before the test',
      'beforeEach',
    ]);
  });

  it('hear how a test ended', () => {
    expect(probe.heard()[5]).toBe('after: passed');
  });
});

describe('plugin()', () => {
  it('has the options from the config', () => {
    expect(probe.options()).toEqual({ level: 3 });
  });

  it('names the plugins that there are', () => {
    expect(() => plugin('prob') as unknown).toThrow(
      "No plugin named 'prob' has an app half. These have: probe.",
    );
  });
});

describe('the bridge', () => {
  it('carries values both ways as they are', async () => {
    const values = [
      ...[undefined, null, NaN, -Infinity, 'größer 🙂', ['Array', 1], { a: { b: undefined } }],
      ...[new Date(5), new Map([[1, new Set(['x'])]]), new Float32Array([1.5, -2]).subarray(1)],
    ];
    expect(await bridge('echo', ...values)).toStrictEqual(values);
  });

  it('carries binary data', async () => {
    const bytes = Uint8Array.from({ length: 100_000 }, (_, index) => index % 256);
    const reversed = await bridge<Uint8Array>('reverse', bytes.buffer);
    expect(reversed).toBeInstanceOf(Uint8Array);
    expect(reversed.reverse().join()).toBe(bytes.join());
  });

  it('lets the app hear Node', async () => {
    const shout = probe.nextShout();
    await bridge('shout', 'hello', new Uint8Array([7]));
    expect(await shout).toEqual(['hello', new Uint8Array([7])]);
  });

  it("rejects with Node's error, and both stacks", async () => {
    const error = (await bridge('fail').catch((thrown: unknown) => thrown)) as Error;
    expect(error).toMatchObject({ code: 'ENOSPC' });
    expect(error.message).toContain("bridge('fail') failed in the plugin 'probe': The disk is full.");
    expect(error.stack).toMatch(/failInNode .*probe\.node\.js:8:[^]*plugins\.insitu\.ts/);
  });

  it('has a deadline', () => expect(bridge('hang')).rejects.toThrow('no answer within 50 ms'));

  it('names the handlers that there are', () =>
    expect(bridge('eco')).rejects.toThrow('answer these: echo, reverse'));

  it('refuses what cannot cross', async () => {
    const loop: unknown[] = [];
    loop.push(loop);
    await expect(bridge('echo', loop)).rejects.toThrow('holds itself');
    await expect(bridge('echo', { onPress: () => 1 })).rejects.toThrow('type Function');
  });
});
