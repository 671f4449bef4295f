import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { startIos, until, writeBinary } from '../index.js';
import { startMetro } from './metro.js';

const ID = 'com.shop';

describe('the scripted xcrun', function () {
  this.timeout(180_000);
  let metro, lab;
  const simctl = (...args) => lab.xcrun(['simctl', ...args]);
  const booted = (app) => app.waitForText('Count 0', { timeout: 150_000 });
  const start = async (device) =>
    (lab = await startIos({ devices: [{ apps: [{ id: ID, reactNative: metro.reactNative }], ...device }] }))
      .device;

  before(async () => (metro = await startMetro()));
  after(() => metro.stop());
  afterEach(() => lab.stop());

  it('boots a simulator and installs on it, with the exit codes of simctl', async () => {
    const { udid } = await start({ running: false, apps: [] });
    const { devices } = JSON.parse((await simctl('list', 'devices', '--json')).stdout);
    assert.equal(devices['com.apple.CoreSimulator.SimRuntime.iOS-26-2'][0].state, 'Shutdown');
    assert.equal((await simctl('bootstatus', udid, '-b')).code, 0);
    assert.match((await simctl('boot', udid)).stderr, /current state: Booted/);
    assert.equal((await simctl('launch', udid, ID)).code, 4);
    writeBinary(join(lab.env.HOME, 'My Shop.app'), { id: ID });
    await simctl('install', udid, join(lab.env.HOME, 'My Shop.app'));
    assert.match((await simctl('get_app_container', udid, ID)).stdout, /\.app\n$/);
    assert.equal((await simctl('terminate', udid, ID)).code, 3);
  });

  it('launches an app at a location, pictures it and reports its crash', async () => {
    const device = await start();
    const app = device.app();
    const { stdout } = await simctl(
      'launch',
      '--terminate-running-process',
      device.udid,
      ID,
      '-RCT_jsLocation',
      `127.0.0.1:${metro.port}`,
    );
    const { pid } = app;
    assert.equal(stdout, `${ID}: ${pid}\n`);
    await booted(app);
    assert.match(
      (await simctl('spawn', device.udid, 'launchctl', 'list')).stdout,
      new RegExp(`${pid}\t0\tUIKitApplication:${ID}`),
    );
    await simctl('ui', device.udid, 'appearance', 'dark');
    await app.waitForText('Scheme dark');

    const file = join(lab.env.HOME, 'screen.png');
    await simctl('io', device.udid, 'screenshot', '--type=png', '--mask=ignored', file);
    assert.equal(PNG.sync.read(readFileSync(file)).data.readUInt32BE((300 * 1179 + 100) * 4), 0xff0000ff);

    await app.crash({ kind: 'signal' });
    const folder = join(lab.env.HOME, 'Library/Logs/DiagnosticReports');
    const name = await until('a crash report', () => existsSync(folder) && readdirSync(folder)[0]);
    const [metadata, ...report] = readFileSync(join(folder, name), 'utf8').split('\n');
    assert.equal(JSON.parse(metadata).bug_type, '309');
    assert.equal(JSON.parse(report.join('\n')).pid, pid);
  });

  it('launches on an iPhone, whose arguments need a `--`', async () => {
    const device = await start({ physical: true });
    const file = join(lab.env.HOME, 'result.json');
    const launch = [
      'devicectl',
      'device',
      'process',
      'launch',
      '--json-output',
      file,
      '--device',
      device.udid,
      ID,
    ];
    const location = ['-RCT_jsLocation', `192.0.2.1:${metro.port}`];
    assert.equal((await lab.xcrun([...launch, ...location])).code, 64);
    await lab.xcrun([...launch, '--', ...location]);
    await booted(device.app());
    const { processIdentifier } = JSON.parse(readFileSync(file)).result.process;
    await lab.xcrun([
      'devicectl',
      'device',
      'process',
      'terminate',
      '--device',
      device.udid,
      '--pid',
      String(processIdentifier),
    ]);
    assert.equal(device.app().pid, undefined);
  });
});
