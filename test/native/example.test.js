import { IOS, useBench } from '../devices/support.js';
import { assertExamplePasses, KILN } from './example.js';

describe('the example on iOS', () => {
  const bench = useBench();

  it('passes', async () => {
    await bench.ios({ apps: [KILN] });
    await assertExamplePasses(bench, IOS);
  });
});
