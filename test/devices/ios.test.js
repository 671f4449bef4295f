import assert from 'node:assert/strict';
import { writeBinary } from '../phone/index.js';
import { until } from '../support/wait.js';
import { IOS, SHOP, useBench } from './support.js';

const IPHONE = { name: "QA's iPhone", physical: true, apps: [SHOP] };
const ON_IPHONE = { ...IOS, device: IPHONE.name, lan: '127.0.0.2' };

describe('a run on iOS', () => {
  const bench = useBench();
  beforeEach(() => bench.targets({ phone: IOS }));

  it('boots the newest simulator of that name, installs the binary, and leaves it running', async () => {
    const off = { running: false, apps: [] };
    const { devices, calls } = await bench.ios({ ...off, info: { osVersion: '18.6' } }, off, {
      name: 'iPhone Air',
      apps: [SHOP],
    });
    bench.targets({ phone: { ...IOS, simulator: 'iPhone 17', binaryPath: 'out/Shop.app' } });
    writeBinary(bench.project.path('out/Shop.app'), SHOP);
    await bench.pass();
    assert.deepEqual(
      devices.map(({ isOn }) => isOn),
      [false, true, true],
    );
    assert.deepEqual(
      [devices[1].app().launchCount, devices[1].app().pid, bench.journals],
      [1, undefined, []],
    );
    assert.doesNotMatch(calls.join('\n'), /devicectl/);
  });

  it('waits for a simulator that someone else is booting', async () => {
    const { device } = await bench.ios({ running: false, apps: [SHOP] });
    device.isBooting = true;
    await bench.pass();
  });

  it('runs on an iPhone over the network', async () => {
    const { devices } = await bench.ios({ apps: [SHOP] }, { ...IPHONE, apps: [] });
    bench.targets({ phone: { ...ON_IPHONE, binaryPath: 'Shop.app' } });
    writeBinary(bench.project.path('Shop.app'), SHOP);
    await bench.pass();
    assert.match(devices[1].app().loads[0], /^http:\/\/127.0.0.2:\d+\/index.bundle/);
    assert.deepEqual([devices[0].app().launchCount, devices[1].app().pid], [0, undefined]);
  });

  for (const [what, devices, keys, expected] of [
    ['no device', [], {}, /No iOS device is running.\nAdd a simulator/],
    [
      'a simulator that is off',
      [{ running: false }],
      {},
      /Add `simulator: 'iPhone 17'`.*\n {2}xcrun simctl boot [\dA-F-]{36}/,
    ],
    [
      'two simulators of one name',
      [{ apps: [SHOP] }, { apps: [SHOP], info: { osVersion: '18.6' } }],
      {},
      /Several devices are running[^]*simulator: '[\dA-F-]{36}' {2}\(iPhone 17 \(iOS 18.6\), running\)/,
    ],
    ['a missing app', [{ apps: [] }], {}, /com.shop is not installed on iPhone 17/],
    [
      'a release build',
      [{ apps: [{ ...SHOP, debuggable: false }] }],
      {},
      /com.shop on iPhone 17 .* is a release build/,
    ],
    [
      'an iPhone without `lan`',
      [IPHONE],
      { device: IPHONE.name },
      /only over the local network.*\nAdd `lan: true`/,
    ],
    [
      'an iPhone that is not there',
      [{ ...IPHONE, running: false }],
      ON_IPHONE,
      /QA's iPhone is not connected.\nPlug it in/,
    ],
    [
      'a locked iPhone',
      [{ ...IPHONE, display: { locked: true } }],
      ON_IPHONE,
      /QA's iPhone is locked.\nUnlock it/,
    ],
  ]) {
    it(`explains ${what}`, async () => {
      await bench.ios(...devices);
      bench.targets({ phone: { ...IOS, ...keys } });
      assert.match(await bench.refusal(), expected);
    });
  }

  it('explains a computer without Xcode', async () => {
    bench.noTools();
    assert.match(await bench.refusal(), /The iOS target needs Xcode/);
  });

  for (const [what, disturb, expected] of [
    ['a kill', (app) => app.kill(), /no longer running on iPhone 17/],
    [
      'an exception',
      (app) => app.crash({ message: 'Out of mugs' }),
      /crashed on iPhone 17.*\n.*reason: 'Out of mugs'\nEXC_CRASH \(SIGABRT\)[^]*objc_exception_throw[^]*Full report: .*\.ips/,
    ],
    [
      'a signal',
      (app) => app.crash({ kind: 'signal', frame: 'glaze()' }),
      /EXC_BAD_ACCESS \(SIGSEGV\).*\n {2}App {2}glaze\(\)/,
    ],
  ]) {
    it(`fails only the running test on ${what}, and relaunches`, async () => {
      const { device } = await bench.ios({ apps: [SHOP] });
      const run = await bench.hold(device.app());
      await disturb(device.app());
      const { statuses, failure } = await run.finish();
      assert.deepEqual(statuses, ['passed', 'failed', 'passed']);
      assert.match(failure, expected);
    });
  }

  it('gives the report of a crash during start-up', async () => {
    const { device } = await bench.ios({ apps: [SHOP] });
    // Without a way to us, the app stays in its start-up.
    device.route = () => undefined;
    const refusal = bench.refusal();
    await until(
      () => device.refused.length > 0,
      () => 'the app to start',
    );
    await device.app().crash({ kind: 'signal' });
    assert.match(await refusal, /The app died as it started. The app crashed on .*\nEXC_BAD_ACCESS/);
  });

  it('says that an app died on an iPhone, and then that the phone was unplugged', async () => {
    const { device } = await bench.ios(IPHONE);
    bench.targets({ phone: ON_IPHONE });
    const first = await bench.hold(device.app());
    await device.app().crash();
    const { statuses, failure } = await first.finish();
    assert.deepEqual(statuses, ['passed', 'failed', 'passed']);
    assert.match(failure, /no longer running on QA's iPhone. If it crashed/);

    const second = await bench.hold(device.app());
    await device.powerOff();
    await second.cli.next(/Waiting for QA's iPhone to come back/);
    device.isOn = true;
    assert.match((await second.finish()).failure, /QA's iPhone is not connected/);
  });
});
