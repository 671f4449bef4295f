import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { startAndroid, until, writeBinary } from '../index.js';
import { startMetro } from './metro.js';

const ID = 'com.shop';
const PREFERENCES = `shared_prefs/${ID}_preferences.xml`;

describe('the stand-in Android device, through the real adb', function () {
  this.timeout(180_000);
  let metro, lab;
  const adb = (...args) => lab.adb(['-s', lab.device.serial, ...args]);
  const shell = async (command) => (await adb('shell', command)).stdout;

  async function start(device) {
    const app = { id: ID, reactNative: metro.reactNative, ...device?.app };
    lab = await startAndroid({
      devices: [{ apps: [app, { id: 'com.release', debuggable: false }], ...device }],
    });
    return lab.device.app();
  }

  async function launch() {
    await adb('reverse', `tcp:${metro.port}`, `tcp:${metro.port}`);
    const input = `<map><string name="debug_http_host">localhost:${metro.port}</string></map>`;
    await lab.adb(['shell', `run-as ${ID} sh -c 'mkdir -p shared_prefs && cat > ${PREFERENCES}'`], { input });
    await shell(`am start -n ${ID}/.MainActivity`);
  }
  const booted = (app) => app.waitForText('Count 0', { timeout: 150_000 });

  before(async () => (metro = await startMetro()));
  after(() => metro.stop());
  afterEach(() => lab.stop());

  it('has a shell that parses quotes and returns exit codes', async () => {
    await start();
    assert.deepEqual(await adb('shell', `echo 'a  &' "$((1 + 1))"; echo é >&2; exit 3`), {
      stdout: 'a  & 2\n',
      stderr: 'é\n',
      code: 3,
    });
    assert.equal((await adb('shell', 'node')).code, 127);
    assert.equal(await shell('pm list packages com.sh | grep shop'), `package:${ID}\n`);
    assert.match(
      await shell(`cmd package query-activities --components -c android.intent.category.LAUNCHER ${ID}`),
      /\ncom.shop\/.MainActivity\n$/,
    );
    assert.equal(
      (await adb('shell', 'run-as com.release ls')).stderr,
      'run-as: package not debuggable: com.release\n',
    );
    assert.equal((await adb('shell', 'run-as com.none ls')).stderr, 'run-as: unknown package: com.none\n');
    assert.match((await adb('shell', 'am start -n com.none/.Main')).stderr, /^Error type 3/);
  });

  it('installs, pushes and pulls', async () => {
    await start();
    const [apk, copy] = ['new.apk', 'copy.apk'].map((name) => join(lab.env.HOME, name));
    writeBinary(apk, { id: 'com.new' });
    assert.match((await adb('install', '-r', '-g', '-t', apk)).stdout, /Success/);
    assert.equal(await shell('pm path com.new'), 'package:/data/app/com.new/base.apk\n');
    await adb('push', apk, '/data/local/tmp/new.apk');
    assert.equal(await shell('pm install /data/local/tmp/new.apk'), 'Success\n');
    await adb('pull', '/data/local/tmp/new.apk', copy);
    assert.deepEqual(readFileSync(copy), readFileSync(apk));
    writeFileSync(apk, 'not an app');
    assert.match((await adb('install', apk)).stderr, /Failure \[INSTALL_PARSE_FAILED_NOT_APK/);
  });

  it('runs an app from a reversed port, takes input, shows it and logs its crash', async () => {
    const app = await start();
    await launch();
    await booted(app);
    assert.equal(
      (await adb('reverse', '--list')).stdout.trim(),
      `host-1 tcp:${metro.port} tcp:${metro.port}`,
    );
    await shell('input tap 100 260');
    await app.waitForText('Count 1');
    await app.tap('name');
    await shell("input text 'a%sb'");
    await app.waitForText('A B');
    await shell('input swipe 500 2000 500 1000 100');
    await until(
      'the list to scroll',
      async () => (await app.screen()).views.find(({ testID }) => testID === 'list').offset.y > 300,
    );
    await shell('cmd uimode night yes');
    await app.waitForText('Scheme dark');

    const capture = async (...args) =>
      (await lab.adb(['exec-out', 'screencap', ...args], { encoding: 'buffer' })).stdout;
    const offset = (260 * 1080 + 100) * 4;
    assert.equal(PNG.sync.read(await capture('-p')).data.readUInt32BE(offset), 0xff0000ff);
    assert.equal((await capture()).readUInt32BE(16 + offset), 0xff0000ff);

    const pid = Number(await shell(`pidof ${ID}`));
    assert.match(await shell(`logcat -d --pid=${pid}`), /I ReactNativeJS: Running "App"/);
    await assert.rejects(app.evaluate("ReactNative.NativeModules.PhoneFaults.crash('Boom')"), /not running/);
    assert.equal((await adb('shell', `pidof ${ID}`)).code, 1);
    assert.match(
      await shell('logcat -b crash -d'),
      new RegExp(`FATAL EXCEPTION.*\n.*Process: ${ID}, PID: ${pid}\n.*Boom`),
    );
  });

  it('never lets an app reach the default port of a real Metro', async () => {
    const app = await start();
    await adb('reverse', 'tcp:8081', 'tcp:8081');
    await shell(`am start -n ${ID}/.MainActivity`);
    await app.waitForText('Unable to load script');
    assert.ok(lab.device.refused.includes('localhost:8081'));
  });

  it('loses its reversed ports when unplugged, and keeps its app', async () => {
    const app = await start();
    await launch();
    await booted(app);
    await lab.device.unplug();
    assert.match((await adb('shell', 'true')).stderr, /not found/);
    await until('the server to lose its sockets', () => metro.sockets.clients.size === 0);
    await lab.device.plugIn();
    assert.deepEqual(lab.device.reverses, []);
    assert.equal(Number(await shell(`pidof ${ID}`)), app.pid);
  });

  it('waits for the local network permission on Android 17', async () => {
    const app = await start({ info: { sdk: 37 }, app: { reactNative: '0.89.1' } });
    await launch();
    assert.equal(lab.device.prompting, app);
    await shell(`am force-stop ${ID}; pm grant ${ID} android.permission.ACCESS_LOCAL_NETWORK`);
    await launch();
    await until('the bundle to load', () => app.loads.length === 1, { timeout: 150_000 });
  });

  it('sleeps, locks and wakes', async () => {
    await start();
    lab.device.sleep({ locked: true });
    assert.match(await shell('dumpsys power'), /mWakefulness=Asleep/);
    assert.match(
      await shell('input keyevent KEYCODE_WAKEUP; dumpsys power; dumpsys window'),
      /Awake.*mDreamingLockscreen=true/s,
    );
    assert.match(await shell('wm dismiss-keyguard; dumpsys window'), /mDreamingLockscreen=false/);
  });

  it('lists unauthorized and offline devices, and none that it was not given', async () => {
    lab = await startAndroid({ devices: [{ state: 'unauthorized' }, { state: 'offline' }] });
    const listed = (await lab.adb(['devices'])).stdout.trim().split('\n').slice(1);
    assert.deepEqual(listed.sort(), lab.devices.map(({ serial, state }) => `${serial}\t${state}`).sort());
    assert.match((await adb('shell', 'true')).stderr, /unauthorized/);
    await lab.device.authorize();
    assert.equal(await shell('echo in'), 'in\n');
  });

  it('boots an emulator, whose app reaches the host as 10.0.2.2', async () => {
    const app = await start({ avd: 'Pixel_7', running: false, app: { defaultPort: metro.port } });
    const path = join(lab.env.ANDROID_HOME, 'emulator/emulator');
    assert.equal(String(await spawn(path, ['-list-avds']).stdout.toArray()), 'Pixel_7\n');
    const exited = once(spawn(path, ['@Pixel_7', '-no-audio'], { stdio: 'ignore' }), 'exit');
    await until(
      'the emulator to boot',
      async () => lab.device.serial && (await shell('getprop sys.boot_completed')) === '1\n',
    );
    assert.match(lab.device.serial, /^emulator-\d+$/);
    assert.equal((await adb('emu', 'avd', 'name')).stdout, 'Pixel_7\r\nOK\r\n');
    await shell(`am start -n ${ID}/.MainActivity`);
    await booted(app);
    assert.equal(new URL(app.loads[0]).hostname, '10.0.2.2');
    await adb('emu', 'kill');
    assert.deepEqual(await exited, [0, null]);
  });

  it('leaves no process and no file behind', async () => {
    const app = await start();
    await shell(`am start -n ${ID}/.MainActivity`);
    const pids = [app.pid, lab.adbPid];
    await lab.stop();
    for (const pid of pids) assert.throws(() => process.kill(pid, 0), { code: 'ESRCH' });
    assert.equal(existsSync(lab.env.ANDROID_HOME), false);
  });
});
