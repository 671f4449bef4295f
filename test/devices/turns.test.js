// Who gets a simulator, when the editor's server wants it while it is taken.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { envFor } from '../phone/index.js';
import { startServer } from '../support/languageServer.js';
import { until } from '../support/wait.js';
import { IOS, SHOP, useBench } from './support.js';

describe('turns on a device', () => {
  let server, heard;
  afterEach(async () => {
    server.child.disconnect();
    await once(server.child, 'exit');
  });
  const bench = useBench();

  function start() {
    heard = [];
    server = startServer(bench.project.root, { env: { ...process.env, ...envFor(bench) } });
    server.connection.onNotification('insitu/sessionEvent', (event) =>
      heard.push(event.message ?? event.state),
    );
    return server.initialized;
  }

  async function run(target, { token } = new CancellationTokenSource()) {
    const request = { target, include: [{ path: bench.project.path('pass.insitu.js') }] };
    const answer = await server.connection.sendRequest('insitu/run', { runId: 0, request }, token);
    return answer.value?.status ?? answer.status;
  }

  const hears = (pattern) =>
    until(
      () => heard.find((text) => pattern.test(text)),
      () => `${pattern} in:\n${heard.join('\n')}`,
    );

  it('are given up by a run that is cancelled while it waits', async () => {
    const { device } = await bench.ios({ apps: [SHOP] });
    bench.targets({ phone: IOS });
    const holder = await bench.hold(device.app());
    await start();
    const cancellation = new CancellationTokenSource();
    const waiting = run('phone', cancellation);
    await hears(/in use by another Insitu run/);
    cancellation.cancel();
    assert.equal(await waiting, 'cancelled');

    await holder.release();
    assert.equal(await hears(/^(ready|stopped)$/), 'stopped');
    assert.deepEqual([device.app().launchCount, bench.journals], [1, []]);
  });

  it('are not taken from a target whose app is still starting', async () => {
    const { device } = await bench.ios({ apps: [SHOP, { id: 'com.shop.beta' }] });
    bench.targets({ first: IOS, second: { ...IOS, appId: 'com.shop.beta' } });
    // Without a way to us, the app stays in its start-up.
    device.route = () => undefined;
    await start();
    const warming = server.connection.sendRequest('insitu/start', { target: 'first' });
    await until(
      () => device.refused.length > 0,
      () => 'the first app to start',
    );
    const running = run('second');
    await hears(/where the target 'first' is running/);
    assert.ok(device.app(SHOP.id).pid);
    await server.connection.sendRequest('insitu/stop', {});
    await Promise.all([warming, running]);
    assert.equal(device.app('com.shop.beta').launchCount, 0);
  });
});
