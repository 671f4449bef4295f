// npm run faults [-- --count n] [-- --seed n] [-- platform...]. Each platform takes every nth seed.
import { parseArgs } from 'node:util';
import { planOf } from '../test/faults/faults.js';
import { Lane } from '../test/faults/lane.js';
import { Trial } from '../test/faults/trial.js';
import { browserEnv } from './browser.js';

const PLATFORMS = ['web', 'android', 'ios'];
const SLOW_MS = 25_000;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { count: { type: 'string', default: '300' }, seed: { type: 'string', default: '1' } },
});
const [count, first] = [Number(flags.count), Number(flags.seed)];
const platforms = positionals.length > 0 ? positionals : PLATFORMS;
if (
  ![count, first].every((each) => Number.isInteger(each) && each > 0) ||
  platforms.some((each) => !PLATFORMS.includes(each))
) {
  console.error(
    `--count and --seed take a whole number from 1 up, and the platforms are: ${PLATFORMS.join(', ')}.`,
  );
  process.exit(2);
}
Object.assign(process.env, await browserEnv());
// Servers that the tests have started are stopped as this process exits.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(130));

const tally = {};
async function runLane(platform, offset) {
  const lane = await Lane.start(platform);
  for (let seed = first + offset; seed < first + count; seed += platforms.length) {
    const plan = await planOf(seed, platform);
    const row = (tally[plan.fault] ??= { trials: 0, struck: 0, harmed: 0, broken: 0 });
    const startedAt = Date.now();
    row.trials += 1;
    try {
      const { status, hasStruck, wasHarmed, story } = await new Trial(lane, plan).run();
      row.struck += hasStruck;
      row.harmed += wasHarmed;
      console.log(
        `${seed} ${platform} ${plan.host}, ${plan.fault}: ${status} (${Date.now() - startedAt} ms)`,
      );
      if (count === 1 || Date.now() - startedAt > SLOW_MS) console.log(story);
    } catch (error) {
      row.broken += 1;
      console.log(`BROKEN: npm run faults -- ${platform} --seed ${seed} --count 1\n${error.message}\n`);
    }
  }
  await lane.stop();
}

await Promise.all(platforms.map(runLane));
console.table(tally);
process.exit(Object.values(tally).some(({ broken }) => broken > 0) ? 1 : 0);
