import assert from 'node:assert/strict';
import { FAILING_FILES, itReportsEachKindOfFailure } from '../support/failureCases.js';
import { source, useProject } from '../support/project.js';
import { externalConfig, useExternalApp } from './external.js';

const mapTest = (title) => source`
  import { render } from 'react-native-insitu';
  import MapView from '../packages/maps/MapViewNativeComponent';
  it('${title}', async () => {
    await render(<MapView testID="map" zoom={3} tilt={40} style={{ height: 100 }} />);
    await expect(element(by.id('map'))).toBeVisible();
  });
`;

const mapSpec = (props) => source`
  import { codegenNativeComponent, type CodegenTypes, type ViewProps } from 'react-native';
  interface NativeProps extends ViewProps { ${props.map((name) => `${name}?: CodegenTypes.Int32;`).join(' ')} }
  export default codegenNativeComponent<NativeProps>('MapView');
`;

for (const platform of ['android', 'ios']) {
  describe(`on Fabric, on the stand-in for ${platform}`, () => {
    const project = useProject({
      ...FAILING_FILES,
      'insitu.config.json': externalConfig(platform, { actionTimeout: 300 }),
      'packages/maps/MapViewNativeComponent.ts': mapSpec(['zoom']),
      'more/map-a.insitu.tsx': mapTest('draws a map'),
      'more/map-b.insitu.tsx': mapTest('draws it again'),
      'more/warns.insitu.tsx': "it('warns', () => { console.warn('careful'); console.error('too late'); });",
      'more/area.insitu.tsx': source`
        import { createRef } from 'react';
        import { Dimensions, View } from 'react-native';
        import { render } from 'react-native-insitu';
        it('measures', async () => {
          const ref = createRef();
          await render(<View ref={ref} style={{ flex: 1 }} />);
          const { top, bottom } = ref.current.getBoundingClientRect();
          console.log(Math.round(top), Math.round(Dimensions.get('window').height - bottom));
        });
      `,
      'more/overlay.insitu.tsx': source`
        import { StyleSheet, Text, View } from 'react-native';
        import { fn, render } from 'react-native-insitu';
        it('taps', async () => {
          const onPress = fn();
          await render(
            <View style={{ height: 200 }}>
              <Text onPress={onPress}>Below</Text>
              <View style={StyleSheet.absoluteFill} />
            </View>,
          );
          await element(by.text('Below')).tap();
          expect(onPress).toHaveBeenCalled();
        });
      `,
      'more/unlike.insitu.tsx': source`
        import { createRef } from 'react';
        import { I18nManager, Platform, ScrollView, StyleSheet, Text, View } from 'react-native';
        import { fn, render } from 'react-native-insitu';
        const isIos = Platform.OS === 'ios';
        const [below, list] = [element(by.text('Below')), element(by.id('list'))];
        afterEach(() => jest.restoreAllMocks());
        it('taps beside what overflows a bar', async () => {
          const onPress = fn();
          await render(
            <View>
              <Text onPress={onPress} style={{ height: 40, width: 100 }}>Below</Text>
              <View style={{ height: 40, backgroundColor: 'red' }}>
                <View style={{ position: 'absolute', top: -40, right: 0, width: 40, height: 40, backgroundColor: 'red' }} />
              </View>
            </View>,
          );
          await below.tap();
          expect(onPress).toHaveBeenCalled();
        });
        it('taps through a faded view on iOS alone, with the fields that a touch has there', async () => {
          const onPress = fn();
          await render(<View><Text onPress={onPress}>Below</Text><View style={[StyleSheet.absoluteFill, { opacity: 0 }]} /></View>);
          if (!isIos) return expect(below.tap()).rejects.toThrow('covered');
          await below.tap();
          expect(onPress.mock.calls[0][0].nativeEvent).toMatchObject({ force: 0, targetTouches: [] });
        });
        it('scrolls sideways from right to left on Android, and refuses to on iOS', async () => {
          jest.replaceProperty(I18nManager, 'isRTL', true);
          const ref = createRef();
          await render(
            <View style={{ direction: 'rtl', width: 300 }}>
              <ScrollView ref={ref} testID="list" horizontal><View style={{ width: 900, height: 40 }} /></ScrollView>
            </View>,
          );
          if (isIos) return expect(list.scroll(10, 'right')).rejects.toThrow('right-to-left');
          await list.scrollTo('right');
          expect(Math.round(ref.current.getNativeScrollRef().scrollLeft)).toBe(600);
        });
        it("ends a swipe once, past iOS's inset", async () => {
          const [onRest, onEnd] = [fn(), fn()];
          await render(
            <ScrollView testID="list" style={{ height: 400, flexGrow: 0 }} contentInset={{ bottom: 80 }}
              onMomentumScrollEnd={onRest} onScrollEndDrag={({ nativeEvent }) => onEnd(nativeEvent)}>
              <View style={{ height: 420 }} />
            </ScrollView>,
          );
          await list.swipe('up');
          await list.getAttributes();
          expect(onRest).toHaveBeenCalledTimes(1);
          const [[{ contentOffset, targetContentOffset }]] = onEnd.mock.calls;
          expect([Math.round(contentOffset.y), targetContentOffset]).toEqual(isIos ? [100, contentOffset] : [20, undefined]);
        });
      `,
      'more/fade.insitu.tsx': source`
        import { Animated } from 'react-native';
        import { render } from 'react-native-insitu';
        it('sees what a native animation faded in', async () => {
          const opacity = new Animated.Value(0);
          await render(<Animated.View testID="box" style={{ height: 50, opacity }} />);
          await expect(element(by.id('box'))).not.toBeVisible();
          await new Promise((resolve) => Animated.timing(opacity, { toValue: 1, duration: 30, useNativeDriver: true }).start(resolve));
          await expect(element(by.id('box'))).toBeVisible();
        });
      `,
    });
    // The native side asks for a component whose name the bundle never hears of.
    const libraries = platform === 'android' ? ['bootsplash', 'safe-area-context'] : ['bootsplash'];
    const session = useExternalApp(project, { platform, component: 'Shop', views: ['MapView'], libraries });

    let failing;
    before(async () => (failing = await session.engine.run([], { exclude: ['more'] })));
    itReportsEachKindOfFailure(project, () => failing);

    it('logs no error that is already reported as a failure', () => assert.deepEqual(failing.logs, []));

    it('keeps LogBox and the splash screen out of the way, and still hears the console', async () => {
      const { logs } = await session.engine.run(['more/warns.insitu.tsx']);
      assert.deepEqual(logs, ['careful', 'too late']);
      const { text, overlays } = await session.app.screen();
      assert.deepEqual([text, overlays], [[], {}]);
    });

    it('renders inside the safe area', async () => {
      const { statusBar, navigationBar } = session.app.device.display;
      assert.deepEqual((await session.engine.run(['more/area.insitu.tsx'])).logs, [
        `${statusBar} ${navigationBar}`,
      ]);
    });

    it('taps through a view that only lays out, and so is never mounted', async () => {
      assert.deepEqual((await session.engine.run(['more/overlay.insitu.tsx'])).failures, []);
    });

    it("follows the platform's own rules for touches and lists", async () => {
      const { failures, tests } = await session.engine.run(['more/unlike.insitu.tsx']);
      assert.deepEqual([failures, tests.length], [[], 4]);
    });

    it('sees what a native animation faded in', async () => {
      assert.deepEqual((await session.engine.run(['more/fade.insitu.tsx'])).failures, []);
    });

    it("uses a workspace library's native view from two files in a row, and after an edit", async () => {
      const maps = ['more/map-a.insitu.tsx', 'more/map-b.insitu.tsx'];
      assert.deepEqual((await session.engine.run(maps)).outcomes, [
        'draws a map: passed',
        'draws it again: passed',
      ]);

      project.write({
        'packages/maps/MapViewNativeComponent.ts': mapSpec(['zoom', 'tilt']),
        'more/props.insitu.tsx': source`
          import { createRef } from 'react';
          import { render } from 'react-native-insitu';
          import MapView from '../packages/maps/MapViewNativeComponent';
          it('logs', async () => {
            const ref = createRef();
            await render(<MapView ref={ref} />);
            console.log('tilt' in ref.current.__internalInstanceHandle.stateNode.canonical.viewConfig.validAttributes);
          });
        `,
      });
      assert.deepEqual((await session.engine.run(['more/props.insitu.tsx'])).logs, ['true']);
    });

    it('has needed one bundle for all that, and said once that data is shared', () => {
      assert.equal(session.app.loads.length, 1);
      assert.equal(
        session.engine.notices.filter((notice) => notice.includes('share its stored data')).length,
        1,
      );
    });

    it('reloads the app to stop a test, and runs again', async () => {
      project.write({
        'more/never.insitu.ts': "it('waits', () => new Promise(() => console.log('waiting')), 0);",
      });
      const stop = new AbortController();
      const run = await session.engine.run(['more/never.insitu.ts'], {
        signal: stop.signal,
        onEvent: ({ type }) => type === 'log' && stop.abort(),
      });
      assert.equal(run.status, 'cancelled');
      assert.equal((await session.engine.run(['more/warns.insitu.tsx'])).status, 'passed');
      assert.equal(session.app.loads.length, 2);
    });
  });
}
