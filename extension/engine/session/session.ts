import { stripVTControlCharacters } from 'node:util';
import type { WebSocket } from 'ws';
import { untilAborted, withDeadline } from '../../common/deadline.ts';
import { InsituError } from '../../common/errors.ts';
import { AppModules } from '../bundler/appModules.ts';
import type { Bundler } from '../bundler/bundler.ts';
import { StackMapper } from '../bundler/stackMapper.ts';
import type { SessionEvent } from '../model.ts';
import type { Device } from '../targets/target.ts';
import { AppConnection } from './appConnection.ts';
import { AppServer } from './appServer.ts';

/** Counted from the last sign of progress, so a slow first bundle does not use it up. */
const CONNECT_TIMEOUT = 120_000;
const RELOAD_TIMEOUT = 2_000;

/** One JavaScript context in the app, from its hello to its reload or death. */
export interface App {
  connection: AppConnection;
  modules: AppModules;
  stacks: StackMapper;
  /** Whether a test file has been loaded in it. */
  used: boolean;
}

export interface SessionOptions {
  target: string;
  device: Device;
  bundler: Promise<Bundler>;
  port: number | undefined;
  onEvent: (event: SessionEvent) => void;
}

/** Keeps an app running on one device, across runs. */
export class Session {
  readonly target: string;
  readonly platform: string;
  private readonly options: SessionOptions;
  private readonly ending = new AbortController();
  private server: AppServer | undefined;
  private connection: AppConnection | undefined;
  private app: App | undefined;
  /** Starts and stops take turns. */
  private work: Promise<unknown> = Promise.resolve();
  private arrival: PromiseWithResolvers<App> | undefined;
  private isReloading = false;

  constructor(options: SessionOptions) {
    this.options = options;
    this.target = options.target;
    this.platform = options.device.platform;
  }

  /** The running app, launched if need be. An abort ends the wait; the launch goes on, for the next run. */
  ready(signal?: AbortSignal): Promise<App> {
    return untilAborted(
      this.inTurn(() => (this.app?.connection.isOpen ? this.app : this.start())),
      signal,
    );
  }

  /** Ends whatever the app is doing. The next `ready` gives a fresh JavaScript context. */
  reset(how: 'reload' | 'relaunch'): void {
    const { connection } = this;
    this.app = undefined;
    // A failure here shows in the launch that follows.
    this.inTurn(async () => {
      this.isReloading = how === 'reload' && connection !== undefined && (await askToReload(connection));
      connection?.close('The app was stopped.');
      if (!this.isReloading) await this.options.device.terminate();
    }).catch(() => undefined);
  }

  async dispose(): Promise<void> {
    this.ending.abort(new InsituError('The session was stopped.'));
    this.connection?.close('The session was stopped.');
    await this.work;
    await Promise.all([this.options.device.dispose(), this.server?.close()]);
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
    const { device, port } = this.options;
    const { signal } = this.ending;
    const needsLaunch = !this.isReloading;
    this.isReloading = false;

    if (!this.server) {
      this.progress('Starting Metro and the device');
      await device.prepare(signal);
    }
    const bundler = await untilAborted(this.options.bundler, signal);
    this.server ??= await AppServer.listen({
      bundler,
      device,
      port,
      isVacant: () => !this.connection?.isOpen,
      onApp: (socket) => void this.greet(socket, bundler),
    });

    const arrival = Promise.withResolvers<App>();
    const stopWatching = this.watchStart(bundler, arrival.reject);
    this.arrival = arrival;
    // It may fail while the launch is still being awaited.
    arrival.promise.catch(() => undefined);
    try {
      if (needsLaunch) await this.launch(this.server);
      return await untilAborted(arrival.promise, signal);
    } finally {
      this.arrival = undefined;
      stopWatching();
    }
  }

  private async launch({ port }: AppServer): Promise<void> {
    this.progress('Launching the app');
    this.connection?.close('The app was launched again.');
    await this.options.device.launch({
      port,
      signal: this.ending.signal,
      onCrash: (reason) => {
        this.connection?.close(reason);
        this.isReloading = false;
        this.arrival?.reject(new InsituError(`The app died as it started. ${reason}`));
      },
      onBootError: (message) => {
        this.arrival?.reject(
          new InsituError(`The app threw as it started: ${message}`, {
            fix: "No test had loaded yet: check React Native's packages, and the polyfills in your Metro config.",
          }),
        );
      },
    });
  }

  /** Shows the first bundle's progress, and fails the start if that breaks or nothing happens. */
  private watchStart(bundler: Bundler, fail: (error: Error) => void): () => void {
    const timer = setTimeout(() => {
      fail(
        new InsituError(`The app did not connect within ${CONNECT_TIMEOUT / 1000} s.`, {
          fix: 'Look at the device, and try again.',
        }),
      );
    }, CONNECT_TIMEOUT);
    let shownAt = 0;
    const onProgress = (done: number, total: number): void => {
      timer.refresh();
      if (Date.now() - shownAt < 200) return;
      shownAt = Date.now();
      this.progress(`Bundling (${done} of ${total} modules)`);
    };
    const onFailed = (error: Error): void => {
      const detail = stripVTControlCharacters(error.message);
      const [summary = ''] = detail.split(/: |\n/);
      fail(new InsituError(`Metro could not bundle the app: ${summary}`, { detail }));
    };
    bundler.on('progress', onProgress).on('failed', onFailed);
    return () => {
      clearTimeout(timer);
      bundler.off('progress', onProgress).off('failed', onFailed);
    };
  }

  /** An app may also connect by itself, when someone reloads it. */
  private async greet(socket: WebSocket, bundler: Bundler): Promise<void> {
    const connection = new AppConnection(socket);
    this.connection = connection;
    const deadline = Date.now() + CONNECT_TIMEOUT;
    try {
      let message = await connection.next(deadline, this.ending.signal);
      while (message?.type === 'log') message = await connection.next(deadline, this.ending.signal);
      if (message?.type !== 'hello' || message.platform !== this.platform) throw new Error('Not our app.');

      const modules = new AppModules(bundler.projectRoot, message.bundled);
      const stacks = new StackMapper((id) => modules.moduleWithId(id), message.columns);
      this.app = { connection, modules, stacks, used: false };
      this.isReloading = false;
      this.arrival?.resolve(this.app);
    } catch {
      // Whatever that was, the place is free again for the app that we wait for.
      connection.close('It did not say hello.');
    }
  }

  private progress(message: string): void {
    this.options.onEvent({ type: 'progress', target: this.target, message });
  }
}

/** False if the app's JavaScript does not respond. */
async function askToReload(connection: AppConnection): Promise<boolean> {
  if (!connection.isOpen) return false;
  connection.send({ type: 'reload' });
  return withDeadline(connection.closed, {
    ms: RELOAD_TIMEOUT,
    onTimeout: () => new Error('No answer.'),
  }).then(
    () => true,
    () => false,
  );
}
