import assert from 'node:assert/strict';
import { until } from '../support/wait.js';
import { ANDROID, SHOP, useBench } from './support.js';

const isHolding = (device) =>
  device
    .app()
    .evaluate('globalThis.isHolding === true')
    .catch(() => false);

describe('many Android devices', () => {
  const bench = useBench();
  const start = (...args) => bench.start('run', '--reporter', 'json', '--reporter', 'spec', ...args);
  const holding = (device, cli) =>
    until(
      () => isHolding(device),
      () => `the second test:\n${cli.output}`,
    );
  async function outcomesOf(cli) {
    await cli.ended;
    return JSON.parse(cli.stdout).testResults.flatMap(({ target, assertionResults }) =>
      assertionResults.map(({ title, status }) => `${target} ${title}: ${status}`),
    );
  }

  it("moves a lost device's file to another, with the test that it was in", async () => {
    const { devices } = await bench.android({ apps: [SHOP] }, { apps: [] }, { apps: [SHOP] });
    bench.targets({ pool: { ...ANDROID, devices: 2 } });
    const cli = start();
    const lost = await until(
      async () => ((await isHolding(devices[0])) ? devices[0] : (await isHolding(devices[2])) && devices[2]),
      () => cli.output,
    );
    const other = lost === devices[0] ? devices[2] : devices[0];
    await lost.unplug();
    await holding(other, cli);
    await other.app().evaluate('globalThis.release()');
    assert.deepEqual(
      await outcomesOf(cli),
      ['passes', 'first', 'second', 'third'].map((title) => `pool ${title}: passed`),
    );
    assert.match(cli.stderr, /The pool 'pool' goes on with one device fewer\. Lost the app/);
    assert.equal(cli.code, 0);
  });

  it('names a listed device that is not there, and runs on the rest', async () => {
    const { device } = await bench.android({ apps: [SHOP] });
    bench.targets({ pool: { ...ANDROID, devices: ['Pixel_0', device.serial] } });
    assert.match((await bench.pass()).stderr, /one device fewer\. There is no device 'Pixel_0'/);
    bench.targets({ pool: { ...ANDROID, devices: ['Pixel_0', 'Pixel_1'] } });
    assert.match(await bench.refusal(), /There is no device 'Pixel_1'/);
  });

  it('runs two targets at once, and has a third wait for the device that it shares', async () => {
    const { devices } = await bench.android({ apps: [SHOP] }, { apps: [SHOP] });
    const on = ({ serial }) => ({ ...ANDROID, serial });
    bench.targets({ a: on(devices[0]), b: on(devices[1]), c: on(devices[1]) });
    const cli = start('three.insitu.js', ...['a', 'b', 'c'].flatMap((name) => ['--target', name]));
    await Promise.all(devices.map((device) => holding(device, cli)));
    assert.equal(devices[1].app().launchCount, 1);
    for (const device of devices) await device.app().evaluate('globalThis.release()');
    await until(
      () => devices[1].app().launchCount === 2,
      () => cli.output,
    );
    await holding(devices[1], cli);
    await devices[1].app().evaluate('globalThis.release()');
    assert.deepEqual(
      await outcomesOf(cli),
      ['a', 'b', 'c'].flatMap((target) =>
        ['first', 'second', 'third'].map((title) => `${target} ${title}: passed`),
      ),
    );
  });
});
