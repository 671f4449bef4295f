import assert from 'node:assert/strict';
import { LiveEngine } from '../support/engine.js';
import { until } from '../support/wait.js';
import { ANDROID, IOS, SHOP, useBench } from './support.js';

const NO_DEV_MENU = '__expo_disable_fab=1&__expo_disable_auto_launch=1&__expo_disable_onboarding=1';
const APP_JSON = JSON.stringify({ expo: { slug: 'My_Shop', sdkVersion: '59.0.0', extra: { api: 'test' } } });

describe('Android and iOS alike', () => {
  const bench = useBench();

  it('runs only on the target that was asked for, and credits it', async () => {
    const android = await bench.android({ apps: [SHOP] });
    const ios = await bench.ios({ apps: [SHOP] });
    bench.targets({ pixel: ANDROID, iphone: IOS });
    const { tests } = await bench.pass('--target', 'iphone');
    assert.deepEqual(
      tests.map(({ target }) => target),
      ['iphone'],
    );
    assert.deepEqual([ios.device.app().launchCount, android.device.calls], [1, []]);
  });

  for (const platform of ['android', 'ios']) {
    it(`reports an error that the app logs before it connects, on ${platform}`, async () => {
      const { device } = await bench[platform]({ apps: [SHOP] });
      bench.targets({ phone: { platform, appId: SHOP.id } });
      // Without a way to us, the log is all that there is.
      device.route = () => undefined;
      const refusal = bench.refusal();
      await until(
        () => device.refused.length > 0,
        () => 'the app to start',
      );
      const text = '[runtime not ready]: Error: No PlatformConstants';
      device.onLog({ level: 'error', source: 'js', text, pid: device.app().pid });
      assert.match(await refusal, /The app threw as it started: Error: No PlatformConstants/);
    });

    for (const [launcher, app, link] of [
      [
        'dev-client',
        { ...SHOP, expo: 'dev-client' },
        (host) =>
          `exp+myshop://expo-development-client/?url=${encodeURIComponent(`http://${host}/?disableOnboarding=1`)}&${NO_DEV_MENU}`,
      ],
      ['expo-go', { expo: 'go' }, (host) => `exp://${host}?${NO_DEV_MENU}`],
    ]) {
      it(`opens ${launcher} on ${platform} by link and manifest`, async () => {
        const lab = await bench[platform]({ apps: [app] });
        bench.project.write({ 'app.json': APP_JSON });
        bench.targets({ phone: { platform, appId: app.id, launcher } });
        const run = await bench.hold(lab.device.app());

        const bundle = new URL(lab.device.app().loads[0]);
        const calls = (lab.calls ?? lab.device.calls).flat();
        assert.ok(
          calls.some((call) => call.includes(link(bundle.host))),
          calls.join('\n'),
        );
        const manifest = await (await fetch(`http://127.0.0.1:${bundle.port}/`)).json();
        assert.partialDeepStrictEqual(manifest, {
          runtimeVersion: 'exposdk:59.0.0',
          launchAsset: { url: `http://127.0.0.1:${bundle.port}${bundle.pathname}${bundle.search}` },
          extra: { expoClient: { extra: { api: 'test' } }, expoGo: { packagerOpts: { dev: true } } },
        });
        assert.deepEqual((await run.release()).statuses, ['passed', 'passed', 'passed']);
      });
    }
  }

  it('runs on the device that the editor picked, whatever the target names', async () => {
    const { devices } = await bench.ios(
      { apps: [SHOP] },
      { name: 'iPhone Air', apps: [SHOP], running: false },
    );
    bench.targets({ phone: { ...IOS, simulator: 'iPhone 17' } });
    const outer = { ...process.env };
    const engine = new LiveEngine(bench.project);
    Object.assign(process.env, bench.env);
    try {
      const { outcomes } = await engine.run(['pass.insitu.js'], { device: `simulator:${devices[1].udid}` });
      assert.deepEqual(outcomes, ['passes: passed']);
      assert.deepEqual(
        devices.map((device) => device.app().launchCount),
        [0, 1],
      );
    } finally {
      await engine.dispose();
      Object.assign(process.env, outer);
    }
  });
});
