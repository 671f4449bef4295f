// A real VS Code that runs tests on stand-in phones: Android through the real adb, iOS through a scripted xcrun.
import assert from 'node:assert/strict';
import { startAndroid, startIos } from '../phone/index.js';
import { INSTALL_TIMEOUT } from '../support/installedApp.js';
import { createApp, serverOf } from './support/apps.js';
import { CodeServer } from './support/codeServer.js';
import { becomes, eventually, PATIENCE } from './support/eventually.js';
import { writeFiles } from './support/files.js';
import { isAlive } from '../support/processes.js';
import { Workbench } from './support/workbench.js';

const PREFERENCES = { debug_http_host: '192.0.2.1:8081', cart: 'mug' };
const SHOP = { id: 'com.shop', preferences: PREFERENCES };
const TARGETS = {
  droid: { platform: 'android', appId: SHOP.id },
  apple: { platform: 'ios', appId: SHOP.id },
};
const [TAPS, HOLDS] = [3, 10];
const FILES = {
  'insitu.config.json': { targets: TARGETS },
  'apple.insitu.ios.js': "it('is for iOS', () => {});\n",
  'shop.insitu.js': `import { Text } from 'react-native';
import { render } from 'react-native-insitu';
it('taps', async () => {
  const onPress = () => (globalThis.taps = (globalThis.taps ?? 0) + 1);
  await render(<Text onPress={onPress}>Buy</Text>);
  await element(by.text('Buy')).tap();
});

// It lasts until it is released from outside.
it('holds', () => new Promise((resolve) => (globalThis.release = resolve)), 600_000);
`,
};

const profilesFor = (...targets) =>
  ['(Selected targets)', ...targets].flatMap((name) => [name, `${name} (coverage)`, `${name} (debug)`]);

describe('editor: devices', function () {
  this.timeout(2 * PATIENCE);
  const editor = new CodeServer();
  let window, folder, android, ios, phone, emulator;

  const tapsOn = (device) => device.app().evaluate('globalThis.taps');
  const clearResults = () => window.command('Test: Clear All Results');
  const assertUntouched = (device) => {
    assert.deepEqual([device.preferences(), device.reverses, device.app().pid], [PREFERENCES, [], undefined]);
  };

  before(async function () {
    this.timeout(INSTALL_TIMEOUT);
    const devices = [
      { apps: [SHOP] },
      { apps: [SHOP], avd: 'Pixel_9', running: false },
      { state: 'unauthorized' },
    ];
    await editor.start({
      flags: ['--disable-workspace-trust'],
      settings: { 'testing.automaticallyOpenTestResults': 'neverOpen' },
      async addDevices(env) {
        android = await startAndroid({ devices, env });
        ios = await startIos({ devices: [{ apps: [{ id: SHOP.id }] }], env: android.env });
        return ios.env;
      },
    });
    [phone, emulator] = android.devices;
    // As deep as the other suites' native apps, whose Metro cache it then shares.
    folder = createApp(FILES);
    window = await Workbench.open(editor, { folder, file: 'shop.insitu.js' });
  });

  after(async () => {
    await window?.close();
    await editor.stop();
    await ios?.stop();
    await android?.stop();
  });

  it('starts Metro for an opened file, and shows the default target', async () => {
    await eventually(() => serverOf(folder), PATIENCE);
    await window.statusBecomes('droid: stopped');
  });

  it('has a profile for each target, and runs the iOS one once, on iOS alone', async () => {
    await window.showProfiles(TAPS);
    assert.deepEqual(await window.profileLabels(), profilesFor('apple', 'droid'));
    await window.pickProfile('apple');
    await window.iconBecomes(TAPS, 'passed');
    assert.equal(await tapsOn(ios.device), 1);
    await becomes(() => window.runNames(), ['apple']);
  });

  it('has so far left the default device alone', () => {
    assertUntouched(phone);
    assert.equal(phone.app().launchCount, 0);
  });

  it('runs a plain click on Android, and turns the icon green', async () => {
    await clearResults();
    await window.iconBecomes(TAPS, 'run');
    await window.clickIcon(TAPS);
    await window.iconBecomes(TAPS, 'passed');
    assert.deepEqual([await tapsOn(phone), await tapsOn(ios.device)], [1, 1]);
    await becomes(() => window.runNames(), ['droid']);
  });

  it('shows in the status bar which device is running', async () => {
    const iphone = 'iPhone 17 (iOS 26.2)';
    await window.clickIcon(HOLDS);
    await window.statusBecomes(`droid on Pixel 7: running, apple on ${iphone}: ready`);
    await eventually(() => phone.app().evaluate('globalThis.release()'));
    await window.statusBecomes(`droid on Pixel 7: ready, apple on ${iphone}: ready`);
  });

  it('runs a click once on each default profile, under the name of each', async () => {
    await clearResults();
    await window.toggleDefaultProfiles('(Selected targets)', 'apple', 'droid');
    await window.chooseFromStatusMenu('Select Device');
    await becomes(async () => (await window.choices()).filter((row) => row.endsWith('selected')).length, 2);
    await window.page.keyboard.press('Escape');

    await window.clickIcon(TAPS);
    await becomes(async () => [await tapsOn(phone), await tapsOn(ios.device)], [2, 2]);
    await window.iconBecomes(TAPS, 'passed');
    await becomes(() => window.runNames(), ['apple', 'droid']);
  });

  it('skips a file on a profile that its name rules out', async () => {
    await window.openFile('apple.insitu.ios.js');
    await window.showProfiles(1);
    await window.pickProfile('droid');
    await window.iconBecomes(1, 'skipped');
    await window.openFile('shop.insitu.js');
  });

  it('puts the devices back when the session is stopped', async () => {
    assert.notDeepEqual(phone.preferences(), PREFERENCES);
    await window.chooseFromStatusMenu('Stop Session');
    await window.statusBecomes('droid: stopped, apple: stopped');
    assertUntouched(phone);
    assert.equal(ios.device.app().pid, undefined);
  });

  it('lists each device with its state, and boots the one that is picked', async () => {
    await window.command('Insitu: Select Device');
    const rows = [
      /^Automatic/,
      /^droid com\.shop/,
      /^Pixel 7 droid · running$/,
      /droid · unusable .*is unauthorized/,
      /^Pixel_9 droid · off/,
      /^apple com\.shop/,
      /^iPhone 17 .* apple · running$/,
    ];
    await eventually(async () => {
      const choices = await window.choices();
      assert.equal(choices.length, rows.length, choices.join('\n'));
      rows.forEach((row, index) => assert.match(choices[index], row));
    });
    assert.equal(emulator.isOn, false);
    await window.pick('Pixel_9');
    await window.statusBecomes('droid on Pixel_9: ready');
    assertUntouched(phone);
  });

  it('launches the app again when the session is restarted', async () => {
    await window.chooseFromStatusMenu('Restart Session');
    await becomes(() => emulator.app().launchCount, 2, PATIENCE);
    await window.statusBecomes('droid on Pixel_9: ready');
  });

  it('puts a slow device back after the window has gone', async () => {
    const { pid: server, parent: extensionHost } = serverOf(folder);
    process.kill(android.adbPid, 'SIGSTOP');
    try {
      await window.command('Developer: Reload Window');
      await becomes(() => isAlive(extensionHost), false);
      assert.notDeepEqual(emulator.preferences(), PREFERENCES);
    } finally {
      process.kill(android.adbPid, 'SIGCONT');
    }
    await becomes(() => isAlive(server), false);
    assertUntouched(emulator);
  });

  it('remembers the device in the next window', async () => {
    await window.statusBecomes('droid on Pixel_9: stopped');
    await clearResults();
    await window.iconBecomes(TAPS, 'run');
    await window.clickIcon(TAPS);
    await window.iconBecomes(TAPS, 'passed');
    assert.equal(await tapsOn(emulator), 1);
    assertUntouched(phone);
  });

  it('gives the device back with the choice, and offers the picker when several would do', async () => {
    await window.chooseFromStatusMenu('Select Device');
    await window.pick('Automatic');
    await window.statusBecomes('droid: stopped');
    assertUntouched(emulator);

    await window.clickIcon(TAPS);
    await window.iconBecomes(TAPS, 'error');
    await window.notice('Several devices').getByRole('button', { name: 'Select Device' }).click();
    await eventually(async () => assert.ok((await window.choices()).includes('Pixel_9 droid · running')));
    await window.page.keyboard.press('Escape');
  });

  it('follows the config, and shows where an external target waits for its app', async () => {
    const desk = { platform: 'android', external: true };
    writeFiles(folder, { 'insitu.config.json': { targets: { droid: TARGETS.droid, desk } } });
    await window.showProfiles(TAPS);
    await eventually(async () => {
      await window.page.keyboard.press('Escape');
      await window.showProfiles(TAPS);
      assert.deepEqual(await window.profileLabels(), profilesFor('desk', 'droid'));
    });
    await window.pickProfile('desk');
    await window.status.filter({ hasText: /desk: waiting for an app at localhost:\d+/ }).waitFor();

    await window.command('Insitu: Stop Session');
    await window.statusBecomes('droid: stopped');
    await window.iconBecomes(TAPS, 'skipped');
  });
});
