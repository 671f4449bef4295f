import assert from 'node:assert/strict';
import { startApp, until } from '../index.js';
import { startMetro } from './metro.js';

describe('the stand-in app', function () {
  this.timeout(180_000);
  let metro;
  before(async () => (metro = await startMetro()));
  after(() => metro.stop());

  for (const platform of ['android', 'ios']) {
    describe(`on ${platform}`, () => {
      let app;
      const view = async (testID) => (await app.screen()).views.find((it) => it.testID === testID);
      const start = async (options) => {
        app = startApp({ platform, url: metro.url, reactNative: metro.reactNative, ...options });
        await app.waitForText('Count 0', { timeout: 150_000 });
      };
      afterEach(() => app.stop());

      it('boots without a warning, lays out with Yoga and takes a tap', async () => {
        await start({ display: { width: 1200, density: 3 } });
        await app.waitForText('Width 48');
        const { y, width, height } = await app.evaluate(
          '(({ y, width, height }) => ({ y, width, height }))(refs.count.getBoundingClientRect())',
        );
        assert.deepEqual([y, width.toFixed(2), height], [80, '117.33', 48]);
        assert.equal(await app.evaluate('refs.row.children.length'), 3);
        await app.tap('count');
        await app.waitForText('Count 1');
        assert.deepEqual(
          app.logs.filter(({ level }) => level === 'warn' || level === 'error'),
          [],
        );
      });

      it('has a modal, a switch, a list and native animations', async () => {
        await start();
        await app.tap('open');
        await app.tap('close');
        await until('the modal to close', async () => !(await view('close')));
        await app.tap('switch');
        await app.waitForText('Switch on');
        await app.tap('slide');
        await app.waitForText('Slid');
        assert.equal((await view('slider')).rect.x, 100);
        const scrollTop = 'refs.list.getNativeScrollRef().scrollTop';
        assert.equal(
          await app.evaluate(`refs.list.scrollToOffset({ offset: 4800, animated: false }), ${scrollTop}`),
          0,
        );
        await app.waitForText('Row 101');
        assert.equal(await app.evaluate(scrollTop), 4800);
      });

      it('applies its own rule to the event count of a text command', async () => {
        await start();
        const setText = (count, text) =>
          app.evaluate(
            `nativeFabricUIManager.dispatchCommand(refs.name.__internalInstanceHandle.stateNode.node, 'setTextAndSelection', [${count}, '${text}', 0, 0])`,
          );
        await setText(0, 'equal');
        await app.waitForText('equal');
        await setText(1, 'ahead');
        await app.tap('count');
        await app.waitForText('Count 1');
        assert.equal((await view('name')).text, platform === 'ios' ? 'equal' : 'ahead');
      });

      it('reaches its dev server and nothing else', async () => {
        await start();
        const echo = `${metro.url}/echo`;
        assert.equal(
          await app.evaluate(
            `fetch('${echo}', { method: 'POST', body: 'é' }).then((response) => response.text())`,
          ),
          'é',
        );
        const roundTrip = `new Promise((resolve) => {
          const socket = new WebSocket('${echo.replace('http', 'ws')}');
          socket.onopen = () => socket.send('hello');
          socket.onmessage = (event) => resolve(event.data);
        })`;
        assert.equal(await app.evaluate(roundTrip), 'hello');
        assert.equal(metro.requests.findLast(({ url }) => url === '/echo').headers.origin, metro.url);
        await assert.rejects(app.evaluate("fetch('http://localhost:8081/status')"), /Network request failed/);
        assert.ok(app.device.refused.includes('localhost:8081'));
      });

      it('reloads in the same process when its server says so', async () => {
        await start();
        await app.tap('count');
        await app.waitForText('Count 1');
        metro.reloadApps();
        await app.waitForText('Count 0');
        assert.deepEqual([app.launchCount, app.loads.length], [1, 2]);
      });

      it('follows a link to a manifest, as an Expo dev client and as Expo Go', async () => {
        const url = `exp+shop://expo-development-client/?url=${encodeURIComponent(metro.url)}`;
        await start({ expo: 'dev-client', component: 'App', url });
        assert.equal(
          await app.evaluate('JSON.parse(ReactNative.NativeModules.EXDevLauncher.manifestString).id'),
          'fixture',
        );
        await app.stop();
        await start({ expo: 'go', component: 'App', url: metro.url.replace('http', 'exp') });
        assert.equal(await app.evaluate('expo.modules.ExponentConstants.appOwnership'), 'expo');
      });
    });
  }
});
