import { Alert } from 'react-native';
import { by, element, expect, it, jest, render } from 'react-native-insitu';
import { Greeting } from './Greeting';
import { send } from './mail';
import { receiptFor } from './receipt';
import { tracker } from './tracking';

export function provesNothingIsMocked() {
  it('has the real modules, packages and clock, whatever another file has mocked', async () => {
    expect([receiptFor('mug'), send('Ada')]).toEqual(['3 EUR', 'really sent to Ada']);
    expect(jest.isMockFunction(Reflect.get(Alert, 'alert'))).toBe(false);
    expect(Math.abs(Date.now() - jest.getRealSystemTime())).toBeLessThan(60_000);
    await render(<Greeting />);
    await expect(element(by.id('greeting'))).toHaveText('the real package');
  });

  it('has the mocks of the setup file', () => {
    expect(tracker).toBe('from the setup file');
  });
}
