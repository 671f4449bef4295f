import { trackAnimations } from './idle/animations.ts';
import { trackNetwork } from './idle/network.ts';
import { trackTimers } from './idle/timers.ts';
import * as api from './index.ts';
import { patch } from './patches.ts';
import { platform } from './platform/platform.ts';
import { forwardConsole } from './runner/console.ts';
import { reportStrayError } from './runner/file.ts';
import { trackListeners } from './runner/leftovers.ts';
import { Stage, onRenderError, stageMounted } from './stage/Stage.tsx';

const GLOBALS = [
  'describe',
  'it',
  'test',
  'xdescribe',
  'fdescribe',
  'xit',
  'xtest',
  'fit',
  'jest',
  'before',
  'after',
  'beforeAll',
  'afterAll',
  'beforeEach',
  'afterEach',
  'expect',
  'element',
  'by',
  'waitFor',
  'device',
] as const;

/** Makes the app a place to run tests, until `handBack`. Resolves once the stage is on the screen. */
export function takeOver(): Promise<void> {
  for (const name of GLOBALS) patch(globalThis, name, api[name]);
  onRenderError((error) => reportStrayError(error, 'render'));
  platform().mount(Stage);
  forwardConsole();
  platform().listenerApis().forEach(trackListeners);
  trackTimers();
  trackNetwork();
  platform().trackWork();
  // Last, so that an error above is not taken for a test's.
  platform().onUncaught(reportStrayError);
  // Animated needs the native side, which the runner's core does without.
  return stageMounted().then(trackAnimations);
}
