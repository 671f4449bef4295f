// npm test [-- --all] [-- --bail] [-- --grep text] [-- --jobs n] [-- path...]
import { spawnSync } from 'node:child_process';
import { globSync } from 'node:fs';
import { getCompileCacheDir, enableCompileCache } from 'node:module';
import path from 'node:path';
import { parseArgs } from 'node:util';
import Mocha from 'mocha';
import which from 'which';
import { browserEnv } from './browser.js';

/** Suites that need a program from outside npm say so in their name: `launch.adb.test.js`. */
const OUTSIDE_TOOLS = ['adb', 'chromedriver', 'java', 'xdotool'];

/** Suites that keep two cores busy, the longest first. The others spend much of their time waiting. */
const BUSY = ['native/oldest', 'package', 'native/expo', 'projects/installed', 'editor', 'live'];

const root = path.dirname(import.meta.dirname);
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    all: { type: 'boolean' },
    bail: { type: 'boolean' },
    grep: { type: 'string' },
    jobs: { type: 'string', default: '2' },
    'no-build': { type: 'boolean' },
  },
});

const wanted = positionals.map((each) => path.resolve(each));
const files = globSync('test/**/*.test.js', { cwd: root, exclude: ['**/node_modules/**'] })
  .map((file) => path.join(root, file))
  .filter((file) => wanted.length === 0 || wanted.some((each) => file.startsWith(each)))
  .sort();

const missingTools = OUTSIDE_TOOLS.filter((tool) => !which.sync(tool, { nothrow: true }));
const toolMissingFor = (file) => missingTools.find((tool) => file.endsWith(`.${tool}.test.js`));
const leftOut = files
  .filter(toolMissingFor)
  .map((file) => `${path.relative(root, file)} needs ${toolMissingFor(file)} on the PATH`);
if (flags.all && leftOut.length > 0) {
  console.error(`--all cannot leave out a suite:\n${leftOut.join('\n')}`);
  process.exit(1);
}

if (!flags['no-build']) {
  const { status } = spawnSync(process.execPath, [path.join(root, 'scripts/build.js')], { stdio: 'inherit' });
  if (status !== 0) process.exit(1);
}
// Tests start Metro's workers, VS Code and phones hundreds of times, and each would compile the same code.
enableCompileCache();
Object.assign(process.env, await browserEnv(), { NODE_COMPILE_CACHE: getCompileCacheDir() });
// Servers that the tests have started are stopped as this process exits.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(130));

/** Spreads the busy suites among the others, so that two of a kind seldom run together. */
function interleave(all) {
  const busy = BUSY.flatMap((start) => all.filter((file) => file.startsWith(path.join(root, 'test', start))));
  const placed = (list) => list.map((file, index) => ({ file, place: index / list.length }));
  return [...placed(busy), ...placed(all.filter((file) => !busy.includes(file)))]
    .sort((a, b) => a.place - b.place)
    .map(({ file }) => file);
}

const chosen = interleave(files.filter((file) => !toolMissingFor(file)));
const jobs = flags.grep ? 1 : Math.min(Number(flags.jobs), chosen.length);
// The first test that bundles pays for Metro's cold cache.
const mocha = new Mocha({
  timeout: 300_000,
  slow: 10_000,
  bail: flags.bail,
  fgrep: flags.grep,
  forbidOnly: true,
  forbidPending: true,
  failZero: true,
  parallel: jobs > 1,
  jobs,
});
mocha.files = chosen;
if (jobs <= 1) await mocha.loadFilesAsync();
const runner = mocha.run((failures) => {
  for (const line of leftOut) console.log(`Left out: ${line}`);
  console.log(`${runner.stats.passes} passed, ${failures} failed`);
  process.stdout.write('', () => process.exit(failures > 0 ? 1 : 0));
});
