// What Android and iOS each provide. All that they share is written once, above this.
import type { DeviceRequest, LaunchOptions } from '../../../../runtime-rn/protocol.ts';
import type { Problem } from '../../../common/errors.ts';
import type { NativeTarget } from '../../config/public.ts';
import type { NativeApp } from '../../inference/apps.ts';
import type { NativePlatform } from '../../inference/platforms.ts';
import type { DeviceInfo } from '../../model.ts';
import type { Raster } from '../../screenshots/pictures/types.ts';
import type { DeviceContext } from '../target.ts';
import type { Change, Journal } from './journal.ts';

/** A platform's tools. Opening it fails if they are not installed. */
export interface Toolchain {
  /** The devices that are quick to list. Most runs need no others. */
  listUsual(): Promise<FoundDevice[]>;
  listOthers(usual: FoundDevice[]): Promise<FoundDevice[]>;
  /** For when there is no device at all. */
  readonly howToGetDevice: string;
}

export interface FoundDevice extends Omit<DeviceInfo, 'problem'> {
  isPhysical: boolean;
  /** The target's key that chooses it, and the values that do. The most readable comes first. */
  key: 'avd' | 'serial' | 'simulator' | 'device';
  values: string[];
  problem?: Problem;
  bootCommand?: string;
  /** Boots it if need be. */
  connect(context: DeviceContext): Promise<Driver>;
}

export interface Installation {
  isRelease: boolean;
  /** Where it lies on the device, which changes whenever it is installed. */
  location: string;
}

export interface Launch {
  app: NativeApp;
  port: number;
  /** Our address on the LAN. Without it the app calls localhost. */
  lanAddress: string | undefined;
  /** `host:port`, as the app calls us. */
  server: string;
  /** For Expo's launchers. */
  link: string | undefined;
  options: LaunchOptions;
  journal: Journal;
  /** Aborted when this run of the app is over. */
  signal: AbortSignal;
  /** The app may be gone: `explainLoss` is asked next. */
  onTrouble: () => void;
  onBootError: (message: string) => void;
}

/** A device that is on. */
export interface Driver {
  /** Why it cannot be reached now, if it cannot. */
  findOutage(): Promise<Problem | undefined>;
  inspect(appId: string): Promise<Installation | undefined>;
  /** Resolves to the tool's complaint, if it fails. `binaries` are the same build, for different processors. */
  install(binaries: string[], signal: AbortSignal): Promise<string | undefined>;
  launch(launch: Launch): Promise<void>;
  /** Why the app cannot be launched like this, if it cannot. */
  refusalOf(options: LaunchOptions): string | undefined;
  /** Why the device can never do this, if it cannot. */
  cannot?(action: DeviceRequest['action']): string | undefined;
  capture(): Promise<Raster>;
  perform(request: DeviceRequest, journal: Journal): Promise<void>;
  terminate(appId: string): Promise<void>;
  /** What has become of the app last launched. Rejects if the device cannot be reached. */
  explainLoss(appId: string): Promise<string | undefined>;
  /** Absent where nothing is changed. A change may not have been made, or may have been undone already. */
  undo?(change: Change): Promise<void>;
}

/** How React Native marks an error thrown before the bundle has finished loading (JsErrorHandler.cpp). */
export const BOOT_ERROR_MARK = '[runtime not ready]: ';

export async function openToolchain(platform: NativePlatform, target?: NativeTarget): Promise<Toolchain> {
  return platform === 'android'
    ? new (await import('../android/toolchain.ts')).AndroidToolchain()
    : new (await import('../ios/toolchain.ts')).IosToolchain(Boolean(target?.lan));
}
