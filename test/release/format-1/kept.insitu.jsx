import { by, describe, element, expect, it, render } from 'react-native-insitu';
import { Box } from './Box';

describe('A box', () => {
  it('matches its pictures @visual', async () => {
    await render(<Box />);
    await expect(element(by.id('box'))).toMatchScreenshot('named');
    await expect(element(by.id('box'))).toMatchScreenshot();
  });

  it('matches its snapshots', async () => {
    await render(<Box />);
    expect({ items: [1, 'two `2`'], at: new Date(0), tags: new Set(['a']) }).toMatchSnapshot();
    expect(<Box color="red" />).toMatchSnapshot('element');
    expect(new Map([['a', 1n]])).toMatchInlineSnapshot(`
      Map {
        "a" => 1n,
      }
    `);
  });

  it.todo('is planned');
});

export default { 'Box/Red': { render: () => <Box color="red" /> } };
