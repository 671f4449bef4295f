import { source } from '../support/project.js';

/** A test of each outcome, a screenshot, and a source file that two test files share. */
export const SUITE = {
  'src/sign.js': source`
    export function sign(n) {
      if (n < 0) return 'negative';
      return 'positive';
    }
  `,
  'src/a.insitu.js': source`
    import { sign } from './sign';
    it('negative', () => expect(sign(-1)).toBe('negative'));
    it.skip('later', () => {});
  `,
  'src/b.insitu.js': source`
    import { sign } from './sign';
    it('positive', () => expect(sign(1)).toBe('positive'));
  `,
  'src/c.insitu.jsx': source`
    import { Text } from 'react-native';
    import { render } from 'react-native-insitu';
    it('fails', async () => {
      await render(<Text>Hello</Text>);
      console.log('::warning::from a test');
      expect(1).toBe(2);
    });
  `,
  'src/d.insitu.jsx': source`
    import { View } from 'react-native';
    export default { square: { render: () => <View style={{ width: 40, height: 40, backgroundColor: 'teal' }} /> } };
  `,
};

/** All of a JSON report that does not depend on the clock, the order or the project's folder. */
export function essenceOf(report, root) {
  return report.testResults
    .flatMap(({ name, assertionResults }) =>
      assertionResults.map(({ fullName, status, location, failureMessages, failurePicture }) =>
        JSON.stringify([name, fullName, status, location, failureMessages, failurePicture !== undefined]),
      ),
    )
    .map((line) => line.replaceAll(`${root}/`, ''))
    .sort();
}
