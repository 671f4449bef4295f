import type { IncomingMessage, ServerResponse } from 'node:http';
import { untilAborted } from '../../../common/deadline.ts';
import { InsituError, messageOf } from '../../../common/errors.ts';
import type { Target, WebDriverServer } from '../../config/public.ts';
import type { Inspector } from '../../debug/inspector.ts';
import { decode } from '../../screenshots/pictures/index.ts';
import type { Controls, Device, DeviceContext, LaunchContext, Network } from '../target.ts';
import { AppiumApp } from './appium.ts';
import { RemoteBrowser } from './browser.ts';
import type { RemoteApp } from './remoteApp.ts';
import type { RemoteSession } from './remoteSession.ts';
import { Route } from './route.ts';
import { serverName, Slot } from './slot.ts';

interface WebDriverOptions {
  root: string;
  target: Target;
  server: WebDriverServer;
  /** Among a pool's devices, from 0. */
  place?: number;
}

/** One browser of a Selenium Grid, or one device of an Appium server. */
export class WebDriverDevice implements Device {
  readonly platform: string;
  readonly isHidden = true;
  readonly startsEmpty: boolean;
  readonly controls: Controls;
  readonly inspect: Device['inspect'];
  description: string;
  network: Network | undefined;
  private readonly options: WebDriverOptions;
  private readonly app: RemoteApp;
  private readonly route: Route;
  private readonly slot: Slot;
  private launched: { session: RemoteSession; origin: URL; wasReached: boolean } | undefined;

  constructor(options: WebDriverOptions) {
    const { root, target, server, place } = options;
    const app: RemoteApp =
      target.platform === 'web' ? new RemoteBrowser(root, target) : new AppiumApp(root, target);
    this.options = options;
    this.app = app;
    this.platform = target.platform;
    this.startsEmpty = app.isTheSession;
    this.description = serverName(server);
    this.route = new Route(target.publicUrl, place ?? 0);
    this.slot = new Slot(server, app.capabilities, typeof target.devices === 'number' && target.devices > 1);
    if (target.platform === 'web') this.inspect = refuseDebugger;
    this.controls = {
      refusalOf: (launch) => app.refusalOf(launch),
      cannot: (action) => app.cannot(action),
      capture: async () => decode(Buffer.from(String(await this.openSession().send('SCREENSHOT')), 'base64')),
      perform: async (request) => app.perform(this.openSession(), request),
      restore: async () => app.restore?.(this.openSession()),
    };
  }

  async prepare(context: DeviceContext): Promise<void> {
    await this.app.prepare();
    this.network = { ...(await this.route.network()), ...this.app.admission };
    await this.takeSession(context);
  }

  async launch(context: LaunchContext): Promise<void> {
    await this.terminate();
    const session = await this.takeSession(context);
    const origin = this.route.originFor(context.port);
    this.launched = { session, origin, wasReached: false };
    try {
      await untilAborted(this.app.start(session, origin, context), context.signal);
    } catch (error) {
      await this.terminate();
      if (error instanceof InsituError || context.signal.aborted) throw error;
      throw new InsituError(`The app did not start on ${this.description}: ${messageOf(error)}`, {
        fix: session.loss === undefined ? this.routeHelp(origin) : undefined,
      });
    }
    session.onLoss = context.onCrash;
  }

  async terminate(): Promise<void> {
    const session = this.launched?.session;
    this.launched = undefined;
    if (!session) return;
    session.onLoss = undefined;
    if (this.app.isTheSession) await this.slot.release();
    // On a device that is gone there is nothing to stop, and a launch ends any earlier process itself.
    else await this.app.stop?.(session).catch(() => undefined);
  }

  async explainLoss(): Promise<string | undefined> {
    if (!this.launched) return undefined;
    const { session, origin, wasReached } = this.launched;
    await session.check();
    return session.loss ?? (wasReached ? undefined : this.routeHelp(origin));
  }

  async isGone(): Promise<boolean> {
    const session = this.launched?.session;
    await session?.check();
    return session?.loss !== undefined;
  }

  serve(url: URL, request: IncomingMessage, response: ServerResponse): boolean {
    if (this.launched) this.launched.wasReached = true;
    return this.app.serve(url, request, response);
  }

  async dispose(): Promise<void> {
    await this.terminate();
    await this.slot.close();
  }

  private async takeSession(context: DeviceContext): Promise<RemoteSession> {
    const session = await this.slot.take(context);
    this.description = `${session.description} on ${serverName(this.options.server)}`;
    return session;
  }

  private openSession(): RemoteSession {
    if (!this.launched) throw new Error('the WebDriver session has ended.');
    return this.launched.session;
  }

  private routeHelp({ origin }: URL): string {
    return `The device must reach this computer at ${origin}. If it cannot, set the target's \`publicUrl\` to an address at which it can.`;
  }
}

function refuseDebugger(): Promise<Inspector> {
  return Promise.reject(
    new InsituError('Tests in a browser on a WebDriver server cannot be debugged from here.', {
      fix: 'Debug them on a web target that has no `webdriver`.',
    }),
  );
}
