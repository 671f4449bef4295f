import {
  after,
  afterAll,
  afterEach,
  before,
  beforeAll,
  beforeEach,
  describe,
  expect,
  it,
  test,
} from 'react-native-insitu';
import { sleep } from './support/time';

describe('a test', () => {
  it('can end with done', (done) => {
    expect.assertions(1);
    setTimeout(() => {
      expect(true).toBe(true);
      done();
    }, 5);
  });

  it('can return a promise', () => {
    expect.assertions(1);
    return sleep(5).then(() => expect(true).toBe(true));
  });

  test('is also a global', () => {
    expect(globalThis).toMatchObject({
      describe,
      it,
      test,
      before,
      after,
      beforeAll,
      afterAll,
      beforeEach,
      afterEach,
    });
  });
});

describe('hooks', () => {
  const calls: string[] = [];

  describe('outer', () => {
    before(() => calls.push('before'));
    beforeAll(async () => {
      await sleep(1);
      calls.push('beforeAll');
    });
    beforeEach('with a title', (done) => {
      calls.push('outer beforeEach');
      done();
    });
    afterEach(() => calls.push('outer afterEach'));
    after(() => calls.push('after'));
    afterAll(() => calls.push('afterAll'));

    describe('inner', () => {
      beforeEach(function () {
        this.fruit = 'pear';
        calls.push('inner beforeEach');
      });
      afterEach(() => calls.push('inner afterEach'));

      it('share `this` with their tests', function () {
        calls.push('test');
        expect(this.fruit).toBe('pear');
      });
    });
  });

  describe('once that suite is over', () => {
    it('have run from the outside in, then from the inside out', () => {
      expect(calls).toEqual([
        ...['before', 'beforeAll', 'outer beforeEach', 'inner beforeEach'],
        'test',
        ...['inner afterEach', 'outer afterEach', 'after', 'afterAll'],
      ]);
    });
  });
});

describe('a short timeout on a suite', function () {
  this.timeout(20);
  const takeLonger = async () => {
    const start = Date.now();
    await sleep(60);
    expect(Date.now() - start).toBeGreaterThan(20);
  };

  it('gives way to this.timeout', async function () {
    this.timeout(5000);
    await takeLonger();
  });

  it('gives way to a third argument', takeLonger, 5000);
  it('gives way to a chained call', takeLonger).timeout(5000);
});

describe('retries', () => {
  let attempts = 0;
  let hookRuns = 0;
  beforeEach(() => (hookRuns += 1));

  it('run the test and its hooks again', function () {
    this.retries(2);
    attempts += 1;
    expect(attempts).toBe(3);
    expect(hookRuns).toBe(3);
  });
});

describe('each', () => {
  const titleOf = (context: Record<string, unknown>) => (context.test as { title: string }).title;

  it.each([
    [1, 'a', 'row 0: 1 is a'],
    [2, 'b', 'row 1: 2 is b'],
  ])('row %#: %d is %s', function (_number, _letter, title) {
    expect(titleOf(this)).toBe(title);
  });

  it.each([{ user: { name: 'Mug' } }])('greets $user.name for $5', function ({ user }) {
    expect(titleOf(this)).toBe(`greets ${user.name} for $5`);
  });

  it.each`
    a    | b    | sum
    ${1} | ${2} | ${3}
    ${2} | ${2} | ${4}
  `('$a + $b is $sum', ({ a, b, sum }: Record<'a' | 'b' | 'sum', number>) => {
    expect(a + b).toBe(sum);
  });

  const sums = [[1, 2]];
  it.each(sums)('takes a table that is not a literal', (a, b) => expect(a + b).toBe(3));

  it.each([7])('passes done after the row %i', (value, done) => {
    expect(value).toBe(7);
    setTimeout(done, 1);
  });

  describe.each(['x', 'y'])('suite %s', (letter) => {
    it('sees its row', function () {
      expect((this.test as { fullTitle(): string }).fullTitle()).toBe(`each suite ${letter} sees its row`);
    });
  });
});
