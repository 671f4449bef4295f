// One run that is broken at a random moment, and what must hold after it.
import assert from 'node:assert/strict';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { withDeadline } from '../../extension/common/deadline.ts';
import { waitUntilGone } from '../support/processes.js';
import { FAULTS } from './faults.js';
import { TEST_FILES, titlesIn, UPDATED_TEST, verdictOf } from './fixture.js';

/** The longest deadline that a fault can run into is that for a launch, of two minutes. */
const HANG_MS = 150_000;

const inTime = (what, work) =>
  withDeadline(work, { ms: HANG_MS, onTimeout: () => new Error(`${what} hangs.`) });

export class Trial {
  constructor(lane, plan) {
    this.lane = lane;
    this.plan = plan;
    this.host = plan.host === 'cli' ? lane.cli() : lane.server();
  }

  /** Resolves to how the broken run ended, and whether the fault came before that. */
  async run() {
    const { lane, plan, host } = this;
    const position = host.output.length;
    let broken;
    const story = () => `${JSON.stringify(plan)}\n${broken?.text ?? ''}\n${host.output.slice(position)}`;
    try {
      broken = await inTime('The broken run', this.#brokenRun());
      this.#checkResults(broken);
      this.#checkBaselines(broken);
      if (host.isAlive && !host.wasKilled) await host.mend();
      else await host.family.gone();
      if (FAULTS[plan.fault].isOrder) broken.hasStruck = host.output.includes('Saboteur: struck', position);
      lane.restoreFiles();
      if (plan.stopsFirst || plan.host === 'cli') await this.#stopAndCheck({ mayOwe: true });
      await this.#checkNextRun();
      await this.#stopAndCheck({ mayOwe: false });
      const wasHarmed = broken.status !== 'passed' && !isDeepStrictEqual(broken.results, this.#truth(plan));
      return { status: broken.status, hasStruck: broken.hasStruck, wasHarmed, story: story() };
    } catch (error) {
      error.message += `\n\n${story()}`;
      // The next trial must not inherit this one's trouble.
      for (const each of [host, lane.live].filter((each) => each?.isAlive)) {
        each.kill();
        await each.exited;
      }
      lane.restoreFiles();
      throw error;
    }
  }

  async #brokenRun() {
    const { plan, host } = this;
    let [ticks, isOver, striking] = [0, false];
    const strike = async () => {
      await sleep(plan.wait);
      while (!isOver) {
        if ((await FAULTS[plan.fault].strike(this)) !== false) return true;
        await sleep(50);
      }
      return false;
    };
    const onTick = (weight = 1) => (ticks += weight) >= plan.tick && (striking ??= strike());
    const outcome = await host.run(plan, onTick).finally(() => (isOver = true));
    return { ...outcome, hasStruck: (await striking) ?? false };
  }

  #truth({ files, update }) {
    return files.toSorted().flatMap((name) =>
      titlesIn(name).map((title) => ({
        file: this.lane.project.path(name),
        title,
        status: verdictOf(title, { update }),
      })),
    );
  }

  #checkResults({ status, results }) {
    const { plan } = this;
    for (const { title, status: reported } of results)
      if (reported === 'passed') assert.equal(verdictOf(title, plan), 'passed', `'${title}' became a pass.`);
    if (status === 'passed')
      assert.ok(
        results.every((each) => each.status === verdictOf(each.title, plan) && each.status !== 'failed'),
        'The run passed, and not all of its tests did.',
      );

    const titles = (tests) => tests.map(({ title }) => title).sort();
    assert.deepEqual(titles(results), [...new Set(titles(results))], 'A test has two results.');
    // The editor ends the tests of a server that has died, or of a run that never got to choose them.
    if (status === 'died' || (results.length === 0 && status !== 'passed' && status !== 'failed')) return;
    const isSure = ({ file }) =>
      status === 'passed' || !FAULTS[plan.fault].changesFiles || path.basename(file) !== plan.victim;
    assert.deepEqual(titles(results.filter(isSure)), titles(this.#truth(plan).filter(isSure)));
  }

  #checkBaselines({ results }) {
    const { baselines, updated } = this.lane;
    const stored = this.lane.stored();
    const isWritten = results.some(({ title, status }) => title === UPDATED_TEST && status === 'passed');
    const allowed = isWritten ? [updated] : this.plan.update ? [baselines, updated] : [baselines];
    assert.ok(
      allowed.some((each) => isDeepStrictEqual(stored, each)),
      `The baselines are damaged: ${Object.keys(stored).join(', ')}`,
    );
  }

  async #checkNextRun() {
    const next = { files: TEST_FILES, update: false };
    const { results, text } = await inTime('The next run', this.lane.server().run(next));
    const sorted = (tests) => tests.map(({ title, status }) => `${title}: ${status}`).sort();
    assert.deepEqual(sorted(results), sorted(this.#truth(next)), `The next run went wrong: ${text}`);
  }

  /** A process that was killed, or could not reach its device or its disk, owes the putting back to the next run. */
  async #stopAndCheck({ mayOwe }) {
    const { lane, host, plan } = this;
    const server = lane.server();
    await server.initialized;
    const started = server.family.alive().filter(({ pid }) => pid !== server.child.pid);
    await inTime('Stopping', server.stopSession());
    await waitUntilGone(started);
    assert.equal(await server.mend(), 0, 'A port is still open.');
    if (mayOwe && (host.wasKilled || (plan.host === 'cli' && plan.fault === 'fail writes'))) return;
    assert.deepEqual(lane.deviceState(), lane.untouched);
  }
}
