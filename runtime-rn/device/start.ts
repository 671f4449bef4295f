// What a launched app hears when it asks where to start.
import { Linking } from 'react-native';
import { replace } from '../patches.ts';

let undos: (() => void)[] = [];

/** Also with no link: the one that pointed a dev client at us is not the app's business. */
export function startAt(url: string | null): void {
  forgetStart();
  undos = [replace(Linking, 'getInitialURL', () => Promise.resolve(url))];

  const { expo } = globalThis as { expo?: { modules?: { ExpoLinking?: object } } };
  if (!expo) return;
  // expo-router goes back to the route that it was on before a reload.
  undos.push(
    replace(expo, 'getDevReloadState', () => null),
    replace(expo, 'setDevReloadState', () => undefined),
  );
  // On iOS, it asks this module for the link.
  const linking = expo.modules?.ExpoLinking;
  if (linking) undos.push(replace(linking, 'getLinkingURL', () => url));
}

export function forgetStart(): void {
  for (const undo of undos.splice(0)) undo();
}
