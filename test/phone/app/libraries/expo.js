import { noOps } from '../js/modules/stubs.js';
import { windowOf } from '../common/display.js';
import { addExpoModule } from './expo/core.js';
import { fetchModule } from './expo/fetch.js';

/** The native modules that `expo` and `expo-router` depend on. */
export default (host) => {
  const { app, manifest, settle } = host;
  const isExpoGo = app.expo === 'go';
  const embeddedConfig = { name: 'app', slug: 'app', scheme: app.schemes[0] ?? 'app', ...app.expoConfig };
  const fonts = [];
  const modules = {
    ExponentConstants: {
      manifest: JSON.stringify(isExpoGo ? manifest : embeddedConfig),
      appOwnership: isExpoGo ? 'expo' : null,
      executionEnvironment: isExpoGo ? 'storeClient' : 'bare',
      experienceUrl: host.initialUrl,
      linkingUri: isExpoGo ? host.initialUrl : undefined,
      statusBarHeight: windowOf(host.display).bars.top,
      deviceName: host.device.model,
      debugMode: true,
      systemFonts: [],
      platform: { [host.platform]: {} },
    },
    ExpoAsset: { downloadAsync: (url) => settle(url) },
    ExpoFetchModule: fetchModule(host),
    ExpoFontLoader: { getLoadedFonts: () => fonts, loadAsync: (name) => settle(void fonts.push(name)) },
    ExpoGlassEffect: { isLiquidGlassAvailable: false, isGlassEffectAPIAvailable: false },
    ExpoKeepAwake: {
      activate: () => settle(true),
      deactivate: () => settle(true),
      isAvailableAsync: () => settle(true),
    },
    ExpoLinking: { getLinkingURL: () => host.initialUrl ?? null, ...noOps('clearInitialURL') },
    ExpoRouter: { Material3Color: () => null, Material3DynamicColor: () => null },
    ExpoDomWebViewModule: {},
    ...(isExpoGo && { ExpoGo: { expoVersion: '59.0.0', projectConfig: manifest?.extra.expoGo } }),
  };
  for (const [name, members] of Object.entries(modules)) addExpoModule(host, name, members);

  const manifestString = manifest ? JSON.stringify(manifest) : null;
  const launcher = { manifestString, getConstants: () => ({ manifestString }) };
  return { modules: app.expo === 'dev-client' ? { EXDevLauncher: launcher } : {} };
};
