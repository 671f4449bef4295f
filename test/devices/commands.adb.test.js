import assert from 'node:assert/strict';
import { chmodSync, existsSync, mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { writeBinary } from '../phone/index.js';
import { xcodeProject } from './xcodeProject.js';
import { CHECKOUT, source } from '../support/project.js';
import { ANDROID, IOS, SHOP, useBench } from './support.js';

const NATIVE_FILES = {
  'android/app/build.gradle': 'android { defaultConfig { applicationId "com.shop" } }',
  'ios/Shop.xcodeproj/project.pbxproj': xcodeProject({ Shop: { PRODUCT_BUNDLE_IDENTIFIER: 'com.shop' } }),
};

describe('a project with no config', () => {
  const bench = useBench();
  beforeEach(() => bench.project.write(NATIVE_FILES));

  function writeProgram(name, body) {
    bench.project.write({ [name]: `#!/bin/sh\n${body}\n` });
    chmodSync(bench.project.path(name), 0o755);
  }

  it('lists its targets, with a running device that has the app as the default', async () => {
    await bench.android({ apps: [] }, { avd: 'Pixel_9', running: false });
    await bench.ios({ apps: [SHOP] }, { name: 'Work phone', physical: true, running: false });
    assert.equal(
      (await bench.cli('targets')).stdout,
      source`
        android: com.shop
          running   Pixel 7
          off       Pixel_9
        ios (default): com.shop
          running   iPhone 17 (iOS 26.2)
          unusable  Work phone is not connected. Plug it in and unlock it, and run again.
        web: react-native-web in a headless browser
      `,
    );
    assert.equal((await bench.pass()).tests[0].target, 'ios');
  });

  it('falls back to the web, and says which SDKs are missing', async () => {
    bench.noTools();
    const { stdout, code } = await bench.cli('targets');
    assert.match(stdout, /android: com.shop\n {2}The Android SDK was not found[^]*web \(default\)/);
    assert.equal(code, 0);
  });

  it('offers to boot a device or to install react-native-web', async () => {
    await bench.android({ avd: 'Pixel_9', running: false });
    await bench.ios();
    rmSync(bench.project.path('node_modules'));
    mkdirSync(bench.project.path('node_modules'));
    for (const name of readdirSync(path.join(CHECKOUT, 'node_modules')).filter(
      (each) => !['react-native-web', 'react-dom'].includes(each),
    ))
      symlinkSync(path.join(CHECKOUT, 'node_modules', name), bench.project.path(`node_modules/${name}`));
    assert.match(
      await bench.refusal(),
      /No running device has the app.*\nandroid: .*emulator -avd Pixel_9\nios: .*\nweb: .*\n {2}npm install --save-dev react-native-web react-dom@/,
    );
    assert.match(
      (await bench.cli('init')).stdout,
      /No running device has the app.*\n {2}npm install --save-dev react-native-web react-dom@.*\n.*`web: /,
    );
  });

  it('starts no adb when it has nothing native', async () => {
    bench.noTools();
    bench.project.write({ android: null, ios: null });
    writeProgram('home/Android/Sdk/platform-tools/adb', `echo >${bench.project.path('adb-ran')}`);
    assert.match((await bench.cli('targets')).stdout, /^web \(default\)/);
    assert.equal(existsSync(bench.project.path('adb-ran')), false);

    bench.project.write(NATIVE_FILES);
    await bench.cli('targets');
    assert.equal(existsSync(bench.project.path('adb-ran')), true);
  });

  it('gets a config, a setup file and a test that passes from init, which overwrites nothing', async () => {
    await bench.android({ apps: [SHOP] });
    await bench.ios();
    bench.project.write({
      'index.js': "import './src/polyfill';\nimport { AppRegistry } from 'react-native';",
      'src/polyfill.js': "console.log('polyfilled');",
    });
    assert.match(
      (await bench.cli('init')).stdout,
      /^Created insitu.config.mjs\nCreated insitu.setup.jsx\nCreated src\/first.insitu.jsx\n/,
    );
    assert.match(
      bench.project.read('insitu.config.mjs'),
      /targets: {\n {4}android: { platform: 'android', appId: 'com.shop' },\n {4}ios: /,
    );
    const { code, output } = await bench.cli('run', 'src');
    assert.equal(code, 0, output);
    assert.match(output, /polyfilled/);

    bench.project.write({ 'insitu.setup.jsx': '// mine', 'tsconfig.json': '{}' });
    assert.match((await bench.cli('init')).stdout, /^(Kept .*\n){3}\n/);
    assert.equal(bench.project.read('insitu.setup.jsx'), '// mine');
  });

  it('passes doctor when its default works, and fails it for a target that is asked for', async () => {
    const { device } = await bench.android({ apps: [SHOP] });
    await bench.ios({ apps: [] });
    const all = await bench.cli('doctor');
    assert.match(
      all.stdout,
      /✓ Metro[^]*✓ com.shop is installed[^]*! com.shop is not installed on iPhone[^]*Ready to run/,
    );
    assert.deepEqual([all.code, device.app().launchCount], [0, 0]);

    const ios = await bench.cli('doctor', '--target', 'ios');
    assert.match(
      ios.stdout,
      /✗ com.shop is not installed.*\n.*\n +npx insitu build --target ios\n\n1 problem to fix/,
    );
    assert.equal(ios.code, 1);
  });

  it('hears from doctor of a broken config, and of each target that a config names', async () => {
    bench.noTools();
    bench.targets({ a: ANDROID, b: IOS });
    assert.match(
      (await bench.cli('doctor')).stdout,
      /✗ The Android SDK[^]*✗ The iOS target needs Xcode[^]*2 problems/,
    );
    bench.targets({ a: { ...ANDROID, adv: 'Pixel_9' } });
    const { stdout, code } = await bench.cli('doctor');
    assert.match(stdout, /✗ Unknown key `targets.a.adv`.*\n +Did you mean `avd`/);
    assert.equal(code, 1);
  });

  it('builds with Gradle, and the next run installs that', async () => {
    const { device } = await bench.android({ apps: [SHOP] });
    const outputs = 'app/build/outputs/apk/debug';
    writeBinary(bench.project.path(`android/${outputs}/app-debug.apk`), { ...SHOP, mainModule: 'stale' });
    await bench.pass('--target', 'android');
    assert.equal(device.app().description.mainModule, 'index');

    writeBinary(bench.project.path('fresh.apk'), { ...SHOP, mainModule: 'fresh' });
    writeProgram('android/gradlew', `echo "gradle $*"; cp ../fresh.apk ${outputs}/app-debug.apk`);
    assert.match(
      (await bench.cli('build')).stdout,
      /gradle :app:assembleDebug\nBuilt android\/.*app-debug.apk/,
    );
    await bench.pass('--target', 'android');
    assert.equal(device.app().description.mainModule, 'fresh');
  });

  it('builds with Xcode, and the next run installs that', async () => {
    const { device, env } = await bench.ios({ apps: [] });
    const products = 'build/Build/Products/Debug-iphonesimulator';
    writeBinary(bench.project.path('Shop.app'), SHOP);
    writeProgram(
      'tools/xcodebuild',
      `printf '%s|' "$@"; mkdir -p ${products}; cp -R ../Shop.app ${products}`,
    );
    env.PATH = bench.project.path('tools') + path.delimiter + env.PATH;

    bench.project.write({ 'ios/Podfile': '' });
    assert.match(
      (await bench.cli('build', '--target', 'ios')).stderr,
      /CocoaPods are not installed[^]*pod install/,
    );
    bench.project.write({
      'ios/Pods/Manifest.lock': '',
      'ios/Shop.xcworkspace/contents.xcworkspacedata': '',
    });
    assert.match(
      (await bench.cli('build', '--target', 'ios')).stdout,
      /-workspace\|Shop.xcworkspace\|-scheme\|Shop\|-configuration\|Debug\|.*\|generic\/platform=iOS Simulator\|build/,
    );
    await bench.pass('--target', 'ios');
    assert.equal(device.app().launchCount, 1);
  });

  for (const [what, target, code, expected] of [
    [
      'its own command',
      { ...ANDROID, build: 'echo apk >"my app.apk"', binaryPath: 'my app.apk' },
      0,
      /Built my app.apk/,
    ],
    ['a command that fails', { ...ANDROID, build: 'exit 3' }, 2, /The build failed/],
    [
      'a command that makes no binary',
      { ...ANDROID, build: 'true', binaryPath: 'a.apk' },
      2,
      /no app binary at \S+a.apk/,
    ],
    ['a missing wrapper', ANDROID, 2, /gradlew could not be run/],
    [
      'an app that the project does not build',
      { ...ANDROID, appId: 'com.other' },
      2,
      /no Gradle project .* com.other.\n.*`build`/,
    ],
    ['the web', { platform: 'web' }, 2, /nothing to build/],
  ]) {
    it(`reports on building ${what}`, async () => {
      bench.noTools();
      bench.targets({ target });
      const cli = await bench.cli('build');
      assert.match(cli.output, expected);
      assert.equal(cli.code, code);
    });
  }
});
