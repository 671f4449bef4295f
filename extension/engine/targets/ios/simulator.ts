import { existsSync } from 'node:fs';
import path from 'node:path';
import * as v from 'valibot';
import type { DeviceRequest, LaunchOptions } from '../../../../runtime-rn/protocol.ts';
import { isCi } from '../../../common/environment.ts';
import { InsituError, type Problem } from '../../../common/errors.ts';
import { entriesEndingIn } from '../../../common/files.ts';
import { poll } from '../../../common/poll.ts';
import type { Raster } from '../../screenshots/pictures/types.ts';
import { BOOT_ERROR_MARK, type Driver, type Installation, type Launch } from '../native/driver.ts';
import { isRunning, type Change, type Journal } from '../native/journal.ts';
import { crashed, ended, launchError } from '../native/losses.ts';
import { BOOT_TIMEOUT, followTool, INSTALL_TIMEOUT, runTool } from '../native/tool.ts';
import type { DeviceContext } from '../target.ts';
import * as controls from './controls.ts';
import { findCrashReport } from './crashReports.ts';
import { defaultsArguments } from './launchArguments.ts';
import { listSimulators } from './listings.ts';
import { xcrun } from './xcrun.ts';

/** A report comes some seconds after its crash, and never for an app that was killed. */
const REPORT_TIMEOUT = 3_000;
/** Runs its arguments, and ends them when its input closes: `log stream` would outlive a run that is killed. */
const END_WITH_INPUT = 'exec 3<&0; { read _ <&3; kill $$; } >/dev/null & exec "$@"';
const LAUNCH_TIMEOUT = 120_000;
/** A crash report leaves out an exception's reason, which only the log has. */
const EXCEPTION_MARK = 'Terminating app due to uncaught exception';

const logEntrySchema = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ processID: v.number(), eventMessage: v.string() }),
);

/** A simulator's app is a process of this Mac. */
interface AppProcess {
  pid: number;
  since: number;
  /** Each process's uncaught exception, by its id. */
  exceptions: Map<number, string>;
  obituary?: Promise<string>;
}

/** It stays on afterwards, so that the next run need not wait for it. */
export async function bootSimulator(
  udid: string,
  name: string,
  { signal, progress }: DeviceContext,
): Promise<void> {
  progress(`Booting ${name}`);
  const { ok, output } = await xcrun(['simctl', 'bootstatus', udid, '-b'], { timeout: BOOT_TIMEOUT, signal });
  if (!ok)
    throw new InsituError(`${name} did not boot.`, {
      fix: 'Start it from Xcode, to see what it needs.',
      detail: output,
    });
  if (isCi()) return;
  // Tests run without the window too, so a failure to show it is no error. Newer Xcodes show it in DeviceHub.
  const open = (args: string[]): Promise<boolean> =>
    runTool('open', ['-g', ...args], { signal }).then(
      (result) => result.ok,
      () => false,
    );
  if (!(await open(['-a', 'Simulator', '--args', '-CurrentDeviceUDID', udid])))
    await open([`devices://device/open?id=${udid}`]);
}

export class SimulatorDriver implements Driver {
  private readonly udid: string;
  private readonly name: string;
  private process: AppProcess | undefined;

  constructor(udid: string, name: string) {
    this.udid = udid;
    this.name = name;
  }

  async findOutage(): Promise<Problem | undefined> {
    if ((await listSimulators()).some(({ udid, isOn }) => udid === this.udid && isOn)) return undefined;
    return { message: `The simulator ${this.name} was shut down.`, fix: 'Start it, and run again.' };
  }

  async inspect(appId: string): Promise<Installation | undefined> {
    const { ok, stdout } = await xcrun(['simctl', 'get_app_container', this.udid, appId]);
    if (!ok) return undefined;
    const location = stdout.trim();
    // A simulator's debug build has no bundle unless FORCE_BUNDLING is set, and then Xcode's debug library tells.
    const isRelease =
      existsSync(path.join(location, 'main.jsbundle')) &&
      entriesEndingIn(location, '.debug.dylib').length === 0;
    return { location, isRelease };
  }

  async install([binary = '']: string[], signal: AbortSignal): Promise<string | undefined> {
    const { ok, output } = await xcrun(['simctl', 'install', this.udid, binary], {
      timeout: INSTALL_TIMEOUT,
      signal,
    });
    return ok ? undefined : output;
  }

  async launch(launch: Launch): Promise<void> {
    const { app, link, options, journal, signal, onTrouble } = launch;
    await controls.applyBeforeLaunch(this.udid, app.id, options, journal);
    const started: AppProcess = { pid: 0, since: Date.now(), exceptions: new Map() };
    this.process = undefined;
    this.followLog(started, launch);
    // `simctl openurl` would ask the user whether to open the link.
    const args = [...defaultsArguments(launch), ...(link ? ['--initialUrl', link] : [])];
    const { ok, stdout, output } = await xcrun(
      ['simctl', 'launch', '--terminate-running-process', this.udid, app.id, ...args],
      { timeout: LAUNCH_TIMEOUT, signal },
    );
    started.pid = Number(/: (\d+)\s*$/.exec(stdout)?.[1]);
    if (!ok || !started.pid) throw launchError(app.id, this.name, output);
    this.process = started;
    poll(() => !isRunning(started.pid), { ms: Infinity, interval: 100, signal }).then(
      onTrouble,
      () => undefined,
    );
  }

  refusalOf(options: LaunchOptions): string | undefined {
    return controls.refusalOf(options);
  }

  cannot(action: DeviceRequest['action']): string | undefined {
    return action === 'font-scale' ? undefined : controls.CANNOT[action];
  }

  capture(): Promise<Raster> {
    return controls.capture(this.udid);
  }

  perform(request: DeviceRequest, journal: Journal): Promise<void> {
    return controls.perform(this.udid, request, journal);
  }

  undo(change: Change): Promise<void> {
    return controls.undo(this.udid, change);
  }

  async terminate(appId: string): Promise<void> {
    await xcrun(['simctl', 'terminate', this.udid, appId]);
  }

  async explainLoss(): Promise<string | undefined> {
    const { process } = this;
    // A dying process closes its sockets a moment before it is gone.
    if (!process || !(await poll(() => !isRunning(process.pid), { ms: 300, interval: 20 }))) return undefined;
    return (process.obituary ??= this.explainDeath(process));
  }

  private async explainDeath({ pid, since, exceptions }: AppProcess): Promise<string> {
    const report = await poll(() => findCrashReport(pid, since), { ms: REPORT_TIMEOUT, interval: 100 });
    const lines = [exceptions.get(pid) ?? [], report ?? []].flat();
    if (lines.length > 0) return crashed(this.name, lines);
    const outage = await this.findOutage();
    if (outage) throw new InsituError(outage.message, outage);
    return ended(
      this.name,
      'It was closed or killed, or its crash report is still on its way to ~/Library/Logs/DiagnosticReports.',
    );
  }

  private followLog(started: AppProcess, { signal, onBootError }: Launch): void {
    const predicate = [BOOT_ERROR_MARK, EXCEPTION_MARK]
      .map((mark) => `eventMessage CONTAINS "${mark}"`)
      .join(' OR ');
    const stream = ['log', 'stream', '--style', 'ndjson', '--timeout', '60m', '--predicate', predicate];
    followTool('/bin/sh', ['-c', END_WITH_INPUT, 'sh', 'xcrun', 'simctl', 'spawn', this.udid, ...stream], {
      signal,
      onLine(line) {
        const entry = v.safeParse(logEntrySchema, line);
        if (!entry.success) return;
        const { processID, eventMessage } = entry.output;
        const [first = ''] = eventMessage.split('\n');
        const [, bootError] = first.split(BOOT_ERROR_MARK);
        if (first.includes(EXCEPTION_MARK)) started.exceptions.set(processID, first);
        else if (bootError && processID === started.pid) onBootError(bootError);
      },
    });
  }
}
