import type { IncomingMessage, ServerResponse } from 'node:http';
import { InsituError } from '../../../common/errors.ts';
import { poll } from '../../../common/poll.ts';
import { inferApps, type NativeApp } from '../../inference/apps.ts';
import { networkOf } from '../lan.ts';
import type { Controls, Device, DeviceContext, LaunchContext, Network } from '../target.ts';
import { chooseDevice, type DeviceChoice } from './chooseDevice.ts';
import { openToolchain, type Driver } from './driver.ts';
import { ExpoLauncher } from './expoLauncher.ts';
import { ensureInstalled, requireBinary, type Subject } from './install.ts';
import { Lease } from './lease.ts';

/** How long a device that has dropped off gets to come back. */
const RETURN_TIMEOUT = 10_000;

interface Prepared {
  driver: Driver;
  lease: Lease;
  app: NativeApp;
  expo: ExpoLauncher | undefined;
}

/** One process of the app. */
interface AppRun {
  stop: AbortController;
  onCrash: LaunchContext['onCrash'];
  /** An inquiry that is under way, which all who ask share. */
  inquiry?: Promise<string | undefined>;
}

/** An app that we launch, on Android or iOS. */
export class NativeDevice implements Device {
  readonly platform: string;
  description: string;
  network: Network | undefined;
  private readonly subject: Subject;
  private readonly choice: DeviceChoice;
  private prepared: Prepared | undefined;
  private run: AppRun | undefined;

  constructor(subject: Subject, choice: DeviceChoice) {
    this.subject = subject;
    this.choice = choice;
    this.platform = subject.target.platform;
    this.description = subject.name;
  }

  get controls(): Controls | undefined {
    if (!this.prepared) return undefined;
    const { driver, lease, app } = this.prepared;
    return {
      refusalOf: (options) =>
        options.delete && app.launcher === 'expo-go'
          ? 'In Expo Go, `delete` would wipe the data of all your projects.'
          : driver.refusalOf(options),
      cannot: (action) => driver.cannot?.(action),
      capture: () => driver.capture(),
      perform: (request) => driver.perform(request, lease.journal),
      restore: () => lease.putBack({ onlyForTests: true }),
    };
  }

  async prepare(context: DeviceContext): Promise<void> {
    this.prepared ??= await this.setUp(context);
  }

  async launch(context: LaunchContext): Promise<void> {
    const prepared = (this.prepared ??= await this.setUp(context));
    try {
      await this.start(prepared, context).catch(async (error: unknown) => {
        if (context.signal.aborted || !(await prepared.driver.findOutage())) throw error;
        await this.awaitReturn(prepared.driver, context);
        await this.start(prepared, context);
      });
    } catch (error) {
      // The next launch starts from the choice of a device: this one may have been closed, or have lost the app.
      await this.dispose();
      throw error;
    }
  }

  async terminate(): Promise<void> {
    const { prepared, run } = this;
    this.run = undefined;
    run?.stop.abort();
    // On a device that is gone there is nothing to stop, and a launch ends any earlier process itself.
    if (run) await prepared?.driver.terminate(prepared.app.id).catch(() => undefined);
  }

  explainLoss(): Promise<string | undefined> {
    const { prepared, run } = this;
    if (!prepared || !run) return Promise.resolve(undefined);
    run.inquiry ??= inquire(prepared).finally(() => (run.inquiry = undefined));
    return run.inquiry;
  }

  async isGone(): Promise<boolean> {
    return (await this.prepared?.driver.findOutage()) !== undefined;
  }

  serve(url: URL, request: IncomingMessage, response: ServerResponse): boolean {
    return this.prepared?.expo?.serve(url, request, response) ?? false;
  }

  async dispose(): Promise<void> {
    if (this.run) this.run.onCrash = () => undefined;
    await this.prepared?.lease.end();
  }

  private async setUp(context: DeviceContext): Promise<Prepared> {
    const { root, target } = this.subject;
    requireBinary(this.subject);
    const apps = await inferApps(root, target);
    const toolchain = await openToolchain(target.platform, target);
    const device = await chooseDevice(toolchain, { ...this.choice, target, apps });
    this.description = device.name;
    this.network = device.isPhysical ? networkOf(target) : undefined;

    const placement = { ...this.subject, device, driver: await device.connect(context) };
    const lease = await Lease.take(placement, context, async () => {
      this.run?.onCrash(`Another target took over ${device.name}.`);
      const terminated = this.terminate();
      this.prepared = undefined;
      await terminated;
    });
    try {
      const app = await ensureInstalled(placement, apps, context);
      const expo = app.launcher === 'native' ? undefined : new ExpoLauncher(root, target.platform);
      return { driver: placement.driver, lease, app, expo };
    } catch (error) {
      await lease.end();
      throw error;
    }
  }

  private async start({ driver, lease, app, expo }: Prepared, context: LaunchContext): Promise<void> {
    const { port, options, onCrash, onBootError } = context;
    this.run?.stop.abort();
    await lease.putBack({ onlyForTests: true });
    const run: AppRun = { stop: new AbortController(), onCrash };
    this.run = run;
    const lanAddress = this.network?.address;
    // Android lets a debug build use plain HTTP with the name. On a Mac the name may lead to ::1, where we are not.
    const server = `${lanAddress ?? (this.platform === 'android' ? 'localhost' : '127.0.0.1')}:${port}`;
    await driver.launch({
      app,
      port,
      lanAddress,
      server,
      link: expo?.linkTo(server, app),
      options,
      journal: lease.journal,
      signal: AbortSignal.any([run.stop.signal, context.signal]),
      onBootError,
      onTrouble: () => void this.reportLoss(run),
    });
  }

  private async reportLoss(run: AppRun): Promise<void> {
    const reason = await this.explainLoss();
    if (reason === undefined || run.stop.signal.aborted) return;
    run.stop.abort();
    run.onCrash(reason);
  }

  private async awaitReturn(driver: Driver, { progress, signal }: DeviceContext): Promise<void> {
    progress(`Waiting for ${this.description} to come back`);
    await poll(async () => !(await driver.findOutage()), { ms: RETURN_TIMEOUT, interval: 500, signal });
    const outage = await driver.findOutage();
    if (outage) throw new InsituError(outage.message, outage);
  }
}

async function inquire({ driver, app }: Prepared): Promise<string | undefined> {
  try {
    return await driver.explainLoss(app.id);
  } catch {
    const outage = await driver.findOutage().catch(() => undefined);
    return outage && `${outage.message} ${outage.fix ?? ''}`.trim();
  }
}
