import { existsSync, writeFileSync } from 'node:fs';
import type { WebSocket } from 'ws';
import type { LaunchOptions } from '../../../runtime-rn/protocol.ts';
import { untilAborted, withDeadline } from '../../common/deadline.ts';
import { InsituError } from '../../common/errors.ts';
import { traced } from '../../common/trace.ts';
import type { Bundler } from '../bundler/bundler.ts';
import type { Inspector, InspectorListener } from '../debug/inspector.ts';
import type { SessionEvent } from '../model.ts';
import type { Controls, Device, DeviceContext } from '../targets/target.ts';
import { workFile } from '../workFolder.ts';
import { greet, type App } from './app.ts';
import { AppConnection } from './appConnection.ts';
import { AppServer } from './appServer.ts';
import { Arrival } from './arrival.ts';

/** How long the app may take to connect, in ms, by what starts it. */
const CONNECT_TIMEOUTS = { reload: 30_000, launch: 120_000, person: 600_000 };
const RELOAD_ANSWER_TIMEOUT = 2_000;

interface SessionOptions {
  root: string;
  target: string;
  device: Device;
  bundler: Promise<Bundler>;
  port: number | undefined;
  onEvent: (event: SessionEvent) => void;
}

/** Keeps an app running on one device, across runs. */
export class Session {
  readonly platform: string;
  /** What the app's process was started with. */
  launchOptions: LaunchOptions = {};
  private readonly options: SessionOptions;
  private readonly ending = new AbortController();
  private readonly context: DeviceContext;
  private server: AppServer | undefined;
  private connection: AppConnection | undefined;
  private app: App | undefined;
  /** Starts and stops take turns. */
  private work: Promise<unknown> = Promise.resolve();
  private arrival: Arrival | undefined;
  private isReloading = false;
  /** In the last wait for the app. */
  private hasLostCall = false;
  private isInRun = false;
  private isStarting = false;
  private warmUps = 0;
  /** For one launch only: a later one must not wipe the app's data unasked. */
  private nextLaunch: LaunchOptions = {};

  constructor(options: SessionOptions) {
    const { target, device, onEvent } = options;
    this.options = options;
    this.platform = device.platform;
    this.context = {
      signal: this.ending.signal,
      progress: (message) => onEvent({ type: 'progress', target, message }),
      notice: (message) => onEvent({ type: 'notice', message }),
      isInUse: () => this.isInRun || this.isStarting,
      isWanted: () => this.isInRun || this.warmUps > 0,
    };
  }

  /** The running app, launched if need be. An abort ends the wait; the launch goes on, for the next run. */
  ready(signal?: AbortSignal): Promise<App> {
    return untilAborted(
      this.inTurn(() => (this.app?.connection.isOpen ? this.app : this.start())),
      signal,
    );
  }

  async warmUp(): Promise<void> {
    this.warmUps += 1;
    await this.ready().finally(() => (this.warmUps -= 1));
  }

  get controls(): Controls | undefined {
    return this.options.device.controls;
  }

  get target(): string {
    return this.options.target;
  }

  get isVisible(): boolean {
    return this.options.device.isHidden !== true;
  }

  /** Launches nothing. */
  get runningApp(): App | undefined {
    return this.app;
  }

  beginRun(): void {
    this.isInRun = true;
  }

  endRun(): void {
    this.isInRun = false;
    this.app?.connection.send({ type: 'run-end' });
  }

  /** Opens a debugger's session with the app that is `ready`. */
  async inspect(app: App, signal: AbortSignal, listener: InspectorListener): Promise<Inspector> {
    const { device, root } = this.options;
    if (device.inspect) return device.inspect(listener);
    if (app.isEmbedded) {
      throw new InsituError(
        "Tests that run through <Insitu /> cannot be debugged from here: the app's inspector belongs to its own Metro.",
        {
          fix: "Use a target that launches the app, or make Insitu the app's bundler in the dev menu.",
        },
      );
    }
    const { server } = await this.open();
    return server.inspectorProxy.inspect(root, signal, listener);
  }

  /** What the device knows of why the app has gone or is silent. */
  async explainLoss(): Promise<string | undefined> {
    return this.options.device.explainLoss?.().catch(() => undefined);
  }

  async isDeviceGone(): Promise<boolean> {
    return this.options.device.isGone?.().catch(() => true) ?? false;
  }

  /** Ends whatever the app is doing. The next `ready` gives a fresh JavaScript context. */
  reset(how: 'reload' | 'relaunch', nextLaunch: LaunchOptions = {}): void {
    // One is on its way already, and would be lost to a launch.
    if (how === 'reload' && !this.app) return;
    const { connection } = this;
    const { device } = this.options;
    this.app = undefined;
    this.nextLaunch = nextLaunch;
    // A failure here shows in the launch that follows.
    this.inTurn(async () => {
      const wantsReload = how === 'reload' || device.isExternal === true;
      this.isReloading = wantsReload && connection !== undefined && (await askToReload(connection));
      connection?.close('The app was stopped.');
      if (this.isReloading) return;
      if (device.isExternal) this.server?.askNativeToReload();
      await device.terminate();
    }).catch(() => undefined);
  }

  async dispose(): Promise<void> {
    this.ending.abort(new InsituError('The session was stopped.'));
    this.connection?.close('The session was stopped.');
    await this.work;
    try {
      await this.options.device.dispose();
    } finally {
      await this.server?.close();
      this.announce('stopped');
    }
  }

  private inTurn<T>(task: () => T | Promise<T>): Promise<T> {
    const result = this.work.then(() => {
      this.ending.signal.throwIfAborted();
      return task();
    });
    this.work = result.catch(() => undefined);
    return result;
  }

  private async start(): Promise<App> {
    const { device } = this.options;
    this.announce('starting');
    this.isStarting = true;
    try {
      const { server, bundler } = await this.open();
      const reloaded = this.isReloading && (await this.awaitApp(bundler, CONNECT_TIMEOUTS.reload));
      this.isReloading = false;
      const ms = device.isExternal ? CONNECT_TIMEOUTS.person : CONNECT_TIMEOUTS.launch;
      const launch = (): Promise<App | undefined> =>
        traced(this.target, 'Launch the app', () => this.awaitApp(bundler, ms, () => this.launch(server)));
      const app = reloaded || (await launch()) || (this.hasLostCall && (await launch()));
      if (app) return app;
      const what = this.hasLostCall
        ? 'lost its connection as it started, twice'
        : `did not connect within ${ms / 1000} s`;
      throw new InsituError(`The app ${what}.`, {
        fix:
          (await this.explainLoss()) ??
          'Look at the device. The app must be a debug build that asks a dev server for its bundle.',
      });
    } catch (error) {
      this.isReloading = false;
      this.announce('stopped');
      throw error;
    } finally {
      this.isStarting = false;
    }
  }

  private async open(): Promise<{ server: AppServer; bundler: Bundler }> {
    const { device, port } = this.options;
    if (!this.server) {
      this.context.progress('Starting Metro and the device');
      await traced(this.target, 'Prepare the device', () => device.prepare(this.context));
    }
    const bundler = await untilAborted(this.options.bundler, this.ending.signal);
    this.server ??= await AppServer.listen({
      bundler,
      device,
      port,
      isVacant: () => !this.connection?.isOpen,
      onApp: (socket) => void this.admit(socket, bundler),
      onBootError: this.onBootError,
      onNotice: this.context.notice,
    });
    return { server: this.server, bundler };
  }

  private async awaitApp(
    bundler: Bundler,
    ms: number,
    cause?: () => Promise<void>,
  ): Promise<App | undefined> {
    if (this.app?.connection.isOpen) return this.app;
    const arrival = new Arrival(bundler, this.context.progress);
    this.arrival = arrival;
    try {
      await cause?.();
      return await untilAborted(arrival.wait(ms), this.ending.signal);
    } finally {
      this.arrival = undefined;
      this.hasLostCall = arrival.hasLostCall;
      arrival.dispose();
    }
  }

  private async launch(server: AppServer): Promise<void> {
    const { device } = this.options;
    if (!device.isExternal) {
      this.context.progress('Launching the app');
      this.connection?.close('The app was launched again.');
      server.gate.expectApp();
    } else {
      this.announce('waiting', `${device.network?.address ?? 'localhost'}:${server.port}`);
    }
    [this.launchOptions, this.nextLaunch] = [this.nextLaunch, {}];
    await device.launch({
      ...this.context,
      port: server.port,
      options: this.launchOptions,
      onBootError: this.onBootError,
      onCrash: (reason) => {
        this.connection?.close(reason, { isExplained: true });
        this.isReloading = false;
        this.arrival?.fail(
          new InsituError(`The app died as it started. ${reason}`, {
            fix: 'Check that the app opens by hand, with your own Metro.',
          }),
        );
      },
    });
  }

  private readonly onBootError = (message: string): void => {
    this.arrival?.fail(
      new InsituError(`The app threw as it started: ${message}`, {
        fix: "No test had loaded yet. Check that the app was built with the React Native that is installed, and your Metro config's polyfills.",
      }),
    );
  };

  /** An app may also connect by itself, when someone starts or reloads it. */
  private async admit(socket: WebSocket, folders: Bundler): Promise<void> {
    const { arrival } = this;
    const connection = new AppConnection(socket);
    this.connection = connection;
    const app = await greet(connection, {
      platform: this.platform,
      folders,
      signal: this.ending.signal,
    }).catch((error: unknown) => {
      if (error instanceof InsituError) this.arrival?.fail(error);
    });
    // Whatever that was, the place is free again for the app that we wait for.
    if (!app) {
      connection.close('It did not say hello.');
      // The wait for a person goes on, and so does one for an app that has been launched since.
      if (!this.options.device.isExternal && this.arrival === arrival) arrival?.noteLostCall();
      return;
    }

    this.app = app;
    this.isReloading = false;
    this.announce('ready');
    this.mentionSharedData();
    this.arrival?.succeed(app);
    await connection.closed;
    if (this.app === app) this.announce('stopped');
  }

  private mentionSharedData(): void {
    if (this.options.device.startsEmpty) return;
    const marker = workFile(this.options.root, 'told-of-shared-data');
    if (existsSync(marker)) return;
    writeFileSync(marker, '');
    this.context.notice(
      'Tests run inside your app and share its stored data: what they write or clear there, the app will see.',
    );
  }

  private announce(state: 'starting' | 'waiting' | 'ready' | 'stopped', address?: string): void {
    const { target, device, onEvent } = this.options;
    onEvent({ type: 'state', target, state, device: this.server && device.description, address });
  }
}

/** False if the app's JavaScript does not respond. */
async function askToReload(connection: AppConnection): Promise<boolean> {
  if (!connection.isOpen) return false;
  connection.send({ type: 'reload' });
  return withDeadline(connection.closed, {
    ms: RELOAD_ANSWER_TIMEOUT,
    onTimeout: () => new Error('No answer.'),
  }).then(
    () => true,
    () => false,
  );
}
