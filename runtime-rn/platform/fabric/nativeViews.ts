// React Native refuses to register a native view twice, and a module that is evaluated afresh does just that.
import { currentGeneration } from '../../modules/registry.ts';
import { viewConfigRegistry, type ViewConfig } from './internals.ts';

const registeredIn = new Map<string, number>();
let isAllowed = false;

/** Stays for good: some of React Native's modules keep the function that they find as they load. */
export function allowRegisteringAgain(): void {
  const registry = viewConfigRegistry();
  if (!registry || isAllowed) return;
  isAllowed = true;
  const { register } = registry;

  Reflect.set(registry, 'register', (name: string, describe: () => ViewConfig): string => {
    // Twice for one test file is a real mistake, which would crash the app too.
    const isTwice = registeredIn.get(name) === currentGeneration();
    registeredIn.set(name, currentGeneration());
    try {
      return register(name, describe);
    } catch (error) {
      if (isTwice || !String(error).includes('same name')) throw error;
    }
    try {
      // The new description wins, so that an edit to the view's props takes effect.
      const config = Object.assign(registry.get(name), describe());
      Object.assign(registry.customBubblingEventTypes, config.bubblingEventTypes);
      Object.assign(registry.customDirectEventTypes, config.directEventTypes);
    } catch {
      // The app has no such view. That is an error only for a test that renders it.
    }
    return name;
  });
}
