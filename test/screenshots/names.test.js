import assert from 'node:assert/strict';
import * as fc from 'fast-check';
import { baselineName, isBaselinePath } from '../../extension/common/baselines.ts';

const titled = (titles, more) => baselineName({ titles, occurrence: 0, index: 0, ...more });

describe("a baseline's name", () => {
  it('is what every release has made it', () => {
    assert.deepEqual(
      [
        baselineName({ name: 'open' }),
        baselineName({ name: 'open menu' }),
        baselineName({ name: 'con' }),
        baselineName({ scenario: 'Button/Primary' }),
        baselineName({ scenario: 'Button/Primary', variant: 'dark' }),
        titled(['Stepper', 'counts up']),
        titled(['Stepper', 'counts up'], { index: 1 }),
        titled(['Stepper', 'counts up'], { occurrence: 1 }),
        titled(['カート', 'は空']),
        titled(['🎉']),
      ],
      [
        'open.png',
        'open-menu.1d1bef08.png',
        'con_.93f41b1b.png',
        'Button-Primary.ebe7dc33.png',
        'Button-Primary.ebe7dc33@dark.png',
        'Stepper-counts-up.a9dd4e14.png',
        'Stepper-counts-up-2.3066c292.png',
        'Stepper-counts-up.ce7ce285.png',
        'カート-は空.1d20549e.png',
        'screenshot.86b9b73b.png',
      ],
    );
  });

  const text = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 300 }),
    fc.constantFrom(
      '',
      '.',
      '..',
      'CON',
      'nul.txt',
      'a/b',
      'a\\b',
      'a b',
      'A B',
      'a ',
      'é',
      'e\u0301',
      'x'.repeat(999),
    ),
  );
  const key = fc.oneof(
    fc.record({ scenario: text }),
    fc.record({ titles: fc.array(text, { maxLength: 3 }), occurrence: fc.nat(2), index: fc.nat(2) }),
  );

  it('fits every file system, whatever the title', async () => {
    await fc.assert(
      fc.property(fc.oneof(key, fc.record({ name: text })), (each) => {
        const name = baselineName(each);
        assert.doesNotMatch(name, /[<>:"/\\|?*\s\p{C}]|^[.-]|^(con|prn|aux|nul|com\d|lpt\d)\./iu);
        assert.ok(Buffer.byteLength(name) <= 80, name);
      }),
      { seed: 1, numRuns: 2_000 },
    );
  });

  it('differs between tests, also where case and Unicode forms are ignored', async () => {
    const fold = (each) => baselineName(each).normalize('NFD').toLowerCase();
    await fc.assert(
      fc.property(fc.uniqueArray(key, { selector: JSON.stringify, minLength: 20 }), (keys) => {
        assert.equal(new Set(keys.map(fold)).size, keys.length);
      }),
      { seed: 2 },
    );
  });
});

describe("a baseline's path", () => {
  it('lies in the folder of its test file, and nowhere else', () => {
    assert.ok(isBaselinePath('src/__screenshots__/a.insitu.tsx/pixel/open.png', 'src/a.insitu.tsx'));
    for (const [baseline, file] of [
      ['../__screenshots__/a.insitu.tsx/pixel/open.png', '../a.insitu.tsx'],
      ['/etc/__screenshots__/a.insitu.tsx/pixel/open.png', '/etc/a.insitu.tsx'],
      ['__screenshots__/a.insitu.tsx/../open.png', 'a.insitu.tsx'],
      ['__screenshots__/a.insitu.tsx/pixel/open.js', 'a.insitu.tsx'],
      ['__screenshots__/b.insitu.tsx/pixel/open.png', 'a.insitu.tsx'],
      ['assets/icon.png', 'a.insitu.tsx'],
    ])
      assert.ok(!isBaselinePath(baseline, file), baseline);
  });
});
