// The commands and capabilities are those in the docs of Appium's UiAutomator2 and XCUITest drivers.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { DeviceRequest, LaunchOptions } from '../../../../runtime-rn/protocol.ts';
import { InsituError, messageOf } from '../../../common/errors.ts';
import type { NativeTarget } from '../../config/public.ts';
import { inferApps, type NativeApp } from '../../inference/apps.ts';
import { findServerElement, serverElement, withServerElement } from '../android/preferences.ts';
import { defaultsArguments } from '../ios/launchArguments.ts';
import { ExpoLauncher } from '../native/expoLauncher.ts';
import type { LaunchContext } from '../target.ts';
import type { RemoteApp } from './remoteApp.ts';
import type { RemoteSession } from './remoteSession.ts';

const DRIVERS = {
  android: { platformName: 'Android', 'appium:automationName': 'UiAutomator2' },
  ios: { platformName: 'iOS', 'appium:automationName': 'XCUITest' },
};
const TERMINATE_TIMEOUT = 10_000;
const ABILITIES: Record<DeviceRequest['action'], string> = {
  input: 'send real input',
  orientation: 'turn a device',
  'font-scale': 'set the font scale',
};

/** A debug build on an Appium server's device. */
export class AppiumApp implements RemoteApp {
  readonly capabilities: object;
  readonly admission: RemoteApp['admission'];
  readonly isTheSession = false;
  private readonly root: string;
  private readonly target: NativeTarget;
  private app: NativeApp | undefined;
  private expo: ExpoLauncher | undefined;
  /** What the app's preferences said before ours. */
  private replaced: { session: RemoteSession; element: string | null } | undefined;

  constructor(root: string, target: NativeTarget) {
    this.root = root;
    this.target = target;
    // Started by Appium, the app would look for a Metro that is not there.
    this.capabilities = { ...DRIVERS[target.platform], 'appium:autoLaunch': false };
    this.admission = { peer: target.deviceAddress, isRoaming: true };
  }

  async prepare(): Promise<void> {
    [this.app] = await inferApps(this.root, this.target);
    if (this.app.launcher !== 'native') this.expo = new ExpoLauncher(this.root, this.target.platform);
  }

  async start(session: RemoteSession, origin: URL, { options }: LaunchContext): Promise<void> {
    const { app } = this;
    if (!app) throw new Error('the app is not known yet.');
    const server = `${origin.hostname}:${origin.port || 80}`;
    const link = this.expo?.linkTo(server, app);
    await this.stop(session);
    if (this.target.platform === 'ios') {
      await session.execute('mobile: launchApp', {
        bundleId: app.id,
        arguments: defaultsArguments({ link, server, options }),
      });
      if (link) await session.execute('mobile: deepLink', { url: link, bundleId: app.id });
    } else if (link) {
      await session.execute('mobile: deepLink', { url: link, package: app.id });
    } else {
      this.replaced = { session, element: await this.swapServer(session, serverElement(server)) };
      await session.execute('mobile: activateApp', { appId: app.id });
    }
  }

  async stop(session: RemoteSession): Promise<void> {
    const { app, replaced } = this;
    const which =
      this.target.platform === 'ios' ? { bundleId: app?.id } : { appId: app?.id, timeout: TERMINATE_TIMEOUT };
    await session.execute('mobile: terminateApp', which);
    if (replaced?.session === session) await this.swapServer(session, replaced.element);
    this.replaced = undefined;
  }

  serve(url: URL, request: IncomingMessage, response: ServerResponse): boolean {
    return this.expo?.serve(url, request, response) ?? false;
  }

  refusalOf({ launchArgs, permissions, delete: wipes }: LaunchOptions): string | undefined {
    const key = Object.entries({
      launchArgs: this.target.platform === 'android' && launchArgs,
      permissions,
      delete: wipes,
    }).find(([, value]) => value)?.[0];
    return key && `Over Appium, Insitu cannot launch with \`${key}\`. Use the target's capabilities.`;
  }

  cannot(action: DeviceRequest['action']): string {
    return `Over Appium, Insitu cannot ${ABILITIES[action]}.`;
  }

  perform(_session: RemoteSession, { action }: DeviceRequest): Promise<void> {
    return Promise.reject(new Error(this.cannot(action)));
  }

  /** Resolves to the element that was there. The app must be stopped. */
  private async swapServer(session: RemoteSession, element: string | null): Promise<string | null> {
    const id = this.app?.id ?? '';
    const remotePath = `@${id}/shared_prefs/${id}_preferences.xml`;
    const xml = await session.execute('mobile: pullFile', { remotePath }).then(
      (base64) => Buffer.from(String(base64), 'base64').toString('latin1'),
      (error: unknown) => {
        // Appium fails alike for a file that is not there, as in an app that it has just reset.
        if (this.target.webdriver?.capabilities['appium:noReset'] !== true) return undefined;
        throw new InsituError(
          `The preferences of ${id} cannot be read, and with \`appium:noReset\` Insitu will not write over them.`,
          {
            fix: 'Remove that capability.',
            detail: messageOf(error),
          },
        );
      },
    );
    const edited = withServerElement(xml, element);
    if (edited === undefined)
      throw new InsituError(`The preferences of ${id} are damaged, so Insitu leaves them alone.`, {
        fix: "Clear the app's storage.",
      });
    await session.execute('mobile: pushFile', {
      remotePath,
      payload: Buffer.from(edited, 'latin1').toString('base64'),
    });
    return findServerElement(xml);
  }
}
