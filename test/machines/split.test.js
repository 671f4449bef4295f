import assert from 'node:assert/strict';
import * as fc from 'fast-check';
import { filesOfShard } from '../../extension/engine/selection/shard.ts';

describe('the split into shards', () => {
  const names = fc.uniqueArray(fc.stringMatching(/^[a-zA-Z]{1,3}(\/[a-z_-]{1,3})?$/), { maxLength: 30 });
  const split = (root, files, count) =>
    Array.from({ length: count }, (_, index) =>
      filesOfShard(
        root,
        files.map((name) => `${root}/${name}`),
        { index: index + 1, count },
      )
        .map((file) => file.slice(root.length + 1))
        .sort(),
    );

  it('has no gap or overlap, and is even', async () => {
    await fc.assert(
      fc.property(names, fc.integer({ min: 1, max: 12 }), (files, count) => {
        const shards = split('/app', files, count);
        assert.deepEqual(shards.flat().sort(), files.toSorted());
        const sizes = shards.map(({ length }) => length);
        assert.ok(Math.max(...sizes) - Math.min(...sizes) <= 1);
      }),
    );
  });

  it('depends on neither the folder nor the order in which files were found', async () => {
    await fc.assert(
      fc.property(names, fc.integer({ min: 1, max: 5 }), (files, count) => {
        assert.deepEqual(split('/home/x/app', files.toReversed(), count), split('/app', files, count));
      }),
    );
  });

  it("ignores the locale, and a disk's way of spelling accents", () => {
    assert.deepEqual(split('/app', ['a', 'B', 'f', 'e\u0301'], 4), [['B'], ['a'], ['f'], ['e\u0301']]);
  });
});
