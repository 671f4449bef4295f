import { by, defineTest, element, expect, it, render } from 'react-native-insitu';
import { Box } from './Box';

it('has changed', async () => {
  await render(<Box color="navy" />);
  await expect(element(by.id('box'))).toMatchScreenshot('changed');
});

it('is wrong', async () => {
  await render(<Box />);
  console.log('About to fail');
  expect({ mugs: 1 }).toEqual({ mugs: 2 });
});

defineTest({ title: 'is skipped' }, (test) => test.skip('Not today'));
