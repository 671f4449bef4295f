import type { IncomingMessage, ServerResponse } from 'node:http';

export interface LaunchContext {
  /** The port of our server, which listens on loopback. */
  port: number;
  /** Tells the session at once that the app has died, and why. */
  onCrash: (reason: string) => void;
  /** For an uncaught error. Once the app has connected it reports these itself, and this does nothing. */
  onBootError: (message: string) => void;
  signal: AbortSignal;
}

/** One device, which all that is above it treats alike. Each method has a deadline of its own. */
export interface Device {
  /** Metro's name for it. */
  readonly platform: string;
  /** Gets the device ready, and checks for all that a launch needs. It runs while Metro starts. */
  prepare(signal: AbortSignal): Promise<void>;
  /** Starts the app afresh, pointed at our server. It need not wait for the app to connect. */
  launch(context: LaunchContext): Promise<void>;
  /** Ends the app, even if it is stuck. */
  terminate(): Promise<void>;
  /** Answers a request that is peculiar to this kind of device. False leaves it to the server. */
  serve?(url: URL, request: IncomingMessage, response: ServerResponse): boolean;
  /** Stops what was started, and puts back what was changed. */
  dispose(): Promise<void>;
}
