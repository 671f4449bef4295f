// The JavaScript thread. It is a worker, so that an app can block it while the native side lives on.
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { parentPort } from 'node:worker_threads';
import { openChannel } from '../common/channel.js';
import { Host } from './host.js';
import { colorSchemeOf, dimensionsOf } from './modules/device.js';

let host;

// AppRegistryBinding.cpp reads the global each time, and calls it with no `this`.
function startSurface(rootTag, name) {
  const { engine } = host;
  host.uiManager.startSurface(rootTag);
  const registry = engine.global.RN$AppRegistry;
  if (!registry) throw new Error('AppRegistryBinding::startSurface failed. Global was not installed.');
  const { runApplication } = registry;
  runApplication(name, engine.toApp({ rootTag, initialProps: {}, fabric: true }), 1);
}

function changeDisplay(display) {
  const before = { dimensions: dimensionsOf(host), colorScheme: colorSchemeOf(host) };
  host.display = display;
  if (colorSchemeOf(host) !== before.colorScheme)
    host.emit('appearanceChanged', { colorScheme: colorSchemeOf(host) });
  if (isDeepStrictEqual(dimensionsOf(host), before.dimensions)) return;
  host.emit('didUpdateDimensions', dimensionsOf(host));
  for (const tree of host.uiManager.trees.values()) tree.refresh();
}

const ui = openChannel(parentPort, {
  async create(options) {
    host = new Host(ui, options);
    for (const name of options.app.libraries) {
      const library = await import(isAbsolute(name) ? pathToFileURL(name) : `../libraries/${name}.js`);
      host.install(library.default(host));
    }
  },
  load: (source) =>
    host.loop.run(() => {
      host.engine.evaluate(source, host.scriptUrl);
      host.errors.bundleLoaded();
    }),
  startSurface: (rootTag, name) => host.loop.run(() => startSurface(rootTag, name)),
  stopSurface: (rootTag) =>
    host.loop.run(() => {
      host.engine.global.RN$stopSurface?.(rootTag);
      host.uiManager.trees.delete(rootTag);
    }),
  callModule: (...call) => host.callModule(...call),
  emit: (...event) => host.emit(...event),
  dispatchEvent: (...event) => host.dispatchEvent(...event),
  updateState: (tag, state) => host.loop.run(() => host.uiManager.updateState(tag, state)),
  changeDisplay: (display) => host.loop.run(() => changeDisplay(display)),
  changeAppState(appState) {
    host.appState = appState;
    host.emit('appStateDidChange', { app_state: appState });
  },
  evaluate: (source) =>
    new Promise((resolve, reject) => {
      const fail = (error) => reject(new Error(String(error?.stack ?? error)));
      host.loop.run(() => {
        try {
          Promise.resolve(host.engine.evaluate(source, 'phone-evaluate'))
            .then((value) => resolve(JSON.stringify(value)))
            .catch(fail);
        } catch (error) {
          fail(error);
        }
      });
    }),
  destroy: () => process.exit(),
});
