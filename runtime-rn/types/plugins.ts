/* eslint-disable @typescript-eslint/no-explicit-any -- only a plugin knows what its two halves exchange */

/** Calls the handler that a plugin's Node half has under this name. Binary data arrives as a `Uint8Array`. */
export type Bridge = <Result = unknown>(name: string, ...args: unknown[]) => Promise<Result>;

/** A plugin declares the methods that it registers by adding its name to this interface. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Plugins {}

export type GetPlugin = <Name extends string>(name: Name) => Name extends keyof Plugins ? Plugins[Name] : any;

interface HookedFile {
  /** From the project's folder. */
  file: string;
}

interface HookedTest extends HookedFile {
  title: string;
  ancestorTitles: string[];
}

/** In the order in which they run, with what each hook is given. */
export interface AppHooks {
  /** Before the setup files and the test file load. */
  setup: HookedFile;
  /** After they have, and before the first test. */
  'file.before': HookedFile;
  /** Before the test's `beforeEach` hooks. */
  'test.before': HookedTest;
  /** After its `afterEach` hooks, while what it rendered is still on the screen. */
  'test.after': HookedTest & { status: 'passed' | 'failed' | 'skipped' };
  'file.after': HookedFile;
}

export interface AppPluginContext<Options = unknown> {
  /** From the plugin's entry in the config. */
  options: Options | undefined;
  /** Hooks run by `order` (0 by default), then by their plugin's place in the config. */
  modify: <Name extends keyof AppHooks>(
    name: Name,
    hook: (subject: AppHooks[Name]) => unknown,
    options?: { order?: number },
  ) => void;
  bridge: Bridge;
  /** Hears `publish(name, ...args)` in Node. Returns a function that stops it. */
  subscribe: (name: string, listener: (...args: any[]) => unknown) => () => void;
  /** Adds a method to what tests get from `plugin()`. */
  register: (name: string, method: (...args: any[]) => unknown) => void;
}

/** It is called for each test file, and what it sets up ends with that file. */
export type AppPlugin<Options = unknown> = (context: AppPluginContext<Options>) => unknown;
