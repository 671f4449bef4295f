import assert from 'node:assert/strict';
import { assertAllPassed, runCli } from '../support/cli.js';
import { INSTALL_TIMEOUT, InstalledApp } from '../support/installedApp.js';
import { fromExample, source } from '../support/project.js';
import { runConformance, targetsFor, withDevice } from './labs.js';

const PLATFORMS = ['android', 'ios'];

describe('a React Native 0.82 app with our tarball', function () {
  this.timeout(INSTALL_TIMEOUT);
  let app;
  before(async () => {
    app = new InstalledApp('oldest', {
      'package.json': JSON.stringify({
        name: 'oldest',
        dependencies: { react: '19.1.1', 'react-native': '0.82.1' },
        devDependencies: {
          '@babel/core': '^7',
          '@babel/runtime': '^7',
          '@react-native/babel-preset': '0.82.1',
          '@react-native/metro-config': '0.82.1',
        },
      }),
      'babel.config.js': fromExample('babel.config.js'),
      'metro.config.js': fromExample('metro.config.js'),
      'insitu.config.json': JSON.stringify({ targets: { ...targetsFor('android'), ...targetsFor('ios') } }),
    });
    await app.installTarball();
  });
  after(() => app.remove());

  for (const platform of PLATFORMS) {
    it(`passes test/conformance on ${platform}`, () =>
      withDevice(platform, { app: { reactNative: '0.82.1' } }, (_, options) =>
        runConformance(app, platform, options),
      ));
  }

  it('renders inside the safe area where Android alone has chosen edge-to-edge', () => {
    app.write({
      'area.insitu.tsx': source`
        import { createRef } from 'react';
        import { Dimensions, StatusBar, View } from 'react-native';
        import { render } from 'react-native-insitu';
        it('is clear of both bars', async () => {
          const ref = createRef();
          await render(<View ref={ref} style={{ flex: 1 }} />);
          const [, , , height, , top] = await new Promise((resolve) => ref.current.measure((...all) => resolve(all)));
          expect([top, Dimensions.get('screen').height - top - height].map(Math.round)).toEqual([StatusBar.currentHeight, 48]);
        });
      `,
    });
    return withDevice('android', { app: { reactNative: '0.82.1' } }, async (_, options) =>
      assertAllPassed(
        await runCli(app.root, ['run', 'area.insitu.tsx', '--target', 'android'], {
          ...options,
          bin: app.bin,
        }),
      ),
    );
  });

  it('sees a header that has followed a scroll through the native driver', () => {
    app.write({
      'header.insitu.tsx': source`
        import { Animated, View } from 'react-native';
        import { render } from 'react-native-insitu';
        it('slides away', async () => {
          const y = new Animated.Value(0);
          const onScroll = Animated.event([{ nativeEvent: { contentOffset: { y } } }], { useNativeDriver: true });
          await render(
            <>
              <Animated.View testID="header" style={{ height: 40, transform: [{ translateY: Animated.multiply(y, -1) }] }} />
              <Animated.ScrollView testID="list" onScroll={onScroll}><View style={{ height: 3000 }} /></Animated.ScrollView>
            </>,
          );
          await element(by.id('list')).scroll(300, 'down');
          await expect(element(by.id('header'))).not.toBeVisible();
        });
      `,
    });
    return withDevice('ios', { app: { reactNative: '0.82.1' } }, async (_, options) =>
      assertAllPassed(
        await runCli(app.root, ['run', 'header.insitu.tsx', '--target', 'ios'], { ...options, bin: app.bin }),
      ),
    );
  });

  it('names a transformer that does not load, which its Metro only logs', async () => {
    app.write({
      'metro.config.js': `${fromExample('metro.config.js')}module.exports.transformer.babelTransformerPath = __dirname + '/svg.js';`,
      'svg.js': "require('react-native-svg-transformer');",
      'insitu.config.json': JSON.stringify({ targets: { desk: { platform: 'ios', external: true } } }),
    });
    const { code, output } = await runCli(app.root, ['run', '--port', '0'], { bin: app.bin });
    assert.match(output, /Metro did not start: .*react-native-svg-transformer/);
    assert.equal(code, 2);
  });
});
