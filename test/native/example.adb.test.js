import { ANDROID, useBench } from '../devices/support.js';
import { assertExamplePasses, KILN } from './example.js';

describe('the example on Android', () => {
  const bench = useBench();

  it('passes', async () => {
    await bench.android({ apps: [KILN] });
    await assertExamplePasses(bench, ANDROID);
  });
});
