import assert from 'node:assert/strict';
import { once } from 'node:events';
import http from 'node:http';
import { PNG } from 'pngjs';
import { startApp, until } from '../index.js';
import { startMetro } from './metro.js';

describe('what the stand-in app is strict about', function () {
  this.timeout(180_000);
  let metro, app;
  const start = async (options) => {
    app = startApp({ url: metro.url, reactNative: metro.reactNative, ...options });
    await app.waitForText('Count 0', { timeout: 150_000 });
  };
  const stackOf = async (source) =>
    (await app.evaluate(`${source}\n//# sourceURL=http://host/a.js?b`)).split('\n    ');

  before(async () => (metro = await startMetro()));
  after(() => metro.stop());
  afterEach(() => app.stop());

  it('has the globals of Hermes, and none of Node or the DOM', async () => {
    await start();
    const absent = [
      'document',
      'Buffer',
      'process.nextTick',
      'WebAssembly',
      'Symbol.dispose',
      'Array.fromAsync',
      'Error.stackTraceLimit',
    ];
    assert.deepEqual(
      await app.evaluate(`[${absent.map((name) => `typeof ${name}`)}]`),
      absent.map(() => 'undefined'),
    );
    assert.equal(
      await app.evaluate("'globalEvalWithSourceUrl' in globalThis"),
      Number(metro.reactNative.split('.')[1]) >= 89,
    );
    assert.equal(
      await app.evaluate("(function () { var local = 1; return eval('typeof local'); })()"),
      'undefined',
    );
    assert.equal(
      await app.evaluate('String(function named(done) { done(); })'),
      'function named(a0) { [bytecode] }',
    );
    assert.deepEqual(await app.evaluate('Object.keys(new Promise(() => {}))'), ['_x', '_y', '_z', '_A']);
    assert.equal(await app.evaluate("ReactNative.TurboModuleRegistry.get('Camera')"), null);
    await assert.rejects(
      app.evaluate("ReactNative.requireNativeComponent('RCTView')"),
      /two views with the same name/,
    );
  });

  it('prints stacks as Hermes does', async () => {
    await start();
    assert.deepEqual(await stackOf("'é'; [0].map(() => new Error('x').stack)[0]"), [
      'Error: x',
      'at anonymous (http://host/a.js?b:1:30)',
      'at map (native)',
      'at global (http://host/a.js?b:1:14)',
    ]);
    const deep = await stackOf(
      'Error.stackTraceLimit = 1; function down(n) { return n ? down(n - 1) : new Error().stack; } down(149)',
    );
    assert.deepEqual([deep.length, deep[51]], [102, '... skipping 51 frames']);
    const afterAwait = await stackOf(
      'async function inner() { await 0; return new Error().stack; } (async function outer() { return await inner(); })()',
    );
    assert.match(afterAwait.join(), /^Error,at inner \([^)]*\)$/);
  });

  it('sends errors in timers and microtasks to ErrorUtils, and rejections to the tracker', async () => {
    await start();
    const seen = await app.evaluate(`new Promise((resolve) => {
      const seen = [];
      ErrorUtils.setGlobalHandler((error, isFatal) => seen.push([error.message, isFatal]));
      HermesInternal.enablePromiseRejectionTracker({
        allRejections: true,
        onUnhandled: (id, error) => seen.push(error.message) === 4 && resolve(seen),
      });
      Promise.reject(new Error('slow'));
      (async () => { throw new TypeError('quick'); })();
      setTimeout(() => { throw new Error('timer'); });
      queueMicrotask(() => { throw new Error('microtask'); });
    })`);
    assert.deepEqual(seen, [['microtask', true], ['timer', true], 'quick', 'slow']);
  });

  it('has a binding that rejects assignment and must stay in its global', async () => {
    await start();
    await assert.rejects(app.evaluate('nativeFabricUIManager.registerEventHandler = null'), /Cannot assign/);
    assert.equal(
      await app.evaluate("Object.defineProperty(nativeFabricUIManager, 'measure', { value: 7 }).measure"),
      7,
    );
    const wrap =
      'globalThis.nativeFabricUIManager = Object.create(nativeFabricUIManager); refs.row.isConnected';
    await assert.rejects(app.evaluate(wrap), /not running/);
  });

  it('finds nodes in the shadow tree, which is ahead of the screen', async () => {
    await start({ mountDelay: 400 });
    const hit = `new Promise((resolve) => nativeFabricUIManager.findNodeAtPoint(refs.row.__internalInstanceHandle.stateNode.node,
      10, 90, (fiber) => resolve(fiber.stateNode.canonical.currentProps.testID)))`;
    assert.equal(await app.evaluate(hit), 'count');
    await app.tap('count');
    await until('the commit', () => app.evaluate("refs.row.parentElement.textContent.includes('Count 1')"));
    assert.ok((await app.screen()).text.includes('Count 0'));
    await app.waitForText('Count 1');
  });

  it('keeps its native side alive while JavaScript spins, and cannot reload then', async () => {
    await start();
    const heard = [];
    metro.sockets.on('connection', (client) =>
      client.on('message', (data) => heard.push([String(data), client])),
    );
    await app.evaluate(`const socket = new WebSocket('ws://localhost:${metro.port}/spin');
      socket.onopen = () => { socket.send('last words'); for (;;); }`);
    const [, socket] = await until('the last message', () => heard.find(([text]) => text === 'last words'));
    app.reload();
    socket.ping();
    await once(socket, 'pong', { signal: AbortSignal.timeout(15_000) });
    assert.ok((await app.screen()).text.includes('Count 0'));
    assert.equal(app.loads.length, 1);
  });

  it('opens LogBox for a fatal error', async () => {
    await start();
    await app.evaluate("void setTimeout(() => { throw new Error('Out of cheese'); })");
    assert.ok((await app.waitForText('Dismiss')).text.includes('Out of cheese'));
  });

  it('stays behind a splash screen until that is hidden, and below a status bar without edge-to-edge', async () => {
    await start({ libraries: ['bootsplash'], display: { edgeToEdge: false } });
    const picture = async () => PNG.sync.read(await app.device.capture()).data;
    const colorAt = (data, y) => data.readUInt32BE((y * 1080 + 10) * 4);
    const top = (24 + 80) * 2.625;
    assert.notEqual(colorAt(await picture(), top), 0xff0000ff);
    await app.evaluate('ReactNative.NativeModules.RNBootSplash.hide()');
    const data = await picture();
    assert.deepEqual([colorAt(data, top - 1), colorAt(data, top)], [0xffffffff, 0xff0000ff]);
  });

  describe('with a server whose bundle is broken', () => {
    let server, answer;
    const startOn = (platform, given) => {
      answer = given;
      app = startApp({ platform, url: `http://localhost:${server.address().port}/index.bundle` });
    };
    before(async () => {
      server = http.createServer((request, response) =>
        response.writeHead(answer.status, { 'content-type': answer.type }).end(answer.body),
      );
      await once(server.listen(0, '127.0.0.1'), 'listening');
    });
    after(() => server.close());

    it('shows the message of a failed build', async () => {
      startOn('android', {
        status: 500,
        type: 'application/json',
        body: '{ "message": "Unexpected token" }',
      });
      assert.equal((await app.waitForText('Unexpected')).overlays.redBox, 'Unexpected token');
    });

    it('refuses another content type on iOS', async () => {
      startOn('ios', { status: 200, type: 'text/plain', body: '' });
      assert.match((await app.waitForText('MIME')).overlays.redBox, /but got 'text\/plain'/);
    });

    it('shows an error thrown as the bundle loads', async () => {
      startOn('android', { status: 200, type: 'text/plain', body: "throw new Error('Early')" });
      assert.equal((await app.waitForText('Early')).overlays.redBox, '[runtime not ready]: Error: Early');
    });
  });
});
