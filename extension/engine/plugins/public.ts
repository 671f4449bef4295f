// The types of a plugin's Node half. `react-native-insitu/node` exports them.
/* eslint-disable @typescript-eslint/no-explicit-any -- arguments come from the app, and Metro's config differs by version */
import type { Problem } from '../../common/errors.ts';
import type { RunEvent, RunOutcome } from '../model.ts';

/** Targets that run at once are one run. `problem` says why it could not be carried out. */
export type InsituEvent =
  | RunEvent
  | { type: 'run-start' }
  | ({ type: 'run-end'; problem?: Problem } & RunOutcome)
  | { type: 'close' };

export interface Listen<Result = void> {
  <Type extends InsituEvent['type']>(
    type: Type,
    listener: (event: InsituEvent & { type: Type }) => unknown,
  ): Result;
  (type: '*', listener: (event: InsituEvent) => unknown): Result;
}

/** A name or a path, alone or with options. Babel runs in other processes, so it cannot be a function. */
export type BabelEntry = string | [string, object?];

/** How a test runner's calls look in the source, for gutter icons. */
export interface RunnerSyntax {
  /** As test files import it. */
  module: string;
  /** The exports that declare a test, with its title first. `default` is also the module itself. */
  tests: string[];
  /** The method of a test function's first parameter that declares a subtest. */
  subtest?: string;
}

export interface Modifiable {
  /** The project's, before Insitu adds to it. */
  'metro.config': Record<string, any>;
  /** What is added to the project's Babel config. */
  babel: { plugins: BabelEntry[]; presets: BabelEntry[] };
  /** Which files are tests, from the project's folder. One that starts with `!` leaves files out. */
  globs: string[];
  runners: RunnerSyntax[];
}

/** Returns the new value, or changes the old one and returns nothing. */
export type Modifier<Value> =
  ((value: Value) => Value | Promise<Value>) | ((value: Value) => void | Promise<void>);

export interface NodePluginContext<Options = unknown> {
  /** The project's folder. */
  root: string;
  /** From the plugin's entry in the config. */
  options: Options | undefined;
  /** Hooks run by `order` (0 by default), then by their plugin's place in the config. */
  modify: <Name extends keyof Modifiable>(
    name: Name,
    hook: Modifier<Modifiable[Name]>,
    options?: { order?: number },
  ) => void;
  /** Answers `bridge(name, ...args)` in the app. `timeout` is in ms, and `actionTimeout` by default. */
  bridge: (name: string, handler: (...args: any[]) => unknown, options?: { timeout?: number }) => void;
  /** Calls the app's `subscribe(name, ...)` listeners, if a test file is running. */
  publish: (name: string, ...args: unknown[]) => void;
  /** Adds a method to what `createInsitu()` returns. */
  register: (name: string, method: (...args: any[]) => unknown) => void;
  /** A run does not end before the promises of these listeners have. */
  on: Listen;
}

export type NodePlugin<Options = unknown> = (context: NodePluginContext<Options>) => unknown;
