import assert from 'node:assert/strict';
import { globSync } from 'node:fs';
import { assertAllPassed, runCli } from '../support/cli.js';
import { INSTALL_TIMEOUT, InstalledApp } from '../support/installedApp.js';
import { source } from '../support/project.js';
import { APP_ID, runConformance, withDevice } from './labs.js';

const PLATFORMS = ['android', 'ios'];

describe('an Expo app with expo-router and our tarball, below the root of a workspace', function () {
  this.timeout(INSTALL_TIMEOUT);
  const dependencies = {
    '@expo/metro-runtime': '~59.0.1',
    expo: '59.0.1',
    'expo-constants': '~59.0.0',
    'expo-linking': '~59.0.0',
    'expo-router': '~59.0.1',
    react: '19.3.1',
    'react-dom': '19.3.1',
    'react-native': '0.89.1',
    'react-native-safe-area-context': '~5.11.1',
    'react-native-screens': '~4.31.0',
  };
  const launchers = { android: 'dev-client', ios: 'expo-go' };
  const devices = {
    android: { expo: 'dev-client', schemes: ['exp+shop', 'shop'] },
    ios: { expo: 'go', id: 'host.exp.Exponent' },
  };
  let workspace, app;
  const run = (filter, target, options) =>
    runCli(app.root, ['run', filter, '--target', target], { ...options, bin: workspace.bin });

  before(async () => {
    const files = {
      'package.json': JSON.stringify({
        name: 'shop',
        version: '1.0.0',
        main: 'expo-router/entry',
        dependencies,
      }),
      'app.json': JSON.stringify({
        expo: { name: 'Shop', slug: 'shop', scheme: 'shop', android: { package: APP_ID } },
      }),
      'tsconfig.json': JSON.stringify({ compilerOptions: { paths: { '@/*': ['./src/*'] } } }),
      '.env': 'EXPO_PUBLIC_SHOP=Pottery',
      'insitu.config.json': JSON.stringify({
        targets: Object.fromEntries(
          PLATFORMS.map((platform) => [platform, { platform, launcher: launchers[platform] }]),
        ),
      }),
      'src/name.ts': 'export const name = process.env.EXPO_PUBLIC_SHOP;',
      'app/_layout.tsx': "export { Stack as default } from 'expo-router';",
      'app/index.tsx': source`
        import { Link } from 'expo-router';
        import { name } from '@/name';
        export default () => <Link href="/about" testID="go" style={{ marginTop: 200 }}>About {name}</Link>;
      `,
      'app/about.tsx':
        "import { Text } from 'react-native';\nexport default () => <Text style={{ marginTop: 200 }}>Since 1990</Text>;",
      'tests/walk.insitu.ts': source`
        import { createURL } from 'expo-linking';
        it.each([1, 2])('walks through the routes (%i)', async () => {
          await device.launchApp();
          await expect(element(by.id('go'))).toHaveText('About Pottery');
          await element(by.id('go')).tap();
          await expect(element(by.text('Since 1990'))).toBeVisible();
          await expect(element(by.id('go'))).not.toBeVisible();
        }, 60000);
        it('starts at the route of its link', async () => {
          await device.launchApp({ url: createURL('/about') });
          await expect(element(by.text('Since 1990'))).toBeVisible();
        }, 60000);
      `,
    };
    workspace = new InstalledApp('expo-router', {
      'package.json': JSON.stringify({ name: 'workspace', private: true, workspaces: ['apps/*'] }),
      ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`apps/shop/${name}`, text])),
    });
    await workspace.installTarball();
    app = { root: workspace.path('apps/shop') };
  });
  after(() => workspace.remove());

  for (const platform of PLATFORMS) {
    it(`passes test/conformance on ${platform}, launched by link and manifest`, () =>
      withDevice(platform, { app: devices[platform] }, (_, options) =>
        runConformance(app, platform, options),
      ));

    it(`launches expo-router's entry afresh on ${platform}, with tsconfig paths and .env`, () =>
      withDevice(platform, { app: devices[platform] }, async (_, options) =>
        assertAllPassed(await run('tests', platform, options)),
      ));
  }

  it("knows each patch that Expo's CLI makes to a running Metro", () => {
    const [cli] = globSync(
      'node_modules/{,expo/node_modules/}@expo/cli/build/src/start/server/metro/instantiateMetro.js',
      { cwd: workspace.root },
    );
    const patches = new Set(workspace.read(cli).match(/\bpatch[A-Z]\w*/g));
    // These serve only a graph's updates. A new one may be needed in extension/engine/bundler/expo.ts.
    assert.deepEqual([...patches].sort(), ['patchGetDeltaForCacheVary', 'patchTransformFileForCacheVary']);
  });

  it('warns of a test among the routes', () =>
    withDevice('android', { app: devices.android }, async (_, options) => {
      workspace.write({ 'apps/shop/app/(tabs)/home.insitu.tsx': "it('runs', () => {});" });
      const inRoutes = await run('app/(tabs)/home.insitu.tsx', 'android', options);
      assertAllPassed(inRoutes);
      assert.match(inRoutes.output, /expo-router will make a route of app\/\(tabs\)\/home.insitu.tsx/);
    }));
});
