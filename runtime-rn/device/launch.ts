// "Launching" evaluates the project's entry afresh in this process, since the test lives in it too.
import { equals } from '@vitest/expect';
import { isMockFunction } from '@vitest/spy';
import { createElement, type ComponentType } from 'react';
import { AppRegistry } from 'react-native';
import { Unmet, type Step } from '../elements/step.ts';
import { requireModule, resetModulesUnder } from '../modules/registry.ts';
import { replace } from '../patches.ts';
import { dropLeftoversOf } from '../runner/leftovers.ts';
import { settings } from '../settings.ts';
import { clearStage, showApp } from '../stage/render.ts';
import type { LaunchAppOptions, LaunchOptions } from '../types/device.ts';
import { forgetStart, startAt } from './start.ts';

const OPTIONS = ['newInstance', 'url', 'delete', 'permissions', 'launchArgs'];

let hasLaunched = false;

function holdsMock(value: unknown, depth = 2): boolean {
  if (isMockFunction(value)) return true;
  if (depth === 0 || typeof value !== 'object' || value === null) return false;
  return Object.values(Object.getOwnPropertyDescriptors(value)).some((each) =>
    holdsMock(each.value, depth - 1),
  );
}

export function forgetLaunches(): void {
  hasLaunched = false;
  forgetStart();
}

export async function launchApp(step: Step, options: LaunchAppOptions): Promise<void> {
  const { appEntry } = settings;
  requireInForce(step, options);
  if (appEntry === undefined) {
    throw step.error(
      'found no entry to launch. It is index.js, or in an Expo app the `main` of package.json.',
    );
  }

  await clearStage();
  step.throwIfCancelled();
  const reset = resetModulesUnder(appEntry);
  dropLeftoversOf(reset.map(({ url }) => url));
  const spied = reset.find(({ exports }) => holdsMock(exports));
  if (spied)
    console.warn(
      `The app gets a new copy of ${spied.name}, without the spy that was put on it. Spy after the launch, or on fetch.`,
    );
  if (options.delete && hasLaunched)
    console.warn(
      "`delete` wiped the app's data once, before this file. What its tests have stored since is still there.",
    );
  hasLaunched = true;
  startAt(options.url ?? null);

  await showApp(createElement(await evaluateEntry(step, appEntry)));
}

async function evaluateEntry(step: Step, entry: string): Promise<ComponentType> {
  let provide: (() => ComponentType) | undefined;
  const undos = [
    replace(AppRegistry, 'registerComponent', (name: string, provider: () => ComponentType) => {
      // An entry registers its main component first, and then those of extensions and widgets.
      provide ??= provider;
      return name;
    }),
    // An entry for the web mounts its root itself.
    replace(AppRegistry, 'runApplication', () => undefined),
  ];
  try {
    requireModule(entry);
    const provider = await step.until(
      () => provide ?? new Unmet(() => `${entry} did not call AppRegistry.registerComponent().`),
    );
    return provider();
  } finally {
    for (const undo of undos) undo();
  }
}

/** These can be applied only from outside, before the process starts. */
function requireInForce(step: Step, options: LaunchAppOptions): void {
  const unknown = Object.keys(options).find((key) => !OPTIONS.includes(key));
  if (unknown !== undefined)
    throw step.error(`does not support '${unknown}'. It takes ${OPTIONS.join(', ')}.`);

  const inForce = settings.launch ?? {};
  const needed: LaunchOptions = { ...inForce };
  if (options.delete) needed.delete = true;
  if (Object.keys(options.permissions ?? {}).length > 0)
    needed.permissions = { ...inForce.permissions, ...options.permissions };
  if (Object.keys(options.launchArgs ?? {}).length > 0)
    needed.launchArgs = { ...inForce.launchArgs, ...options.launchArgs };
  if (equals(needed, inForce)) return;
  throw step.error(
    'asks for what would end the process that this test runs in. ' +
      `It can be applied before the file starts, with this line in the test file:\n\n  export const launch = ${JSON.stringify(needed)};`,
  );
}
