import * as v from 'valibot';
import type { DeviceRequest, LaunchOptions } from '../../../../runtime-rn/protocol.ts';
import { describeProblem, toProblem, type Problem } from '../../../common/errors.ts';
import { poll } from '../../../common/poll.ts';
import type { Driver, Installation, Launch } from '../native/driver.ts';
import { asleep, ended, launchError, lockedError } from '../native/losses.ts';
import { INSTALL_TIMEOUT, type ToolOptions } from '../native/tool.ts';
import { CANNOT } from './controls.ts';
import { defaultsArguments } from './launchArguments.ts';
import { disconnected, listPhones } from './listings.ts';
import { devicectl } from './xcrun.ts';

/** Each look is slow, so we look only while the app starts. After that, its socket tells. */
const START_WATCH = { ms: 120_000, interval: 3_000 };

const processSchema = v.object({ processIdentifier: v.number() });
const appsSchema = v.object({
  apps: v.array(
    v.object({
      bundleIdentifier: v.string(),
      url: v.optional(v.string(), ''),
      builtByDeveloper: v.optional(v.boolean()),
    }),
  ),
});

/** An iPhone or iPad, through devicectl. */
export class IphoneDriver implements Driver {
  private readonly udid: string;
  private readonly name: string;
  private pid: number | undefined;

  constructor(udid: string, name: string) {
    this.udid = udid;
    this.name = name;
  }

  async findOutage(): Promise<Problem | undefined> {
    const phone = (await listPhones()).find(({ udid }) => udid === this.udid);
    return phone ? phone.problem : disconnected(this.name);
  }

  async inspect(appId: string): Promise<Installation | undefined> {
    const { apps } = await this.ask(['info', 'apps', '--include-all-apps', '--bundle-id', appId], appsSchema);
    const app = apps.find(({ bundleIdentifier }) => bundleIdentifier === appId);
    // This tells a store's build. One made in Xcode's Release configuration looks like a debug build.
    return app && { location: app.url, isRelease: app.builtByDeveloper === false };
  }

  install(binaries: string[], signal: AbortSignal): Promise<string | undefined> {
    return this.ask(['install', 'app'], v.unknown(), {
      operands: binaries,
      timeout: INSTALL_TIMEOUT,
      signal,
    }).then(
      () => undefined,
      (error: unknown) => complaintOf(error, signal),
    );
  }

  async launch(launch: Launch): Promise<void> {
    const { app, link, signal, onTrouble } = launch;
    const args = ['process', 'launch', '--terminate-existing', ...(link ? ['--payload-url', link] : [])];
    const operands = [app.id, '--', ...defaultsArguments(launch)];
    this.pid = undefined;
    try {
      const { process } = await this.ask(args, v.object({ process: processSchema }), { operands, signal });
      this.pid = process.processIdentifier;
    } catch (error) {
      const complaint = complaintOf(error, signal);
      throw /\bLocked\b/.test(complaint) ? lockedError(this.name) : launchError(app.id, this.name, complaint);
    }
    poll(async () => !(await this.isRunning(signal)), { ...START_WATCH, signal }).then(
      (isGone) => isGone && onTrouble(),
      () => signal.aborted || onTrouble(),
    );
  }

  refusalOf(options: LaunchOptions): string | undefined {
    return options.delete || options.permissions ? 'On an iPhone, only launchArgs can be set.' : undefined;
  }

  cannot(action: DeviceRequest['action']): string {
    return CANNOT[action];
  }

  capture(): Promise<never> {
    return Promise.reject(
      new Error('Insitu cannot see the screen of an iPhone. Take screenshots on a simulator.'),
    );
  }

  perform({ action }: DeviceRequest): Promise<void> {
    return Promise.reject(new Error(CANNOT[action]));
  }

  async terminate(): Promise<void> {
    if (this.pid !== undefined)
      await this.ask(['process', 'terminate', '--kill', '--pid', String(this.pid)], v.unknown());
  }

  async explainLoss(): Promise<string | undefined> {
    if (this.pid === undefined) return undefined;
    if (!(await this.isRunning()))
      return ended(this.name, "If it crashed, its report is in Xcode's Devices and Simulators window.");
    const { passcodeRequired } = await this.ask(
      ['info', 'lockState'],
      v.object({ passcodeRequired: v.boolean() }),
    );
    return passcodeRequired ? asleep(this.name) : undefined;
  }

  private async isRunning(signal?: AbortSignal): Promise<boolean> {
    const schema = v.object({ runningProcesses: v.array(processSchema) });
    const { runningProcesses } = await this.ask(['info', 'processes'], schema, { signal });
    return runningProcesses.some(({ processIdentifier }) => processIdentifier === this.pid);
  }

  private ask<T>(
    args: string[],
    schema: v.GenericSchema<unknown, T>,
    options?: ToolOptions & { operands?: string[] },
  ): Promise<T> {
    return devicectl(['device', ...args, '--device', this.udid], schema, options);
  }
}

function complaintOf(error: unknown, signal: AbortSignal): string {
  signal.throwIfAborted();
  const problem = toProblem(error);
  return problem.detail ?? describeProblem(problem);
}
