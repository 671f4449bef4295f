// Puts our stage where the app's own root would be.
import { useEffect, type ComponentType, type ReactNode } from 'react';
import { AppRegistry, View } from 'react-native';
import { onHandBack } from '../../patches.ts';
import type { HostElement, Surface } from './fibers.ts';
import { fastRefresh, globals } from './internals.ts';
import { hideSplashScreens } from './startUp.ts';
import { RootLayer } from './topLayer.tsx';
import { root } from './view.ts';

const FILL = { flex: 1 };

function noteRoot(element: unknown): () => void {
  root.current = element as HostElement;
  // When Android recreates its activity, the new root can mount before the old one has gone.
  return () => {
    if (root.current === element) root.current = null;
  };
}

function framed(Stage: ComponentType): ComponentType {
  return function InsituRoot(): ReactNode {
    useEffect(hideSplashScreens, []);
    return (
      <View ref={noteRoot} collapsable={false} style={FILL}>
        <Stage />
        <RootLayer />
      </View>
    );
  };
}

/** The native side asks for its component by a name that only it knows. Whatever that is, it gets the stage. */
export function mountAtLaunch(Stage: ComponentType): void {
  const Root = framed(Stage);
  const runApplication: typeof globals.RN$AppRegistry.runApplication = (name, parameters, displayMode) => {
    if (name !== 'LogBox') AppRegistry.registerComponent(name, () => Root);
    registry.runApplication(name, parameters, displayMode);
  };
  // Reading the export is what defines the global.
  const registry = AppRegistry as unknown as typeof globals.RN$AppRegistry;
  globals.RN$AppRegistry = Object.create(registry, {
    runApplication: { value: runApplication },
  }) as typeof registry;
}

/** The app's tree is unmounted, so that tests see none of its providers, and is mounted anew afterwards. */
export function mountInPlaceOf({ rootTag, initialProps, children }: Surface, Stage: ComponentType): void {
  const show = (Root: ComponentType): void => {
    AppRegistry.registerComponent('insitu', () => Root);
    AppRegistry.runApplication('insitu', { rootTag, initialProps, fabric: true } as never);
  };
  pauseFastRefresh();
  show(framed(Stage));
  onHandBack(() => show(() => children));
}

/** The app's own Metro would patch or reload it in mid-test. Its updates are kept for afterwards. */
function pauseFastRefresh(): void {
  try {
    fastRefresh()?.disable();
  } catch {
    // It was never set up.
    return;
  }
  onHandBack(() => fastRefresh()?.enable());
}
