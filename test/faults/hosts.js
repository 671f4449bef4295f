// The two programs that hold a session. Each run gives `{ status, results, text }`, and calls `onTick` as it goes.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import path from 'node:path';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { startCli } from '../support/cli.js';
import { startServer } from '../support/languageServer.js';
import { Family } from '../support/processes.js';
import { until } from '../support/wait.js';

const execArgv = ['--require', path.join(import.meta.dirname, 'saboteur.cjs')];

class Host {
  output = '';

  follow(child) {
    this.child = child;
    this.family = new Family(child.pid);
    this.exited = once(child, 'exit');
    child.stdin.on('error', () => {});
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (this.output += text));
  }

  get isAlive() {
    return this.child.exitCode === null && this.child.signalCode === null;
  }

  order(what, details) {
    this.child.stdin.write(`${JSON.stringify({ do: what, ...details })}\n`);
  }

  kill() {
    this.family.alive();
    this.wasKilled = true;
    this.child.kill('SIGKILL');
  }
}

export class ServerHost extends Host {
  #runs = 0;

  constructor(root, env) {
    super();
    const { child, connection, initialized } = startServer(root, { env, execArgv });
    Object.assign(this, { root, connection, initialized });
    this.follow(child);
    connection.onNotification('insitu/sessionEvent', (event) => {
      this.output += `${(performance.now() / 1000).toFixed(1)} s: ${event.message ?? event.state}\n`;
      if (event.type === 'state') this.onTick?.();
    });
    connection.onNotification('insitu/runEvent', ({ runId, event }) => {
      this.events.push({ ...event, isLate: runId !== this.#runs });
      this.onTick?.();
    });
  }

  async run({ files, update }, onTick) {
    await this.initialized;
    Object.assign(this, { onTick, events: [], cancellation: new CancellationTokenSource() });
    const request = {
      include: files.map((name) => ({ path: path.join(this.root, name) })),
      screenshots: update ? 'update' : 'compare',
      ...{ attended: true, keep: true, steps: true },
    };
    const answer = await this.connection
      .sendRequest('insitu/run', { runId: this.#runs, request }, this.cancellation.token)
      .catch((error) => assert.ok(this.wasKilled, `The server died: ${error.message}`));
    this.#runs += 1;
    this.onTick = undefined;

    const of = (wanted) => this.events.filter(({ type }) => type === wanted);
    assert.ok(!this.events.some(({ isLate }) => isLate), 'An event came after the answer to its run.');
    const ids = (tests) => tests.map(({ file, test }) => `${file} ${test.id}`).sort();
    const chosen = of('tests-chosen').flatMap(({ file, tests }) => tests.map((test) => ({ file, test })));
    if (answer) assert.deepEqual(ids(of('test-end')), ids(chosen));
    return {
      status: answer ? (answer.value?.status ?? answer.status) : 'died',
      results: of('test-end').map(({ file, test, result }) => ({
        file,
        title: test.title,
        status: result.status,
      })),
      text: JSON.stringify([
        answer,
        ...this.events.flatMap((each) => each.result?.failures ?? each.failures ?? []),
      ]),
    };
  }

  cancel() {
    this.cancellation.cancel();
  }

  /** Ends what the saboteur does, and resolves to the number of ports that the process listens on. */
  async mend() {
    const position = this.output.length;
    this.order('mend');
    const [, ports] = await until(
      () => /Saboteur: mend, (\d+) ports/.exec(this.output.slice(position)),
      () => 'the server to answer',
    );
    return Number(ports);
  }

  stopSession() {
    return this.connection.sendRequest('insitu/stop', {});
  }

  async close() {
    if (this.child.connected) this.child.disconnect();
    await this.family.gone();
  }
}

const STATUS_BY_CODE = { 0: 'passed', 1: 'failed', 2: 'problem', 130: 'cancelled' };

export class CliHost extends Host {
  constructor(root, env) {
    super();
    Object.assign(this, { root, env });
  }

  async run({ files, update }, onTick) {
    const args = [
      'run',
      ...files,
      '--reporter',
      'json',
      '--reporter',
      'spec',
      ...(update ? ['--update'] : []),
    ];
    const cli = startCli(this.root, args, { env: this.env, execArgv });
    this.follow(cli.child);
    // It prints about a tenth as often as the server sends an event.
    cli.child.stderr.on('data', () => onTick(10));
    // Once it has ended, nothing tells which processes were its own.
    const watch = setInterval(() => this.family.alive(), 300);
    await cli.ended.finally(() => clearInterval(watch));
    if (cli.code === null && this.wasKilled) return { status: 'died', results: [], text: cli.output };

    assert.ok(
      cli.code in STATUS_BY_CODE && cli.stdout.startsWith('{'),
      `Exit code ${cli.code}:\n${cli.output}`,
    );
    const report = JSON.parse(cli.stdout);
    assert.ok(!report.success || cli.code !== 1, 'The report says that a failed run passed.');
    const results = report.testResults.flatMap(({ name, assertionResults }) =>
      assertionResults.map(({ title, status }) => ({
        file: name,
        title,
        status: status === 'pending' ? (title === 'skipped' ? 'skipped' : 'not-run') : status,
      })),
    );
    return { status: STATUS_BY_CODE[cli.code], results, text: cli.output };
  }

  cancel() {
    this.family.alive();
    this.child.kill('SIGINT');
  }
}
