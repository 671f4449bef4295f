// Through the project's real inspector proxy, with the stand-in phone as its device.
import assert from 'node:assert/strict';
import { InspectorProxy } from '../../extension/engine/debug/inspectorProxy.ts';
import { startAndroid } from '../phone/index.js';
import { useEngine } from '../support/engine.js';
import { Folder, useProject } from '../support/project.js';
import { until } from '../support/wait.js';
import { FILES, debug, debuggingCases } from './cases.js';
import { Client } from './client.js';

describe('debugging on stand-in Android', () => {
  const config = JSON.stringify({ targets: { droid: { platform: 'android', appId: 'com.shop' } } });
  const project = useProject({ ...FILES, 'insitu.config.json': config }, { at: 'apps/mobile' });
  const ownEnv = process.env;
  const inspectNoApp = (root) => new InspectorProxy().inspect(root, new AbortController().signal, () => {});
  let lab, refusal;
  before(async () => {
    // It waits out its deadline while the other cases run.
    refusal = inspectNoApp(project.root).catch((error) => error);
    lab = await startAndroid({ devices: [{ apps: [{ id: 'com.shop' }] }] });
    process.env = lab.env;
  });
  const engine = useEngine(project);
  after(async () => {
    process.env = ownEnv;
    await lab.stop();
  });

  debuggingCases(project, engine);

  it("says why when the app's inspector never connects", async () => {
    const { message, fix } = (await refusal).problem;
    assert.equal(message, "The app's inspector has not connected to Insitu.");
    assert.match(fix, /debug build that runs on Hermes/);
  });

  it('says why when the project has no inspector proxy', async () => {
    const bare = new Folder({ 'node_modules/react-native/package.json': '{ "version": "0.89.1" }' });
    await assert
      .rejects(inspectNoApp(bare.root), /needs @react-native\/dev-middleware/)
      .finally(() => bare.remove());
  });

  it('passes on what Hermes refuses', async () => {
    const { client, ended } = await debug(engine, ['halt.insitu.js']);
    await client.nextStop();
    const refuses = (method, params, why) => assert.rejects(client.cdp.send(method, params), why);
    await refuses('Debugger.setBreakpointByUrl', { urlRegex: 'halt', lineNumber: 1 }, /regex unsupported/);
    await refuses('Debugger.getPossibleBreakpoints', {}, /Unsupported method/);
    await refuses('Runtime.evaluate', { expression: '1', contextId: 99 }, /Unknown execution context/);
    await client.resume();
    assert.equal((await ended).status, 'passed');
  });

  it('waits for an app that is reloaded before the debugger attaches', async () => {
    const wanted = Promise.withResolvers();
    const onEvent = ({ type, url }) => type === 'debugger-wanted' && wanted.resolve(url);
    const ended = engine.run(['halt.insitu.js'], { debug: true, onEvent });
    const url = await wanted.promise;
    const app = lab.device.app('com.shop');
    const loads = app.loads.length;
    app.reload();
    await until(
      () => app.loads.length > loads,
      () => 'the reload',
    );
    const client = await Client.attach(url);
    assert.equal(await client.nextStop(), 'halt.insitu.js:2');
    await client.resume();
    assert.deepEqual((await ended).outcomes, ['halts: passed']);
  });

  it('fails the test of an app that dies in a pause, and debugs the next file', async () => {
    const { client, ended } = await debug(engine, ['halt.insitu.js', 'never.insitu.js']);
    await client.nextStop();
    await lab.device.app('com.shop').kill();
    assert.equal(await client.nextStop(), 'never.insitu.js:1');
    await client.resume();
    assert.deepEqual(
      (await ended).failures.map(({ kind }) => kind),
      ['crash', 'timeout'],
    );
  });
});
