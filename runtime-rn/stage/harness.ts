// What goes around every render, and mounting by name with named spies, as detox-component-testing has them.
import { equals } from '@vitest/expect';
import { stringify } from '@vitest/utils/display';
import { createElement, type ComponentType, type ReactElement, type ReactNode } from 'react';
import { Unmet, step } from '../elements/step.ts';
import { fn } from '../expect/mocks.ts';
import { refuseUnknownKeys, requireMasks } from '../screenshots/options.ts';
import type { Mock } from '../types/mocks.ts';
import type { HarnessOptions, LaunchArgs, RegisterComponent, SpyAssertion } from '../types/render.ts';

let harness: HarnessOptions = {};
const components = new Map<string, { component: ComponentType<LaunchArgs>; defaults: LaunchArgs }>();
const spies = new Map<string, Mock>();

export function configureHarness(options: HarnessOptions): void {
  refuseUnknownKeys(options, ['wrapper', 'mask'], 'configureHarness()');
  requireMasks(options.mask);
  harness = { ...harness, ...options };
}

export function harnessMasks(): NonNullable<HarnessOptions['mask']> {
  return harness.mask ?? [];
}

export function inHarness(children: ReactNode, launchArgs: LaunchArgs): ReactNode {
  return harness.wrapper ? createElement(harness.wrapper, { launchArgs, children }) : children;
}

export const registerComponent: RegisterComponent = (...args: unknown[]) => {
  const given = typeof args[0] === 'string' ? (args.shift() as string) : undefined;
  const [component, defaults = {}] = args as [ComponentType<LaunchArgs> | undefined, LaunchArgs?];
  const name = given ?? component?.displayName ?? component?.name;
  if (!component || !name)
    throw new TypeError(
      "registerComponent() needs a component with a name, or both: registerComponent('Cart', Cart).",
    );
  components.set(name, { component, defaults });
};

export function registeredElement(name: string, props: LaunchArgs): ReactElement {
  const entry = components.get(name);
  if (entry) return createElement(entry.component, { ...entry.defaults, ...props });
  const known = components.size > 0 ? `These are: ${Array.from(components.keys()).join(', ')}.` : 'None is.';
  throw new Error(
    `No component is registered as '${name}'. ${known} Call registerComponent() in a setup file.`,
  );
}

export function spy(name: string): Mock {
  const mock = spies.get(name) ?? fn().mockName(name);
  spies.set(name, mock);
  return mock;
}

export function expectSpy(name: string): SpyAssertion {
  const check = (call: string, holds: (calls: unknown[][]) => boolean, idle = false): Promise<void> =>
    step(`expectSpy('${name}').${call}`, async (current) => {
      const mock = spies.get(name);
      if (!mock) throw current.error(`failed: there is no spy('${name}').`);
      const unmet = new Unmet(() => `its calls are ${stringify(mock.mock.calls, 5, { min: true })}.`);
      await current.until(() => holds(mock.mock.calls) || unmet, { idle });
    });

  return {
    toHaveBeenCalled: () => check('toHaveBeenCalled()', (calls) => calls.length > 0),
    // A count also says that there are no further calls.
    toHaveBeenCalledTimes: (count) =>
      check(`toHaveBeenCalledTimes(${count})`, (calls) => calls.length === count, true),
    lastCalledWith: (...args) =>
      check(`lastCalledWith(${stringify(args, 5, { min: true }).slice(1, -1)})`, (calls) =>
        equals(calls[calls.length - 1], args),
      ),
  };
}

export function clearSpies(): void {
  for (const mock of spies.values()) mock.mockClear();
}

export function resetHarness(): void {
  harness = {};
  components.clear();
  spies.clear();
}
