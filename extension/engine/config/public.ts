// `react-native-insitu/config`

export interface WebDriverServer {
  /** A Selenium Grid or an Appium server, such as `http://grid.example:4444/wd/hub`. It may hold `user:key@`. */
  url: string;
  /** W3C capabilities, such as `{ browserName: 'chrome' }`. */
  capabilities: Record<string, unknown>;
  /** How long to wait for a session, in ms. 300,000 by default. */
  timeout?: number;
}

interface RemoteTarget {
  /** Take the devices from a WebDriver server. */
  webdriver?: WebDriverServer;
  /** How that server's devices reach this computer, such as `http://192.168.1.20`. The project's source is served there. */
  publicUrl?: string;
}

export interface WebTarget extends RemoteTarget {
  platform: 'web';
  /** In points. 393 x 852 by default. */
  viewport?: { width: number; height: number };
  /** Shares the test files among this many browsers. */
  devices?: number;
}

interface AppTarget extends RemoteTarget {
  /** The application id or bundle identifier of a debug build. Read from the project by default. */
  appId?: string;
  /** An `.apk` or `.app` to install first. Relative to the config file. */
  binaryPath?: string;
  /** The shell command that `insitu build` runs in the config file's folder. Gradle's or Xcode's by default. */
  build?: string;
  /** Shares the test files among this many running devices, or among those listed by name, serial or UDID. */
  devices?: number | string[];
  /** How the app is told where its JavaScript is. Read from the project by default. */
  launcher?: 'native' | 'dev-client' | 'expo-go';
  /** Launch nothing: print our address, and wait for an app to connect. */
  external?: boolean;
  /** Listen on the local network, where the project's source travels unencrypted. A string is this computer's address there. */
  lan?: boolean | string;
  /** With `lan` or `publicUrl`, the one address that is let in. By default, the first to ask after we launch the app. */
  deviceAddress?: string;
}

export interface AndroidTarget extends AppTarget {
  platform: 'android';
  /** An emulator, by its name in `emulator -list-avds`. It is booted if need be. */
  avd?: string;
  /** A device, by its serial in `adb devices`. */
  serial?: string;
}

export interface IosTarget extends AppTarget {
  platform: 'ios';
  /** A simulator, by name or UDID. It is booted if need be. */
  simulator?: string;
  /** An iPhone or iPad, by name or UDID. It needs `lan`. */
  device?: string;
}

export type NativeTarget = AndroidTarget | IosTarget;

export type Target = WebTarget | NativeTarget;

export interface ScreenshotConfig {
  /** Painted over in every screenshot: views by testID, or rectangles in points from the corner of a whole screen's picture. */
  mask?: ({ id: string } | { x: number; y: number; width: number; height: number })[];
  /** How far a pixel's colour may be off and still count as the same, from 0 (exact) to 1. */
  threshold?: number;
  /** How many pixels may differ. None by default. */
  maxDiffPixels?: number;
  /** The same as a share of the picture, from 0 to 1. With both, the stricter one holds. */
  maxDiffPixelRatio?: number;
}

export interface CoverageConfig {
  /** Globs or folders, relative to the config file. All of the app's JavaScript and TypeScript by default. */
  include?: string[];
  /** Globs or folders to leave out. Tests and setup files always are. */
  exclude?: string[];
  /** The least percentages with which `insitu run --coverage` passes: in total, or with `perFile` in each file. */
  thresholds?: {
    statements?: number;
    branches?: number;
    functions?: number;
    lines?: number;
    perFile?: boolean;
  };
}

export interface Variant {
  appearance?: 'light' | 'dark';
  fontScale?: number;
  direction?: 'ltr' | 'rtl';
  orientation?: 'portrait' | 'landscape';
}

export interface PluginConfig {
  /** What tests pass to `plugin()`. With neither `node` nor `app`, it is a package, or the path of one. */
  name: string;
  /** The file of the half that runs in Node. Relative to the config file. */
  node?: string;
  /** The file of the half that runs in the app. Relative to the config file. */
  app?: string;
  /** Handed to both halves. */
  options?: unknown;
}

export interface Config {
  /** Where tests can run, by a name of your choice. The first is the default. */
  targets?: Record<string, Target>;
  /** Evaluated in the app before each test file. Relative to the config file. */
  setupFiles?: string[];
  /** For each test and hook, in ms; 0 is for ever. 10,000 by default. */
  timeout?: number;
  /** For each action or locator assertion, in ms. 5,000 by default. */
  actionTimeout?: number;
  /** After waiting this long for the app to be idle, print what it is busy with. In ms; 3,000 by default, and 0 is never. */
  debugSynchronization?: number;
  /** `native` sends real input through the device, in place of events inside the app. */
  input?: 'in-app' | 'native';
  /**
   * What is fresh for each test file: the project's `modules` (the default), all JavaScript (`reload`),
   * or the app's process (`relaunch`).
   */
  isolation?: 'modules' | 'reload' | 'relaunch';
  /** Masks and tolerance for every screenshot. */
  screenshots?: ScreenshotConfig;
  /** For runs with coverage. Other runs ignore it. */
  coverage?: CoverageConfig;
  /** Each scenario runs once as it is, and once in each of these, with a baseline for each. */
  variants?: Record<string, Variant>;
  /** Packages by name, or halves by file. */
  plugins?: (string | PluginConfig)[];
}

export function defineConfig(config: Config): Config {
  return config;
}
