// A project whose every verdict is known: a title's first word is what the test must come to.
import { source } from '../support/project.js';

export const FILES = {
  'sum.ts': 'export const sum = (a: number, b: number) => a + b;\n',
  'Counter.tsx': source`
    import { useState } from 'react';
    import { Text } from 'react-native';
    import { sum } from './sum';
    export function Counter() {
      const [count, setCount] = useState(0);
      return <Text testID="count" style={{ marginTop: 100 }} onPress={() => setCount(sum(count, 1))}>{count}</Text>;
    }
  `,
  'sound.insitu.tsx': source`
    import { render } from 'react-native-insitu';
    import { Counter } from './Counter';
    jest.setTimeout(5000);
    beforeEach(() => render(<Counter />));
    it('passed after a tap', async () => {
      await element(by.id('count')).tap();
      await expect(element(by.id('count'))).toHaveText('1');
    });
    it('passed after a wait', () => new Promise((resolve) => setTimeout(resolve, 60)));
    it.skip('skipped', () => {});
    it('passed with a snapshot', () => expect({ mugs: 2 }).toMatchSnapshot());
  `,
  'mixed.insitu.ts': source`
    import { sum } from './sum';
    jest.setTimeout(5000);
    it('failed at once', () => expect(sum(1, 1)).toBe(3));
    it('passed between failures', () => console.log(sum(1, 1)));
    it('failed after a wait', async () => {
      await new Promise((resolve) => setTimeout(resolve, 60));
      throw new Error('late');
    });
    describe('a suite', () => {
      afterEach(() => Promise.reject(new Error('in a hook')));
      it('failed in its hook', () => {});
    });
  `,
  'screen.insitu.tsx': source`
    import { Platform, View } from 'react-native';
    import { render } from 'react-native-insitu';
    import { shade } from './shade';
    async function picture(name, backgroundColor) {
      await render(<View testID="box" style={{ marginTop: 100, width: 40, height: 40, backgroundColor }} />);
      await expect(element(by.id('box'))).toMatchScreenshot(name);
    }
    it('passed with its baseline', () => picture('same', 'teal'));
    it('failed unless updated', () => picture('other', shade));
    it('passed with a device setting changed', () =>
      Platform.OS === 'android' ? device.setFontScale(1.5) : device.setAppearance('dark'));
  `,
  'shade.ts': "export const shade = 'navy';\n",
};

export const TEST_FILES = Object.keys(FILES).filter((name) => name.includes('.insitu.'));

export function titlesIn(name) {
  return Array.from(FILES[name].matchAll(/\bit(?:\.skip)?\('(.*?)'/g), ([, title]) => title);
}

/** The one test that `update` turns green, by writing its baseline. */
export const UPDATED_TEST = 'failed unless updated';

export function verdictOf(title, { update }) {
  return update && title === UPDATED_TEST ? 'passed' : title.split(' ')[0];
}
