import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { describeProblem } from '../../extension/common/errors.ts';
import { validateConfig } from '../../extension/engine/config/schema.ts';
import { ENTRANCE, Gate, tokenCookie } from '../../extension/engine/session/gate.ts';
import { WebDriverDevice } from '../../extension/engine/targets/webdriver/device.ts';
import { Route } from '../../extension/engine/targets/webdriver/route.ts';
import { useProject } from '../support/project.js';

const WEBDRIVER = { url: 'http://127.0.0.1:4444', capabilities: {} };

describe('a target with `webdriver`', () => {
  it('refuses keys that make no sense, and never repeats a key to the server', () => {
    const cases = [
      [{ platform: 'web', publicUrl: 'http://10.0.0.1' }, /`publicUrl` without `webdriver`/],
      [{ platform: 'web', webdriver: WEBDRIVER, publicUrl: 'http://0.0.0.0' }, /publicUrl.*cannot be/],
      [{ platform: 'web', webdriver: WEBDRIVER, publicUrl: 'http://a.example/b' }, /no path/],
      [
        { platform: 'web', webdriver: WEBDRIVER, publicUrl: 'https://a.example', devices: 2 },
        /a port of its own/,
      ],
      [{ platform: 'ios', webdriver: WEBDRIVER, publicUrl: 'https://a.example' }, /plain http/],
      [{ platform: 'android', webdriver: WEBDRIVER, avd: 'Pixel' }, /both `webdriver` and `avd`/],
      [
        { platform: 'web', webdriver: { ...WEBDRIVER, url: 'me:secret@grid.example' } },
        /cannot be "…@grid\.example"/,
      ],
    ];
    for (const [target, pattern] of cases) {
      assert.throws(
        () => validateConfig({ targets: { target } }, 'config'),
        ({ problem }) => pattern.test(describeProblem(problem)),
        String(pattern),
      );
    }
  });

  it('listens on loopback, unless `publicUrl` is an address of this computer', async () => {
    const route = async (publicUrl, place) => {
      const each = new Route(publicUrl, place);
      const network = await each.network();
      return [network.address, network.port, each.originFor(5000).origin];
    };
    assert.deepEqual(await route(undefined, 1), ['127.0.0.1', undefined, 'http://127.0.0.1:5000']);
    assert.deepEqual(await route('http://127.0.0.2:80', 1), ['127.0.0.2', 81, 'http://127.0.0.2:81']);
    assert.deepEqual(await route('http://203.0.113.9:9000', 0), [
      '127.0.0.1',
      9000,
      'http://203.0.113.9:9000',
    ]);
    assert.deepEqual(await route('https://a.example', 0), ['127.0.0.1', 8147, 'https://a.example']);
  });

  it('lets in a browser by its token, and an app by being the first after each launch', () => {
    const ask = (gate, { url = '/', from = '10.0.0.5', ...headers }) =>
      gate.refusalOf({ url, headers: { host: 'us.example:9', ...headers }, socket: { remoteAddress: from } });
    const network = { address: '127.0.0.1', publicName: 'us.example' };
    const browsers = new Gate({ ...network, token: 'abc' }, assert.fail);
    const cookie = `other=1; ${tokenCookie('abc').split(';')[0]}`;
    browsers.expectApp();
    assert.equal(ask(browsers, {}), 'Unknown browser.');
    assert.equal(ask(browsers, { url: `${ENTRANCE}abd` }), 'Unknown browser.');
    assert.equal(ask(browsers, { url: `${ENTRANCE}abc` }), undefined);
    assert.equal(ask(browsers, { cookie }), undefined);
    assert.equal(ask(browsers, { cookie, origin: 'http://us.example:10' }), 'Foreign Origin.');
    assert.equal(ask(browsers, { cookie, host: 'other.example' }), 'Unknown Host.');

    const apps = new Gate({ ...network, isRoaming: true }, () => {});
    apps.expectApp();
    assert.deepEqual([ask(apps, {}), ask(apps, { from: '10.0.0.6' })], [undefined, 'Unknown device.']);
    apps.expectApp();
    assert.deepEqual([ask(apps, { from: '10.0.0.6' }), ask(apps, {})], [undefined, 'Unknown device.']);
  });
});

// This shows only that we send what Appium's docs describe.
describe("a scripted server in Appium's place", () => {
  const PREFERENCES = '<map>\n    <int name="count" value="3" />\n</map>\n';
  const project = useProject();
  const context = {
    signal: new AbortController().signal,
    progress() {},
    notice() {},
    port: 5000,
    options: {},
  };
  let requests, file, live, started, isQueueing, refusals;

  const server = createServer(async (request, response) => {
    const body = request.method === 'POST' ? await json(request) : {};
    const answer = (value, status = 200) => response.writeHead(status).end(JSON.stringify({ value }));
    if (request.url === '/session') {
      requests.push(['new', body.capabilities.alwaysMatch, request.headers.authorization]);
      if (refusals-- > 0) answer({ error: 'session not created', message: 'The node is down' }, 500);
      else if (!isQueueing)
        answer({ sessionId: (live = String((started += 1))), capabilities: { deviceName: 'Phone' } });
    } else if (request.url.split('/')[2] !== live)
      answer({ error: 'invalid session id', message: 'It is gone' }, 404);
    else if (request.method === 'DELETE') answer((live = null));
    else if (body.script === 'mobile: pullFile') answer(btoa(file));
    else {
      if (body.script === 'mobile: pushFile') file = atob(body.args[0].payload);
      else if (body.script) requests.push([body.script, ...body.args]);
      answer(null);
    }
  });
  before(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  after(() => server.close().closeAllConnections());
  beforeEach(() => ([requests, file, started, isQueueing, refusals] = [[], PREFERENCES, 0, false, 0]));

  const open = (platform, keys) => {
    const webdriver = {
      url: `http://me:key@127.0.0.1:${server.address().port}`,
      capabilities: { 'appium:app': 'x' },
      ...keys,
    };
    const target = { platform, appId: 'com.shop', webdriver, publicUrl: 'http://203.0.113.9' };
    return new WebDriverDevice({ root: project.root, target, server: webdriver, place: 0 });
  };

  it('points an Android app at us, and puts its preferences back', async () => {
    const device = open('android');
    await device.prepare(context);
    await device.launch(context);
    assert.match(file, /value="3".*<string name="debug_http_host">203\.0\.113\.9:5000</s);
    assert.deepEqual(requests, [
      [
        'new',
        {
          platformName: 'Android',
          'appium:automationName': 'UiAutomator2',
          'appium:autoLaunch': false,
          'appium:app': 'x',
        },
        `Basic ${btoa('me:key')}`,
      ],
      ['mobile: terminateApp', { appId: 'com.shop', timeout: 10_000 }],
      ['mobile: activateApp', { appId: 'com.shop' }],
    ]);
    assert.match(device.description, /^Phone on 127\.0\.0\.1:\d+$/);
    await device.dispose();
    assert.deepEqual([file, live], [PREFERENCES, null]);
  });

  it('launches an iOS app in the same session, and asks until it has another once that has died', async () => {
    const device = open('ios');
    const crashes = [];
    const launch = () => device.launch({ ...context, onCrash: (reason) => crashes.push(reason) });
    await device.prepare(context);
    await launch();
    await launch();
    assert.deepEqual(requests.at(-1), [
      'mobile: launchApp',
      { bundleId: 'com.shop', arguments: ['-RCT_jsLocation', '203.0.113.9:5000'] },
    ]);
    assert.equal(started, 1);
    live = null;
    await assert.rejects(device.controls.capture(), /session was lost/);
    assert.deepEqual(crashes, ['The WebDriver session was lost: It is gone.']);
    refusals = 1;
    await launch();
    assert.equal(started, 2);
    await device.dispose();
  });

  it('gives up on a queue that does not move, and does not join it twice', async () => {
    isQueueing = true;
    const device = open('ios', { timeout: 1_000 });
    for (let tries = 0; tries < 2; tries += 1)
      await assert.rejects(device.prepare(context), /gave no session within 1 s/);
    assert.equal(requests.length, 1);
  });
});
