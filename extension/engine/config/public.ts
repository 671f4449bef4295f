// `react-native-insitu/config`

export interface WebTarget {
  platform: 'web';
  /** In points. 393 x 852 by default. */
  viewport?: { width: number; height: number };
}

export type Target = WebTarget;

export interface Config {
  /** Where tests can run, by a name of your choice. The first is the default. */
  targets?: Record<string, Target>;
  /** Evaluated in the app before each test file. Relative to the config file. */
  setupFiles?: string[];
  /** For each test and hook, in ms; 0 is for ever. 10,000 by default. */
  timeout?: number;
  /** For each action or locator assertion, in ms. 5,000 by default. */
  actionTimeout?: number;
  /**
   * What is fresh for each test file: the project's `modules` (the default), all JavaScript (`reload`),
   * or the app's process (`relaunch`).
   */
  isolation?: 'modules' | 'reload' | 'relaunch';
}

export function defineConfig(config: Config): Config {
  return config;
}
