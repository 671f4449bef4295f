import type { IncomingMessage, ServerResponse } from 'node:http';
import type { DeviceRequest, LaunchOptions } from '../../../runtime-rn/protocol.ts';
import type { Inspector, InspectorListener } from '../debug/inspector.ts';
import type { Raster } from '../screenshots/pictures/types.ts';

export interface DeviceContext {
  /** Aborted when the session ends. */
  signal: AbortSignal;
  /** What is being waited for, such as "Booting Pixel_7". */
  progress: (message: string) => void;
  /** Something that the user should read. */
  notice: (message: string) => void;
  /** Whether a run or a launch is under way. If not, another target of this process may take the device. */
  isInUse: () => boolean;
  /** False once all who waited for the app have given up. */
  isWanted: () => boolean;
}

export interface LaunchContext extends DeviceContext {
  /** Our server's. It listens on loopback, or on the device's `network.address`. */
  port: number;
  /** What the test file asks for. `Controls.refusalOf` has passed it. */
  options: LaunchOptions;
  /** Tells the session at once that the app has died, and why. */
  onCrash: (reason: string) => void;
  /** For an uncaught error. Once the app has connected it reports these itself, and this does nothing. */
  onBootError: (message: string) => void;
}

/** How a device that cannot use our loopback reaches us. */
export interface Network {
  /** The address of ours to listen on. */
  address: string;
  /** The one address that is let in. With none, it is the first to ask after a launch of ours. */
  peer?: string;
  /** A launch may be on another device than the last, so without a `peer` each lets in its own first. */
  isRoaming?: boolean;
  /** In place of an address, a secret lets a browser in. */
  token?: string;
  /** What the device calls us, if not by our address. */
  publicName?: string;
  /** The port to listen on, unless the user names one. */
  port?: number;
}

/** What a test can have done to its device. */
export interface Controls {
  /** Why the app cannot be launched like this, if it cannot. */
  refusalOf(options: LaunchOptions): string | undefined;
  /** Why the device can never do this, if it cannot. */
  cannot(action: DeviceRequest['action']): string | undefined;
  /** The whole screen. */
  capture(): Promise<Raster>;
  /** Rejects with a reason that follows "failed:" if the device cannot do it. */
  perform(request: DeviceRequest): Promise<void>;
  /** Puts back the settings that `perform` has changed. */
  restore(): Promise<void>;
}

/** One device, which all that is above it treats alike. Each method has a deadline of its own. */
export interface Device {
  /** Metro's name for it. */
  readonly platform: string;
  /** For people, once it is prepared: "Pixel 7". */
  readonly description: string;
  /** Known once it is prepared. */
  readonly network?: Network;
  /** A person starts and stops the app: `launch` only tells them how, and the port is best left predictable. */
  readonly isExternal?: boolean;
  /** No person can see its screen. */
  readonly isHidden?: boolean;
  /** Each launch has empty storage. On other devices, tests share the data that the app has stored. */
  readonly startsEmpty?: boolean;
  /** Absent where we have no hold on the device. Known once it is prepared. */
  readonly controls?: Controls;
  /** Gets the device ready, and checks for all that a launch needs. It runs while Metro starts, and again if it failed. */
  prepare(context: DeviceContext): Promise<void>;
  /** Starts the app afresh, pointed at our server. It need not wait for the app to connect. */
  launch(context: LaunchContext): Promise<void>;
  /** Ends the app, even if it is stuck. */
  terminate(): Promise<void>;
  /** Why the app has gone, fallen silent or not connected, if the device can tell: a crash report, a lost cable, sleep. */
  explainLoss?(): Promise<string | undefined>;
  /** After the app is lost: whether the device itself has gone, which is no test's fault. */
  isGone?(): Promise<boolean>;
  /** Answers a request that is peculiar to this kind of device. False leaves it to the server. */
  serve?(url: URL, request: IncomingMessage, response: ServerResponse): boolean;
  /** A debugger's way into the app. Without it, that is React Native's inspector. */
  inspect?(listener: InspectorListener): Promise<Inspector>;
  /** Stops what was started, and puts back what was changed. It may be called after a failed `prepare`. */
  dispose(): Promise<void>;
}
