import { by, describe, element, expect, fn, it, render } from 'react-native-insitu';
import { Stepper } from './Stepper';

describe('Stepper', () => {
  it('counts up', async () => {
    const onChange = fn();
    await render(<Stepper initial={5} onChange={onChange} />);
    await element(by.id('increment')).tap();
    await expect(element(by.id('count'))).toHaveText('6');
    expect(onChange).toHaveBeenCalledWith(6);
  });

  it('counts down', async () => {
    await render(<Stepper initial={5} />);
    await element(by.id('decrement')).tap();
    await expect(element(by.id('count'))).toHaveText('4');
  });

  it('stops at zero', async () => {
    const onChange = fn();
    await render(<Stepper onChange={onChange} />);
    await element(by.id('decrement')).tap();
    expect(onChange).not.toHaveBeenCalled();
  });

  it('stops at its maximum', async () => {
    await render(<Stepper initial={3} max={3} />);
    await element(by.id('increment')).tap();
    await expect(element(by.id('count'))).toHaveText('3');
  });
});
