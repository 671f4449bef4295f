import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { writeBinary } from '../phone/index.js';
import { source } from '../support/project.js';
import { until } from '../support/wait.js';
import { ANDROID, SHOP, useBench } from './support.js';

describe('an Android run that cannot start', () => {
  const bench = useBench();
  beforeEach(() => bench.targets({ phone: ANDROID }));

  for (const [what, devices, keys, expected] of [
    ['no device', [], {}, /No Android device is running.\nCreate an emulator .* or plug in a phone/],
    [
      'an emulator that is off',
      [{ avd: 'Pixel_9', running: false }],
      {},
      /No Android device is running.\nAdd `avd: 'Pixel_9'` to the target.*\n {2}\S+emulator -avd Pixel_9/,
    ],
    [
      'several devices',
      [{ apps: [SHOP] }, { avd: 'Pixel_9', apps: [SHOP] }],
      {},
      /Several devices are running, and more than one has the app(?=[^]*serial: '127)(?=[^]*avd: 'Pixel_9')/,
    ],
    [
      'an unknown emulator',
      [{ avd: 'Pixel_9' }],
      { avd: 'Pixel_8' },
      /no device with avd: 'Pixel_8'.\n.*\n {2}avd: 'Pixel_9'/,
    ],
    ['an unauthorized phone', [{ state: 'unauthorized' }], {}, /is unauthorized.*\n.*Allow USB debugging/],
    ['an offline phone', [{ state: 'offline' }], {}, /is offline.\n.*plug it in again/],
    [
      'a missing app',
      [{ apps: [] }],
      {},
      /com.shop is not installed on Pixel 7.\n.*\n {2}npx insitu build --target phone/,
    ],
    [
      'a release build',
      [{ apps: [{ ...SHOP, debuggable: false }] }],
      {},
      /com.shop on Pixel 7 is a release build.*\n.*debug build/,
    ],
    [
      'a missing binary',
      [{ apps: [SHOP] }],
      { binaryPath: 'out/shop.apk' },
      /There is no app binary at \/\S+\/out\/shop.apk.\n/,
    ],
    ['an unknown app', [], { appId: undefined }, /does not say which Android app.*\n.*appId/],
  ]) {
    it(`explains ${what}`, async () => {
      await bench.android(...devices);
      bench.targets({ phone: { ...ANDROID, ...keys } });
      assert.match(await bench.refusal(), expected);
      assert.deepEqual(bench.journals, []);
    });
  }

  it('explains a missing SDK', async () => {
    bench.noTools();
    assert.match(await bench.refusal(), /The Android SDK was not found.*\n.*set ANDROID_HOME/);
  });

  it('explains a binary that is broken, or of another app', async () => {
    await bench.android({ apps: [] });
    bench.targets({ phone: { ...ANDROID, binaryPath: 'shop.apk' } });
    bench.project.write({ 'shop.apk': 'not an app' });
    assert.match(await bench.refusal(), /Pixel 7 refused to install \S+shop.apk[^]*INSTALL_PARSE_FAILED/);
    writeBinary(bench.project.path('shop.apk'), { id: 'com.other' });
    assert.match(await bench.refusal(), /shop.apk was installed, and it is not com.shop/);
  });

  it('explains a phone with a passcode', async () => {
    const { device } = await bench.android({ apps: [SHOP] });
    device.sleep({ passcode: true });
    assert.match(await bench.refusal(), /Pixel 7 is locked.\nUnlock it/);
  });

  it('shows the output of an emulator that quits', async () => {
    const { env } = await bench.android();
    const script =
      '#!/bin/sh\n[ "$1" = -list-avds ] && echo "INFO | noise" && echo Pixel_9 && exit\necho "needs KVM"; exit 1';
    writeFileSync(`${env.ANDROID_HOME}/emulator/emulator`, script);
    bench.targets({ phone: { ...ANDROID, avd: 'Pixel_9' } });
    assert.match(await bench.refusal(), /The emulator Pixel_9 quit as it started[^]*needs KVM/);
  });

  it('gives the log of a crash during start-up', async () => {
    const { device } = await bench.android({ apps: [SHOP] });
    // Without a way to us, the app stays in its start-up.
    device.route = () => undefined;
    const refusal = bench.refusal();
    await until(
      () => device.refused.length > 0,
      () => 'the app to start',
    );
    await device.app().crash({ message: 'No libhermes.so' });
    assert.match(
      await refusal,
      /The app died as it started. The app crashed on Pixel 7:\nFATAL EXCEPTION[^]*No libhermes.so/,
    );
  });
});

describe('an Android run that loses its app', () => {
  const bench = useBench();
  let device;
  beforeEach(async () => {
    bench.targets({ phone: ANDROID });
    ({ device } = await bench.android({ apps: [SHOP] }));
  });

  for (const [what, disturb, expected] of [
    ['a kill', (app) => app.kill(), /no longer running on Pixel 7. It logged no crash/],
    [
      'a Java crash',
      (app) => app.crash({ message: 'Out of mugs' }),
      /crashed on Pixel 7:\nFATAL EXCEPTION[^]*RuntimeException: Out of mugs/,
    ],
    [
      'a native crash',
      (app) => app.crash({ kind: 'signal', frame: 'glaze()' }),
      /crashed on Pixel 7:\n.*\nsignal 11 \(SIGSEGV\)[^]*#00 .*glaze\(\)/,
    ],
  ]) {
    it(`fails only the running test on ${what}, and relaunches`, async () => {
      const run = await bench.hold(device.app());
      await disturb(device.app());
      const { statuses, failure, code } = await run.finish();
      assert.deepEqual([statuses, code, device.app().launchCount], [['passed', 'failed', 'passed'], 1, 2]);
      assert.match(failure, expected);
      assert.deepEqual(device.preferences(), {});
    });
  }

  it('goes on when a dropped cable comes back', async () => {
    const run = await bench.hold(device.app());
    await device.unplug();
    await run.cli.next(/Waiting for Pixel 7 to come back/);
    await device.plugIn();
    const { statuses, failure } = await run.finish();
    assert.deepEqual(statuses, ['passed', 'failed', 'passed']);
    assert.match(failure, /Pixel 7 (was disconnected|is offline)/);
    assert.deepEqual([device.preferences(), device.reverses, bench.journals], [{}, [], []]);
  });

  it('ends when the cable stays out, and puts things back later', async () => {
    const run = await bench.hold(device.app());
    await device.unplug();
    const { code, output } = await run.cli.ended;
    assert.equal(code, 2);
    assert.match(output, /Pixel 7 was disconnected.\nCheck its cable/);
    assert.match(output, /Some settings on Pixel 7 could not be put back/);

    const [journal] = bench.journals;
    const saved = readFileSync(journal, 'utf8');
    await device.plugIn();
    writeFileSync(journal, JSON.stringify({ ...JSON.parse(saved), version: 2 }));
    assert.match(await bench.refusal(), /Another version of Insitu left changes on Pixel 7/);

    writeFileSync(journal, saved);
    await bench.pass();
    assert.deepEqual([device.preferences(), device.settings.global, bench.journals], [{}, {}, []]);
  });

  it('says that the phone went to sleep, and wakes it for the next test', async () => {
    bench.project.write({
      'three.insitu.js': source`
        it('first', () => {});
        it('second', function () {
          this.timeout(2000);
          globalThis.isHolding = true;
          return new Promise(() => {});
        });
        it('third', () => {});
      `,
    });
    const run = await bench.hold(device.app());
    device.sleep();
    const { statuses, failure } = await run.finish();
    assert.deepEqual(statuses, ['passed', 'failed', 'passed']);
    assert.match(failure, /Pixel 7 went to sleep/);
  });
});
