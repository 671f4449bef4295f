// Each runner as a person starts it. A run counts only if just the expected tests passed.
import assert from 'node:assert/strict';
import path from 'node:path';
import { startCli } from '../support/cli.js';
import { APP, testFile, TESTS_PER_FILE, write } from './app.js';
import { timed } from './measure.js';

const RUNNERS = {
  insitu: {
    bin: 'react-native-insitu/bin/insitu.js',
    once: ['run'],
    watch: ['run', '--watch'],
    passed: (count) => new RegExp(`\\n${count} passed, 0 failed\\n`),
    waiting: /Watching for changes/,
  },
  jest: {
    bin: 'jest/bin/jest.js',
    once: [],
    passed: (count) => new RegExp(`Tests: +${count} passed, ${count} total`),
  },
  vitest: {
    bin: 'vitest/vitest.mjs',
    once: ['run'],
    watch: ['watch'],
    passed: (count) => new RegExp(`Tests +${count} passed \\(${count}\\)`),
    waiting: /Waiting for file changes/,
  },
};

function start(runner, args, env) {
  return startCli(APP, args, { bin: path.join(APP, 'node_modules', RUNNERS[runner].bin), env });
}

export async function runOnce(runner, folder, count, env) {
  let cli;
  const ms = await timed(
    async () => (cli = await start(runner, [...RUNNERS[runner].once, `${folder}/`], env).ended),
  );
  assert.match(cli.output, RUNNERS[runner].passed(count));
  assert.equal(cli.code, 0, cli.output);
  return { ms, output: cli.output };
}

/** `save` changes the watched file, and resolves to the time until its result is printed. */
export async function startWatching(runner) {
  const { watch, passed, waiting } = RUNNERS[runner];
  const cli = start(runner, [...watch, 'watched/']);
  await cli.next(waiting);
  return {
    async save() {
      const position = cli.output.length;
      const printed = Promise.withResolvers();
      const check = () =>
        passed(TESTS_PER_FILE).test(cli.output.slice(position)) && printed.resolve(performance.now());
      cli.child.stdout.on('data', check);
      // Never the same text twice, which a cache would know.
      write(`watched/a.${runner}.tsx`, testFile(runner, Date.now()));
      const savedAt = performance.now();
      assert.match(await cli.next(waiting), passed(TESTS_PER_FILE));
      cli.child.stdout.off('data', check);
      return (await printed.promise) - savedAt;
    },
    stop() {
      cli.child.kill('SIGTERM');
      return cli.ended;
    },
  };
}
