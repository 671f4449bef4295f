/** What has to be applied before the app's process starts: `export const launch = { ... }` in a test file. */
export interface LaunchOptions {
  /** Wipe the app's stored data. */
  delete?: boolean;
  /** By Detox's names, such as `{ location: 'always', photos: 'YES' }`. */
  permissions?: Record<string, string>;
  /** Intent extras on Android, and process arguments on iOS. */
  launchArgs?: Record<string, string | number | boolean>;
}

export interface LaunchAppOptions extends LaunchOptions {
  /** Accepted for Detox's sake: every launch is a new instance. */
  newInstance?: boolean;
  /** What `Linking.getInitialURL()` gives. */
  url?: string;
}

/** Settings are put back when the file ends. What a target cannot do is an error. */
export interface Device {
  getPlatform(): 'android' | 'ios' | 'web';
  /** Evaluates the project's entry afresh and shows its root, until the next launch or render, or the end of the file. */
  launchApp(options?: LaunchAppOptions): Promise<void>;
  reloadReactNative(): Promise<void>;
  openURL(link: string | { url: string }): Promise<void>;
  /** Android only. */
  pressBack(): Promise<void>;
  setOrientation(orientation: 'portrait' | 'landscape'): Promise<void>;
  setAppearance(appearance: 'light' | 'dark'): Promise<void>;
  setFontScale(scale: number): Promise<void>;
  /** Requests to these URLs do not make the app busy. Strings are regular expressions. */
  setURLBlacklist(patterns: (string | RegExp)[]): Promise<void>;
  disableSynchronization(): Promise<void>;
  enableSynchronization(): Promise<void>;
  /** The app counts as busy while `isBusy` says so. Returns a function that removes the resource. */
  registerBusyResource(name: string, isBusy: () => boolean): () => void;
}
