const COMMON = {
  fontScale: 1,
  colorScheme: 'light',
  rtl: false,
  reduceMotion: false,
  edgeToEdge: true,
};

// Sizes are in pixels, bars in points.
export const DISPLAYS = {
  android: { ...COMMON, width: 1080, height: 2400, density: 2.625, statusBar: 24, navigationBar: 24 },
  ios: { ...COMMON, width: 1179, height: 2556, density: 3, statusBar: 59, navigationBar: 34 },
};

const EXPO_GO_IDS = { android: 'host.exp.exponent', ios: 'host.exp.Exponent' };
const EXPO_LIBRARIES = ['expo', 'expo-splash-screen', 'safe-area-context', 'screens'];

/** An app's description, with what a stock debug build has where it says nothing. */
export function describeApp(platform, { expo, libraries = [], ...app } = {}) {
  return {
    id: expo === 'go' ? EXPO_GO_IDS[platform] : 'com.example.app',
    component: expo ? 'main' : 'App',
    mainModule: expo ? '.expo/.virtual-metro-entry' : 'index',
    reactNative: '0.89.1',
    debuggable: true,
    defaultPort: 8081,
    mountDelay: 0,
    schemes: expo === 'go' ? ['exp'] : [],
    views: [],
    ...app,
    expo,
    libraries: [...new Set([...(expo ? EXPO_LIBRARIES : []), ...libraries])],
  };
}
