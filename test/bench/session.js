// A live session, as the editor's server holds one.
import assert from 'node:assert/strict';
import path from 'node:path';
import { LiveEngine } from '../support/engine.js';
import { APP } from './app.js';
import { timed } from './measure.js';

export class Session extends LiveEngine {
  constructor() {
    super({ root: APP, path: (name) => path.join(APP, name) });
  }

  /** With all that the editor asks of a run. */
  async time(selector, count, target = 'web') {
    let run;
    const ms = await timed(
      async () => (run = await this.run([selector], { target, attended: true, keep: true, steps: true })),
    );
    assert.deepEqual([run.status, run.failures, run.tests.length], ['passed', [], count]);
    return ms;
  }

  /** In MB, after collecting garbage. */
  async heaps() {
    const [session] = await this.engine.liveSessions();
    const app = await session.options.device.page.createCDPSession();
    await app.send('HeapProfiler.collectGarbage');
    const { usedSize } = await app.send('Runtime.getHeapUsage');
    await app.detach();
    globalThis.gc();
    const { heapUsed, external } = process.memoryUsage();
    return { host: (heapUsed + external) / 1e6, app: usedSize / 1e6 };
  }
}
