import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { CHECKOUT } from './project.js';
import { until } from './wait.js';

const BIN = path.join(CHECKOUT, 'bin/insitu.js');
const COLD_BUNDLE_TIMEOUT = 280_000;
const RUN_TIMEOUT = 540_000;

/** Starts `insitu`, for a test that acts while it runs. */
export function startCli(cwd, args, { env, bin = BIN, execArgv = [], timeout = RUN_TIMEOUT } = {}) {
  const child = spawn(process.execPath, [...execArgv, bin, ...args], {
    cwd,
    env: { ...process.env, NO_COLOR: '1', ...env },
    timeout,
    killSignal: 'SIGKILL',
  });
  const cli = { child, stdout: '', stderr: '', output: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      cli[stream] += text;
      cli.output += text;
    });
  }
  cli.ended = once(child, 'close').then(([code]) => Object.assign(cli, { code }));

  let position = 0;
  /** Resolves to the output since the last call, up to and including the next match. */
  cli.next = async (pattern) => {
    const match = await until(
      () => pattern.exec(cli.output.slice(position)),
      () => `${pattern} in:\n${cli.output.slice(position)}`,
      COLD_BUNDLE_TIMEOUT,
    );
    return cli.output.slice(position, (position += match.index + match[0].length));
  };
  return cli;
}

export function runCli(cwd, args, options) {
  return startCli(cwd, args, options).ended;
}

export function assertAllPassed({ code, output }) {
  // The failures come last, where assert's own message would cut them off.
  assert.match(output, /\n[1-9]\d* passed, 0 failed\n$/, output.slice(-8_000));
  assert.equal(code, 0);
}

/** `insitu run` with the JSON report, and with its tests as a flat list. */
export async function runJson(cwd, args = [], options = {}) {
  const cli = await runCli(cwd, ['run', '--reporter', 'json', ...args], options);
  if (!cli.stdout.startsWith('{')) throw new Error(`No report, and exit code ${cli.code}:\n${cli.output}`);
  const report = JSON.parse(cli.stdout);
  const tests = report.testResults.flatMap(({ name, target, assertionResults }) =>
    assertionResults.map((test) => ({ ...test, file: name, target })),
  );
  return { ...cli, report, tests, outcomes: tests.map(({ fullName, status }) => `${fullName}: ${status}`) };
}
