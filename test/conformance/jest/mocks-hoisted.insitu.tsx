import { Greeting } from './support/Greeting';
import { answer } from 'not-installed';
import { Alert, Platform } from 'react-native';
import { send } from './support/shop';
import { priceOf } from './support/prices';
import { loadPrices, receiptFor } from './support/receipt';
import { tracker } from './support/tracking';
import { by, describe, element, expect, it, jest, render } from 'react-native-insitu';

const asLoaded = receiptFor('mug');

jest.mock('./support/prices', () => ({
  ...jest.requireActual<object>('./support/prices'),
  priceOf: jest.fn(() => 42),
}));
jest.mock('./support/mail').unmock('./support/tracking');
jest.mock('not-installed', () => ({ answer: 42 }), { virtual: true });
jest.mock('invariant', () => () => undefined);
jest.mock('react-native', () => ({
  ...jest.requireActual<object>('react-native'),
  Alert: { alert: jest.fn() },
}));

describe('jest.mock', () => {
  it('runs before the imports, and reaches through re-exports', () => {
    expect(asLoaded).toBe('42 EUR');
    jest.mocked(priceOf).mockReturnValueOnce(7);
    expect(receiptFor('bowl')).toBe('7 EUR');
    expect(priceOf).toHaveBeenLastCalledWith('bowl');
  });

  it('reaches import()', async () => {
    expect((await loadPrices()).priceOf).toBe(priceOf);
  });

  it('takes a __mocks__ file', () => {
    expect(send('Ada')).toBe('kept back from Ada');
    expect(jest.requireMock<{ send: unknown }>('./support/mail').send).toBe(send);
    expect(jest.requireActual<{ send: typeof send }>('./support/mail').send('Ada')).toBe(
      'really sent to Ada',
    );
  });

  it('makes up a module that is not there', () => {
    expect(answer).toBe(42);
  });

  it("is undone by unmock, also for the setup file's", () => {
    expect(tracker).toBe('real');
  });

  it('mocks a package that is loaded, and part of react-native', async () => {
    await render(<Greeting />);
    await expect(element(by.id('greeting'))).toHaveText('a mocked package');
    await element(by.id('greeting')).tap();
    expect(Reflect.get(Alert, 'alert')).toHaveBeenCalledWith('Hello');
    expect(['web', 'ios', 'android']).toContain(Platform.OS);
  });

  it('refuses React and Insitu', () => {
    expect(() => jest.doMock('react', () => ({}))).toThrow("jest.doMock('react') is refused");
    expect(() => jest.doMock('react-native-insitu')).toThrow('is refused');
  });

  it('says that it needs a literal name, and a function', () => {
    const name = './support/counter';
    expect(() => jest.doMock(name)).toThrow('as a string literal');
    expect(() => jest.doMock('./support/mail', {} as never)).toThrow('needs a function');
  });

  it('ends with its file, as do fake timers', () => {
    jest.useFakeTimers({ now: 0 });
    expect(Date.now()).toBe(0);
  });
});
