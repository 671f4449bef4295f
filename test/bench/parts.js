// Each part yields rows: a figure of ours, and perhaps the figure that it is held against, with the limit of their ratio.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parse } from '@babel/parser';
import { Catalog } from '../../extension/engine/discovery/catalog.ts';
import { Folder } from '../support/project.js';
import { FILES, testFile, TESTS_PER_FILE, write } from './app.js';
import { interleave, timed } from './measure.js';
import { runOnce, startWatching } from './runners.js';
import { Session } from './session.js';

const TESTS = FILES * TESTS_PER_FILE;
const timeOf = async (...args) => (await runOnce(...args)).ms;

export async function* suite(rounds) {
  const live = new Session();
  const { ours, jest, warm, one, jestOne } = await interleave(rounds, {
    ours: () => timeOf('insitu', 'suite', TESTS),
    jest: () => timeOf('jest', 'suite', TESTS),
    warm: () => live.time('suite', TESTS),
    one: () => live.time('one/a.insitu.tsx', 1),
    jestOne: () => timeOf('jest', 'one', 1),
  }).finally(() => live.dispose());
  yield { work: '200 tests in 20 files, new process', ours, peer: 'Jest', theirs: jest, limit: 1.25 };
  yield { work: 'The same in a live session', ours: warm, peer: 'Jest', theirs: jest, limit: 0.6 };
  yield { work: 'One test in a live session', ours: one, peer: 'Jest', theirs: jestOne, limit: 1 / 20 };
}

export async function* vitest(rounds) {
  const { ours, theirs } = await interleave(rounds, {
    ours: () => timeOf('insitu', 'suite', TESTS),
    theirs: () => timeOf('vitest', 'suite', TESTS),
  });
  yield { work: '200 tests in 20 files, new process', ours, peer: 'Vitest', theirs };
}

export async function* watching(rounds) {
  const watchers = [await startWatching('insitu'), await startWatching('vitest')];
  const { ours, theirs } = await interleave(rounds, {
    ours: watchers[0].save,
    theirs: watchers[1].save,
  }).finally(() => Promise.all(watchers.map(({ stop }) => stop())));
  yield { work: 'Save to result, watching', ours, peer: 'Vitest', theirs, limit: 1 / 3 };
}

export async function* discovery(rounds) {
  const names = Array.from({ length: 2_000 }, (_, n) => `src/${n % 100}/${n}.insitu.tsx`);
  const folder = new Folder(Object.fromEntries(names.map((name, n) => [name, testFile('insitu', n)])));
  const options = { sourceType: 'module', plugins: ['typescript', 'jsx'] };
  const scan = () => new Catalog(folder.root).scan().flatMap(({ tests }) => tests);
  const { ours, theirs } = await interleave(rounds, {
    ours: () => timed(() => assert.equal(scan().length, names.length * TESTS_PER_FILE)),
    theirs: () =>
      timed(() => names.forEach((name) => parse(readFileSync(folder.path(name), 'utf8'), options))),
  }).finally(() => folder.remove());
  yield { work: 'Discovery of 2,000 files', ours, peer: 'Parsing them', theirs, limit: 1.5 };
}

export async function* scale(rounds) {
  const env = { NODE_OPTIONS: `--require "${path.join(import.meta.dirname, 'peakMemory.cjs')}"` };
  const measure = (folder, count) => async () => {
    const { ms, output } = await runOnce('insitu', folder, count, env);
    return { [folder]: ms, [`${folder}Memory`]: Number(/Peak memory: (\d+)/.exec(output)[1]) / 1e3 };
  };
  const { suite, suiteMemory, tenfold, tenfoldMemory } = await interleave(rounds, {
    suite: measure('suite', TESTS),
    tenfold: measure('tenfold', TESTS * 10),
  });
  const peer = '200 tests';
  yield { work: '2,000 tests in 200 files', ours: tenfold, peer, theirs: suite, limit: 11 };
  yield {
    work: "The host's peak memory",
    ours: tenfoldMemory,
    peer,
    theirs: suiteMemory,
    limit: 1.5,
    unit: 'MB',
  };
}

export async function* reruns(rounds) {
  async function rerun() {
    const live = new Session();
    const heaps = {};
    try {
      for (let run = 1; run <= 200; run += 1) {
        write('watched/a.insitu.tsx', testFile('insitu', run * 100));
        await live.time('watched/a.insitu.tsx', TESTS_PER_FILE);
        if (run !== 20 && run !== 200) continue;
        for (const [side, size] of Object.entries(await live.heaps())) heaps[side + run] = size;
      }
    } finally {
      await live.dispose();
    }
    return heaps;
  }
  const heaps = await interleave(rounds, { rerun });
  for (const side of ['host', 'app']) {
    const [ours, theirs] = [heaps[side + 200], heaps[side + 20]];
    yield {
      work: `The ${side}'s heap after 200 edits and reruns`,
      ours,
      peer: 'After 20',
      theirs,
      limit: 1.1,
      unit: 'MB',
    };
  }
}

export async function* cold(rounds) {
  // Both keep their caches in the folder for temporary files.
  const withNoCache = (runner) => async () => {
    const temp = new Folder();
    return timeOf(runner, 'suite', TESTS, { TMPDIR: temp.root, TEMP: temp.root }).finally(() =>
      temp.remove(),
    );
  };
  const { ours, theirs } = await interleave(rounds, {
    ours: withNoCache('insitu'),
    theirs: withNoCache('jest'),
  });
  yield { work: '200 tests with a cold cache', ours, peer: 'Jest', theirs };
}
