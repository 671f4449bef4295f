import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { envFor, startAndroid, startIos } from '../phone/index.js';
import { runCli, runJson, startCli } from '../support/cli.js';
import { Project, source } from '../support/project.js';
import { until } from '../support/wait.js';

export const APP_ID = 'com.shop';
export const SHOP = { id: APP_ID };
export const ANDROID = { platform: 'android', appId: APP_ID };
export const IOS = { platform: 'ios', appId: APP_ID };

const TEST_FILES = {
  'pass.insitu.js': source`
    import { Platform } from 'react-native';
    it('passes', () => console.log('ran on ' + Platform.OS));
  `,
  // The second test lasts until something happens to the app.
  'three.insitu.js': source`
    it('first', () => {});
    it('second', function () {
      this.timeout(0);
      globalThis.isHolding = true;
      return new Promise((resolve) => (globalThis.release = resolve));
    });
    it('third', () => {});
  `,
};

/** A project and the stand-in devices around it. No command that it runs can see a real device. */
class Bench {
  #labs = [];
  #commands = [];

  constructor(project) {
    this.project = project;
  }

  async android(...devices) {
    return this.#add(await startAndroid({ devices, env: this.env }));
  }

  async ios(...devices) {
    return this.#add(await startIos({ devices, env: this.env }));
  }

  /** For a computer with neither SDK. */
  noTools() {
    this.env = { HOME: this.project.path('home'), PATH: '' };
  }

  targets(targets) {
    this.project.write({ 'insitu.config.json': JSON.stringify({ targets }) });
  }

  start(...args) {
    this.#commands.push(startCli(this.project.root, args, this.#options));
    return this.#commands.at(-1);
  }

  cli(...args) {
    return runCli(this.project.root, args, this.#options);
  }

  /** Runs one test, which must pass. */
  async pass(...args) {
    const run = await runJson(this.project.root, ['pass.insitu.js', ...args], this.#options);
    assert.deepEqual([run.outcomes, run.code], [['passes: passed'], 0], run.output);
    return run;
  }

  /** What a run that cannot start says. */
  async refusal(...args) {
    const { code, output } = await this.cli('run', 'pass.insitu.js', ...args);
    assert.equal(code, 2, output);
    return output;
  }

  /** Starts the three tests, and resolves in the middle of the second. */
  async hold(app, ...args) {
    const cli = this.start('run', 'three.insitu.js', '--reporter', 'json', '--reporter', 'spec', ...args);
    const isHolding = () => app.evaluate('globalThis.isHolding').catch(() => false);
    await until(isHolding, () => `the second test:\n${cli.output}`);
    const finish = async () => {
      await cli.ended;
      const tests = JSON.parse(cli.stdout).testResults.flatMap((file) => file.assertionResults);
      return {
        ...cli,
        statuses: tests.map((test) => test.status),
        failure: tests[1].failureMessages.join('\n'),
      };
    };
    return { cli, finish, release: () => app.evaluate('globalThis.release()').then(finish) };
  }

  get journals() {
    const folder = path.join(this.env.HOME, '.local/state/insitu/devices');
    return existsSync(folder) ? readdirSync(folder).map((name) => path.join(folder, name)) : [];
  }

  async stop() {
    for (const { child } of this.#commands) child.kill('SIGKILL');
    for (const lab of this.#labs.toReversed()) await lab.stop();
    this.project.remove();
  }

  #add(lab) {
    this.#labs.push(lab);
    this.env = lab.env;
    return lab;
  }

  get #options() {
    assert.ok(this.env, 'Start a lab first.');
    return { env: { LOCALAPPDATA: undefined, ...envFor(this), CI: undefined } };
  }
}

/** For a `describe`: a new bench for each test. */
export function useBench() {
  let bench;
  beforeEach(() => (bench = new Bench(new Project(TEST_FILES))));
  afterEach(() => bench.stop());
  return new Proxy(
    {},
    {
      get: (_, name) => (typeof bench[name] === 'function' ? bench[name].bind(bench) : bench[name]),
    },
  );
}
