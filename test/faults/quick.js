import assert from 'node:assert/strict';
import { planOf } from './faults.js';
import { TEST_FILES } from './fixture.js';
import { Lane } from './lane.js';
import { Trial } from './trial.js';

/** Declares one trial for each fault, in the middle of a run, and one for each of the `moments`. `npm run faults` draws many more. */
export function describeFaults(platform, faults, moments = {}) {
  describe(`faults on ${platform}`, function () {
    this.timeout(600_000);
    let lane;
    before(async () => (lane = await Lane.start(platform)));
    after(() => lane?.stop());

    const cases = [...faults.map((fault) => [fault, { fault }]), ...Object.entries(moments)];
    for (const [index, [title, given]] of cases.entries()) {
      it(`holds after "${title}"`, async () => {
        const drawn = await planOf(index, platform);
        // Among the tests of the first file, so that most of the run is still to come.
        const tick = 6 + (index % 6);
        const plan = {
          ...drawn,
          host: 'server',
          files: TEST_FILES,
          tick,
          wait: 0,
          ms: 300,
          stopsFirst: false,
          ...given,
        };
        const { hasStruck, status } = await new Trial(lane, plan).run();
        assert.ok(hasStruck);
        if (given.status) assert.equal(status, given.status);
      });
    }
  });
}
