// npm run bench [-- part...] [-- --rounds n]. The method is in docs/performance.md.
import { execFileSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { activation } from '../test/bench/activation.js';
import { android } from '../test/bench/android.js';
import { prepareApp } from '../test/bench/app.js';
import { show } from '../test/bench/measure.js';
import * as others from '../test/bench/parts.js';
import { pictures } from '../test/bench/pictures.js';
import { browserEnv } from './browser.js';

const { suite, watching, discovery, scale, reruns, vitest, cold } = others;
const PARTS = { suite, watching, pictures, android, discovery, scale, reruns, vitest, cold, activation };

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '5' }, 'no-build': { type: 'boolean' } },
});
const rounds = Number(flags.rounds);
const wanted = positionals.length > 0 ? positionals : Object.keys(PARTS);
if (!Number.isInteger(rounds) || rounds < 1 || !wanted.every((name) => Object.hasOwn(PARTS, name))) {
  console.error(
    `--rounds takes a whole number from 1 up, and the parts are: ${Object.keys(PARTS).join(', ')}.`,
  );
  process.exit(2);
}

if (!flags['no-build'])
  execFileSync(process.execPath, [path.join(import.meta.dirname, 'build.js')], { stdio: 'inherit' });
Object.assign(process.env, await browserEnv());
prepareApp();

const print = (...cells) => console.log(`| ${cells.join(' | ')} |`);
console.log(
  `Medians of ${rounds}, with their range. ${availableParallelism()} cores, Node ${process.version}.\n`,
);
print('Work', 'Insitu', 'Against', 'Ratio', 'At most');
print(...Array(5).fill('---'));
let misses = 0;
for (const name of wanted) {
  for await (const { work, text, ours, peer, theirs, limit, unit } of PARTS[name](rounds)) {
    const ratio = theirs && ours.median / theirs.median;
    if (ratio > limit) misses += 1;
    print(
      work,
      text ?? show(ours, unit),
      theirs ? `${peer}: ${show(theirs, unit)}` : '',
      ratio?.toPrecision(3) ?? '',
      limit ? `${Number(limit.toPrecision(3))}${ratio > limit ? ': missed' : ''}` : '',
    );
  }
}
process.stdout.write(`\n${misses} missed\n`, () => process.exit(misses > 0 ? 1 : 0));
