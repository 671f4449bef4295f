import { Text } from 'react-native';
import { by, describe, element, expect, it, jest, render, xdescribe, xit, xtest } from 'react-native-insitu';

describe('jest', () => {
  it('is a global too', () => {
    expect(Reflect.get(globalThis, 'jest')).toBe(jest);
    expect(Reflect.get(globalThis, 'xit')).toBe(xit);
  });

  it('clears, resets and restores mocks as Jest does', () => {
    const owner = { size: 1, read: () => 'real' };
    const [mock, spy] = [jest.fn(() => 'given'), jest.spyOn(owner, 'read')];
    jest.replaceProperty(owner, 'size', 2);
    expect([mock(), owner.read(), owner.size]).toEqual(['given', 'real', 2]);
    jest.clearAllMocks();
    expect([spy.mock.calls, mock()]).toEqual([[], 'given']);
    jest.resetAllMocks();
    expect([mock(), owner.read(), mock.getMockName()]).toEqual([undefined, undefined, 'fn()']);
    jest.restoreAllMocks();
    expect([owner.read(), owner.size]).toEqual(['real', 1]);
  });

  it('names what it lacks', () => {
    const { enableAutomock, getSeed } = jest as unknown as Record<'enableAutomock' | 'getSeed', () => void>;
    expect(enableAutomock).toThrow('jest.enableAutomock() is not available in Insitu. Call jest.mock()');
    expect(getSeed).toThrow('jest.getSeed() is not available');
    expect(Reflect.get(it, 'concurrent')).toThrow('it.concurrent() is not available');
  });

  describe('setTimeout and retryTimes', () => {
    let tries = 0;
    jest.setTimeout(12_345).retryTimes(2);

    it('hold for their suite', function () {
      expect([this.timeout(), ++tries]).toEqual([12_345, 3]);
    });
  });

  it('has the skipping aliases', () => {
    expect([xit, xtest, xdescribe]).toEqual([it.skip, it.skip, describe.skip]);
  });
});

describe('it.failing', () => {
  it.failing('passes when it throws', () => {
    expect(1).toBe(2);
  });

  it.failing.each([1, 2])('passes when row %i rejects', async (row) => {
    await Promise.reject(new Error(`Row ${row}`));
  });

  it.failing('passes when it gives done an error', (done) => done(new Error('Broken')));
});

describe('expect.soft', () => {
  let reached = 0;

  it.failing('fails the test', async () => {
    expect.soft(1).not.toBe(1);
    await expect.soft(Promise.resolve(1)).resolves.toBe(2);
    await render(<Text testID="word">one</Text>);
    await expect.soft(element(by.id('word'))).toHaveText('two');
    reached += 1;
  });

  it('lets it go on, and passes when it holds', () => {
    expect.soft(reached).toBe(1);
  });
});

describe('expect.poll', () => {
  it('asks again until the matcher holds, also past an error and under fake timers', async () => {
    expect.assertions(2);
    jest.useFakeTimers();
    let calls = 0;
    const read = () => (++calls === 1 ? Promise.reject(new Error('Not yet')) : calls);
    await expect.poll(read, { interval: 1 }).toBe(3);
    await expect.poll(read, { interval: 1 }).not.toBeLessThan(6);
    jest.useRealTimers();
  });

  it('fails with the last value, or says that there was none', async () => {
    await expect(expect.poll(() => 1, { timeout: 20 }).toBe(2)).rejects.toThrow(
      'expect.poll(…).toBe() failed after 20 ms: expected 1 to be 2',
    );
    const silent = () => new Promise(() => undefined);
    await expect(expect.poll(silent, { timeout: 20 }).toBe(2)).rejects.toThrow('never answered');
    expect(() => expect.poll(1 as never)).toThrow('needs a function');
  });
});
