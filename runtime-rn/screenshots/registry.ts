// createRegistry(), with the options of react-native-testify.
import { createElement, type ReactNode } from 'react';
import type { CreateRegistry, RegistryOptions, ScenarioEntry } from '../types/screenshots.ts';
import { refuseUnknownKeys } from './options.ts';

const OPTIONS = ['wrapper', 'providers', 'storeFactory', 'storeIsolation', 'defaultWaitMs'];

type Surround = (children: ReactNode) => ReactNode;

/** By entry, so that registries can be spread into one map. Each call prepares one run of the scenario. */
const surroundings = new WeakMap<object, () => Surround>();

export const createRegistry: CreateRegistry = (scenarios, options = {}) => {
  refuseUnknownKeys(options, OPTIONS, 'createRegistry()');
  const { storeFactory, storeIsolation = false, defaultWaitMs } = options;
  let sharedStore: unknown;

  const entries = Object.entries(scenarios).map(([title, given]): [string, ScenarioEntry] => {
    const entry = { waitMs: defaultWaitMs, ...(typeof given === 'function' ? { render: given } : given) };
    surroundings.set(entry, () => {
      const fresh = (entry.freshStore ?? storeIsolation) ? storeFactory?.() : undefined;
      return surroundWith(options, (own) => fresh ?? own ?? (sharedStore ??= storeFactory?.()));
    });
    return [title, entry];
  });
  return Object.fromEntries(entries);
};

function surroundWith(
  { wrapper, providers = [] }: RegistryOptions,
  storeFor: (own: unknown) => unknown,
): Surround {
  return (children) => {
    const provided = providers.reduceRight(
      (inner, { component, props = {} }) =>
        createElement(
          component,
          'store' in props ? { ...props, store: storeFor(props.store) } : props,
          inner,
        ),
      children,
    );
    return wrapper ? wrapper(provided) : provided;
  };
}

export function surroundingsOf(entry: object): Surround {
  return surroundings.get(entry)?.() ?? ((children) => children);
}
