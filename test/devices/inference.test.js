import assert from 'node:assert/strict';
import { describeProblem } from '../../extension/common/errors.ts';
import { inferApps } from '../../extension/engine/inference/apps.ts';
import { readGradleVariants } from '../../extension/engine/inference/gradle.ts';
import { findSideEffectImports } from '../../extension/engine/starter/entryImports.ts';
import { planStarter } from '../../extension/engine/starter/starter.ts';
import { Folder } from '../support/project.js';
import { xcodeProject } from './xcodeProject.js';

const manifest = (names, rest) =>
  JSON.stringify({ dependencies: Object.fromEntries(names.map((name) => [name, '*'])), ...rest });

const FLAVOURS = `
  android {
    flavorDimensions "tier", "stage"
    defaultConfig { applicationId 'com.shop' }
    productFlavors {
      live { dimension "stage" }
      beta { dimension "stage"; applicationIdSuffix ".beta" }
      free { dimension "tier" }
      paid {
        dimension "tier"
        isDefault true
        applicationId "com.paid"
      }
    }
  }`;

describe('inference', () => {
  let folder;
  beforeEach(() => (folder = new Folder()));
  afterEach(() => folder.remove());

  async function appsOf(files, target) {
    folder.write(files);
    return inferApps(folder.root, target).then(
      (apps) => apps.map(({ id, launcher }) => `${id} ${launcher}`),
      ({ problem }) => describeProblem(problem),
    );
  }

  describe('from Gradle', () => {
    for (const [what, name, script, expected] of [
      [
        'a suffix, past comments, strings and other blocks',
        'build.gradle',
        `android {
          namespace "com.code"
          defaultConfig {
            // applicationId "com.old" }
            /* applicationId "com.older" */
            buildConfigField "String", "URL", "\\"https://shop.test/}\\""
            applicationId "com.shop" // since 2.0
            testApplicationId "com.shop.test"
          }
          signingConfigs { debug { keyAlias 'debug' } }
          buildTypes {
            release { applicationIdSuffix ".store" }
            debug { applicationIdSuffix '.debug' }
          }
        }`,
        ['com.shop.debug :app:assembleDebug'],
      ],
      [
        'Kotlin',
        'build.gradle.kts',
        `android {
          defaultConfig { applicationId = "com.shop" }
          flavorDimensions += listOf("stage")
          productFlavors { create("qa") { applicationIdSuffix = "qa" } }
          buildTypes { getByName("debug") { applicationIdSuffix = ".dev" } }
        }`,
        ['com.shop.qa.dev :app:assembleQaDebug'],
      ],
      ['the namespace', 'build.gradle', 'android { namespace "com.shop" }', ['com.shop :app:assembleDebug']],
      [
        'no guess at a computed id',
        'build.gradle',
        'android {\nnamespace "com.code"\ndefaultConfig { applicationId "com.${brand}" } }',
        ['undefined :app:assembleDebug'],
      ],
      [
        'flavours in two dimensions, the default first',
        'build.gradle',
        FLAVOURS,
        [
          'com.paid :app:assemblePaidLiveDebug',
          'com.paid.beta :app:assemblePaidBetaDebug',
          'com.shop :app:assembleFreeLiveDebug',
          'com.shop.beta :app:assembleFreeBetaDebug',
        ],
      ],
    ]) {
      it(`reads ${what}`, () => {
        folder.write({ [`android/app/${name}`]: script });
        assert.deepEqual(
          readGradleVariants(folder.root).map(({ appId, task }) => `${appId} ${task}`),
          expected,
        );
      });
    }

    it("tells a binary's flavour by its folder, or asks", async () => {
      const apk = 'android/app/build/outputs/apk/freeBeta/debug/app.apk';
      const files = { 'android/app/build.gradle': FLAVOURS, [apk]: '' };
      const target = (name) => ({ platform: 'android', binaryPath: folder.path(name) });
      assert.deepEqual(await appsOf(files, target(apk)), ['com.shop.beta native']);
      assert.match(await appsOf(files, target('app.apk')), /could be any of com.paid, .*\n.*`appId`/);
    });
  });

  describe('from Xcode', () => {
    const file = 'ios/Shop.xcodeproj/project.pbxproj';

    it("takes the app's Debug id, with its variables filled in, and no test or TV target's", async () => {
      const project = xcodeProject(
        {
          ShopTests: { PRODUCT_BUNDLE_IDENTIFIER: 'com.shop.tests' },
          TV: { PRODUCT_BUNDLE_IDENTIFIER: 'com.shop.tv', SDKROOT: 'appletvos' },
          'My Shop': {
            PRODUCT_BUNDLE_IDENTIFIER: '${PREFIX}.$(PRODUCT_NAME:rfc1034identifier)',
            PRODUCT_NAME: '$(TARGET_NAME)',
          },
        },
        { PREFIX: 'org.kiln' },
      );
      assert.deepEqual(await appsOf({ [file]: project }, { platform: 'ios' }), ['org.kiln.My-Shop native']);
    });

    it('asks for an id that comes from elsewhere', async () => {
      const project = xcodeProject({ Shop: { PRODUCT_BUNDLE_IDENTIFIER: '$(FROM_XCCONFIG)' } });
      assert.match(await appsOf({ [file]: project }, { platform: 'ios' }), /does not say which iOS app/);
    });

    it('names a project that is in mid-merge', async () => {
      assert.match(
        await appsOf({ [file]: '{ objects = {\n<<<<<<< HEAD' }, { platform: 'ios' }),
        /Could not read .*project.pbxproj/,
      );
    });
  });

  describe('from Expo', () => {
    const appJson = JSON.stringify({ expo: { android: { package: 'com.shop' } } });

    it('prefers an own build to Expo Go, and takes a dev client where there is one', async () => {
      const files = { 'package.json': manifest(['expo']), 'app.json': appJson };
      assert.deepEqual(await appsOf(files, { platform: 'android' }), [
        'com.shop native',
        'host.exp.exponent expo-go',
      ]);
      assert.deepEqual(await appsOf(files, { platform: 'ios' }), ['host.exp.Exponent expo-go']);
      files['package.json'] = manifest(['expo', 'expo-dev-client']);
      assert.deepEqual(await appsOf(files, { platform: 'android' }), ['com.shop dev-client']);
    });

    it("asks the project's own @expo/config", async () => {
      const files = {
        'package.json': manifest(['expo', 'expo-dev-client']),
        'app.json': appJson,
        'node_modules/expo/package.json': '{}',
        'node_modules/@expo/config/package.json': '{}',
        'node_modules/@expo/config/index.js':
          'exports.getConfig = (root) => ({ exp: require(`${root}/app.config.js`) });',
      };
      assert.match(
        await appsOf({ ...files, 'app.config.js': 'throw Error("No key")' }, { platform: 'android' }),
        /Expo config[^]*No key/,
      );
      const config = "exports.android = { package: 'com.shop.' + 'dev' };";
      assert.deepEqual(await appsOf({ 'app.config.js': config }, { platform: 'android' }), [
        'com.shop.dev dev-client',
      ]);
    });
  });

  describe("of the entry's side effects", () => {
    for (const [what, files, expected] of [
      [
        'index.js, without what starts the app',
        {
          'index.js':
            "import 'gestures';\nimport App from './App';\nrequire('./shim');\nimport './src/start';",
          'src/start.tsx':
            "import './i18n';\nimport '../../common';\nAppRegistry.registerComponent(name, get);",
        },
        ['gestures', './shim', './src/i18n', '../common'],
      ],
      [
        "expo-router's root layout, with no index.js",
        {
          'package.json': manifest(['expo-router'], { main: 'expo-router/entry' }),
          'src/app/_layout.tsx': "import '../global.css';",
        },
        ['./src/global.css'],
      ],
      [
        'an entry of its own around expo-router',
        {
          'package.json': manifest(['expo-router'], { main: 'entry' }),
          'entry.ts': "import 'polyfill';\nimport 'expo-router/entry';",
          'app/_layout.js': "import 'reanimated';",
        },
        ['polyfill', 'reanimated'],
      ],
      [
        "Expo's default entry",
        {
          'package.json': manifest(['expo'], { main: 'node_modules/expo/AppEntry.js' }),
          'App.js': "import 'a';",
        },
        ['a'],
      ],
    ]) {
      it(`reads ${what}`, () => {
        folder.write(files);
        assert.deepEqual(findSideEffectImports(folder.root), expected);
      });
    }

    it("keeps the first test out of the router's root", async () => {
      folder.write({
        'package.json': manifest(['expo-router']),
        'app.json': JSON.stringify({ expo: { extra: { router: { root: 'src' } } } }),
        'src/index.tsx': '',
        'tsconfig.json': '{}',
      });
      const { files } = await planStarter(folder.root, { setupFiles: [] });
      assert.equal(files.at(-1).file, folder.path('first.insitu.tsx'));
    });
  });
});
