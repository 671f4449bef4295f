import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { writePreferences } from '../phone/android/preferences.js';
import { writeBinary } from '../phone/index.js';
import { until } from '../support/wait.js';
import { ANDROID, APP_ID, SHOP, useBench } from './support.js';

const PREFERENCES = { debug_http_host: '192.0.2.1:8081', cart: `<mug> & 'bowl' $1 é`, visits: 3 };

describe('a run on Android', () => {
  const bench = useBench();
  beforeEach(() => bench.targets({ phone: ANDROID }));

  it('wakes the phone, grants the local network, and leaves everything as it was', async () => {
    const { device } = await bench.android({
      info: { sdk: 37 },
      apps: [{ ...SHOP, preferences: PREFERENCES }],
    });
    const before = readFileSync(device.preferencesPath());
    device.sleep({ locked: true });

    const run = await bench.hold(device.app());
    assert.match(device.preferences().debug_http_host, /^localhost:\d+$/);
    assert.equal(device.preferences().cart, PREFERENCES.cart);
    assert.equal(device.settings.global.stay_on_while_plugged_in, '7');
    assert.ok(device.calls.length <= 10, device.calls.join('\n'));
    assert.deepEqual((await run.release()).statuses, ['passed', 'passed', 'passed']);

    assert.deepEqual(readFileSync(device.preferencesPath()), before);
    assert.deepEqual([device.reverses, device.settings.global, [...device.app().permissions]], [[], {}, []]);
    assert.deepEqual([device.app().pid, device.app().launchCount, bench.journals], [undefined, 1, []]);
  });

  it('installs `binaryPath` once, and again when it changes', async () => {
    const { device } = await bench.android({ apps: [] });
    const installs = () => device.calls.filter((call) => /\binstall\b/.test(call)).length;
    bench.targets({ phone: { ...ANDROID, binaryPath: "My Builds/shop's.apk" } });
    writeBinary(bench.project.path("My Builds/shop's.apk"), SHOP);
    await bench.pass();
    await bench.pass();
    assert.equal(installs(), 1);
    assert.equal(existsSync(device.preferencesPath()), false);

    writeBinary(bench.project.path("My Builds/shop's.apk"), { ...SHOP, debuggable: false });
    assert.match(await bench.refusal(), /com.shop on Pixel 7 is a release build/);
    assert.equal(installs(), 2);
  });

  it('boots the emulator that the target names, and leaves it running', async () => {
    const lab = await bench.android(
      { apps: [SHOP] },
      { avd: 'Pixel_9', running: false, bootMs: 1500, apps: [SHOP] },
    );
    const [phone, emulator] = lab.devices;
    bench.targets({ pixel: { ...ANDROID, avd: 'Pixel_9' } });
    await bench.pass();
    assert.deepEqual([emulator.isOn, emulator.app().launchCount, phone.app().launchCount], [true, 1, 0]);
    assert.deepEqual(emulator.refused, []);
  });

  it('chooses the one device that has the app', async () => {
    const { devices } = await bench.android({ apps: [] }, { apps: [SHOP] });
    await bench.pass();
    assert.equal(devices[1].app().launchCount, 1);
  });

  for (const ending of ['ends', 'dies']) {
    it(`has a second run wait for the device, say for whom, and take it when the first ${ending}`, async () => {
      const { device } = await bench.android({ apps: [{ ...SHOP, preferences: PREFERENCES }] });
      const first = await bench.hold(device.app());
      const second = bench.start('run', 'pass.insitu.js');
      await second.next(
        new RegExp(
          `Pixel 7 is in use by another Insitu run \\(process ${first.cli.child.pid}, for .*Waiting for it`,
        ),
      );
      if (ending === 'dies') first.cli.child.kill('SIGKILL');
      else assert.deepEqual((await first.release()).statuses, ['passed', 'passed', 'passed']);
      assert.equal((await second.ended).code, 0, second.output);
      assert.deepEqual(
        [device.preferences().debug_http_host, bench.journals],
        [PREFERENCES.debug_http_host, []],
      );
    });
  }

  it('keeps two runs on two devices apart', async () => {
    const { devices } = await bench.android({ apps: [SHOP] }, { apps: [SHOP] });
    bench.targets({
      a: { ...ANDROID, serial: devices[0].serial },
      b: { ...ANDROID, serial: devices[1].serial },
    });
    const first = await bench.hold(devices[0].app(), '--target', 'a');
    await bench.pass('--target', 'b');
    assert.deepEqual((await first.release()).statuses, ['passed', 'passed', 'passed']);
  });

  it('lets two targets of one run take turns on a device', async () => {
    const { device } = await bench.android({ apps: [SHOP, { id: 'com.shop.beta' }] });
    bench.targets({ a: ANDROID, b: { ...ANDROID, appId: 'com.shop.beta' } });
    const { code, output } = await bench.cli('run', 'pass.insitu.js', '--target', 'a', '--target', 'b');
    assert.equal(code, 0, output);
    for (const app of device.apps.values())
      assert.deepEqual([app.launchCount, device.preferences(app.id)], [1, {}]);
  });

  describe('after our process is killed', () => {
    let device;
    beforeEach(async () => {
      ({ device } = await bench.android({ apps: [{ ...SHOP, preferences: PREFERENCES }] }));
      const { cli } = await bench.hold(device.app());
      cli.child.kill('SIGKILL');
      await cli.ended;
      assert.match(device.preferences().debug_http_host, /^localhost:/);
      bench.project.write({ '.insitu': null });
    });

    it('restores our key at the next start, and keeps what the app wrote meanwhile', async () => {
      await until(
        () => device.logcat.listenerCount('entry') === 0,
        () => 'our logcat to end with us',
      );
      writePreferences(device.preferencesPath(), { ...device.preferences(), cart: 'vase' });
      await bench.pass();
      assert.deepEqual(device.preferences(), { ...PREFERENCES, visits: '3', cart: 'vase' });
      assert.deepEqual([device.reverses, device.settings.global, bench.journals], [[], {}, []]);
    });

    it('leaves a server that the user has set since', async () => {
      writePreferences(device.preferencesPath(), { debug_http_host: '192.0.2.2:8081' });
      await bench.cli('doctor');
      assert.deepEqual(device.preferences(), { debug_http_host: '192.0.2.2:8081' });
      assert.deepEqual([device.reverses, bench.journals], [[], []]);
    });
  });

  it('leaves damaged preferences alone', async () => {
    const { device } = await bench.android({ apps: [{ ...SHOP, preferences: {} }] });
    writeFileSync(device.preferencesPath(), '<map><string na');
    assert.match(await bench.refusal(), new RegExp(`The preferences of ${APP_ID} are damaged`));
    assert.equal(readFileSync(device.preferencesPath(), 'utf8'), '<map><string na');
    assert.deepEqual([device.reverses, bench.journals], [[], []]);
  });
});
