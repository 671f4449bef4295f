import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { LiveEngine, useEngine } from '../support/engine.js';
import { descendantsOf, waitUntilGone } from '../support/processes.js';
import { source, useProject } from '../support/project.js';

const three = (second) => `it('first', () => {});\nit('second', ${second});\nit('third', () => {});\n`;

describe('a session in trouble', () => {
  const project = useProject({
    'fine.insitu.ts': "it('is fine', () => {});",
    'never.insitu.ts': three("() => new Promise(() => console.log('waiting')), 0"),
    'spins.insitu.ts': three('() => { for (;;); }, 100'),
    'spinsForEver.insitu.ts': three("() => { console.log('waiting'); for (;;); }, 0"),
    'busy.insitu.ts': source`
      it('blocks for longer than the grace period', function () {
        this.timeout(30000);
        for (const end = Date.now() + 6000; Date.now() < end; );
      }, 100);
    `,
  });
  const engine = useEngine(project);
  const worksAgain = async () =>
    assert.deepEqual((await engine.run(['fine.insitu.ts'])).outcomes, ['is fine: passed']);

  for (const file of ['never.insitu.ts', 'spinsForEver.insitu.ts']) {
    it(`stops ${file}, gives every test a result, and runs again`, async () => {
      const stop = new AbortController();
      const run = await engine.run([file, 'fine.insitu.ts'], {
        signal: stop.signal,
        onEvent: ({ type }) => type === 'log' && stop.abort(),
      });
      assert.equal(run.status, 'cancelled');
      assert.deepEqual(run.outcomes, [
        'first: passed',
        'second: not-run',
        'third: not-run',
        'is fine: not-run',
      ]);
      await worksAgain();
    });
  }

  it('loses only the test that never yields', async () => {
    const { outcomes, failures } = await engine.run(['spins.insitu.ts']);
    assert.deepEqual(outcomes, ['first: passed', 'second: failed', 'third: passed']);
    assert.deepEqual([failures[0].kind, failures[0].location.line], ['timeout', 2]);
  });

  it('starts an app again that has got stuck since the last run', async () => {
    const [session] = await engine.engine.liveSessions();
    await session.options.device.page.evaluate(() => {
      new globalThis.BroadcastChannel('spin').onmessage = () => {
        for (;;);
      };
      new globalThis.BroadcastChannel('spin').postMessage('');
    });
    await sleep(200);
    await worksAgain();
    assert.match(engine.notices.at(-1), /because it does not answer/);
  });

  it('waits for a test that is only busy', async () => {
    assert.equal((await engine.run(['busy.insitu.ts'])).status, 'passed');
  });

  it('fails the running test when the browser dies, and goes on', async () => {
    const killBrowser = () =>
      process.kill(
        descendantsOf(process.pid).find(({ command }) => command.includes('--remote-debugging-pipe')).pid,
        'SIGKILL',
      );
    const { outcomes, failures } = await engine.run(['never.insitu.ts'], {
      onEvent: ({ type }) => type === 'log' && killBrowser(),
    });
    assert.deepEqual(outcomes, ['first: passed', 'second: failed', 'third: passed']);
    assert.equal(failures[0].kind, 'crash');
  });

  it('can be stopped as it starts, and then runs', async () => {
    const starting = new LiveEngine(project);
    try {
      assert.equal(
        (await starting.run(['fine.insitu.ts'], { signal: AbortSignal.timeout(50) })).status,
        'cancelled',
      );
      assert.equal((await starting.run(['fine.insitu.ts'])).status, 'passed');
    } finally {
      await starting.dispose();
    }
  });

  it('starts nothing that was queued, and leaves no process, when it is disposed mid-run', async () => {
    const before = descendantsOf(process.pid).map(({ pid }) => pid);
    const other = new LiveEngine(project);
    const waiting = Promise.withResolvers();
    const runs = [
      other.run(['never.insitu.ts'], { onEvent: ({ type }) => type === 'log' && waiting.resolve() }),
      other.run(['fine.insitu.ts']),
    ];
    await waiting.promise;
    const started = descendantsOf(process.pid).filter(({ pid }) => !before.includes(pid));
    await other.dispose();

    const [first, queued] = await Promise.all(runs);
    assert.deepEqual([first.status, queued.status, queued.events], ['cancelled', 'cancelled', []]);
    assert.ok(started.length > 1);
    await waitUntilGone(started);
  });
});
