import { source } from '../support/project.js';

export const SHOP = {
  'src/price.ts': source`
    \uFEFFtype Cents = number;


    export function shipping(total: Cents): Cents {
      if (total >= 5000) return 0;
      return 500;
    }

    export function refund(total: Cents): Cents {
      return -total;
    }

    export function check(total: Cents): void {
      const é = 'ü'; if (total < 0) throw new Error(é);
    }
  `,
  'src/Badge.tsx': source`
    import { Text } from 'react-native';

    export const Badge = ({ count = 0 }: { count?: number }) => (
      <Text testID="badge">{count > 9 ? 'many' : count}</Text>
    );
  `,
  'src/unused.ts': "import './nowhere';\nexport const twice = (n: number) => n * 2;\n",
  'src/price.insitu.ts': source`
    import { shipping } from './price';
    it('ships a large order free', () => expect(shipping(6000)).toBe(0));
    it('charges for a small one', () => expect([shipping(1), shipping(2)]).toEqual([500, 500]));
  `,
  'src/Badge.insitu.tsx': source`
    import { render } from 'react-native-insitu';
    import { Badge } from './Badge';
    it('shows a count', async () => {
      await render(<Badge count={3} />);
      await expect(element(by.id('badge'))).toHaveText('3');
    });
  `,
};

/** The lcov records by file: `lines` has each line's count, and `branches` the counts of each line's ways. */
export function readLcov(project) {
  const records = project.read('coverage/lcov.info').split('end_of_record').slice(0, -1);
  return Object.fromEntries(
    records.map((record) => {
      const rows = (key) =>
        Array.from(record.matchAll(new RegExp(`^${key}:(.*)$`, 'gm')), ([, row]) => row.split(','));
      const branches = {};
      for (const [line, , , count] of rows('BRDA')) (branches[line] ??= []).push(Number(count));
      const lines = Object.fromEntries(rows('DA').map(([line, count]) => [line, Number(count)]));
      const functions = Object.fromEntries(rows('FNDA').map(([count, name]) => [name, Number(count)]));
      return [rows('SF')[0][0].replaceAll('\\', '/'), { lines, branches, functions }];
    }),
  );
}

export const SHOP_COVERAGE = {
  'src/Badge.tsx': {
    lines: { 3: 1, 4: 1 },
    branches: { 3: [0], 4: [0, 1] },
    functions: { '(anonymous_0)': 1 },
  },
  'src/price.ts': {
    lines: { 5: 3, 6: 2, 10: 0, 14: 0 },
    branches: { 5: [1, 2], 14: [0, 0] },
    functions: { shipping: 3, refund: 0, check: 0 },
  },
  'src/unused.ts': { lines: { 2: 0 }, branches: {}, functions: { '(anonymous_0)': 0 } },
};
