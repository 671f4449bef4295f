import path from 'node:path';
import type { DeviceRequest, LaunchOptions } from '../../../../runtime-rn/protocol.ts';
import type { Problem } from '../../../common/errors.ts';
import { poll } from '../../../common/poll.ts';
import type { Raster } from '../../screenshots/pictures/types.ts';
import type { Driver, Installation, Launch } from '../native/driver.ts';
import type { Change, Journal } from '../native/journal.ts';
import { asleep, crashed, ended, launchError, lockedError } from '../native/losses.ts';
import { INSTALL_TIMEOUT } from '../native/tool.ts';
import { sh, type Adb } from './adb.ts';
import { isEmulator, listAttached, problemOf } from './attached.ts';
import { Changes, undo } from './changes.ts';
import * as controls from './controls.ts';
import { crashLogCommand, findCrash, watchApp } from './logcat.ts';
import { PreferencesFile } from './preferences.ts';
import { screencap } from './screencap.ts';

/** From Android 17, a debug build asks for this and waits for the answer (LocalNetworkPermissionUtil.kt). */
const LOCAL_NETWORK = { name: 'android.permission.ACCESS_LOCAL_NETWORK', sinceSdk: 37 };
/** A test's touches do not count as use, so a phone would sleep in mid-run. 7 is mains, USB and wireless power. */
const STAY_AWAKE = { table: 'global', name: 'stay_on_while_plugged_in', value: '7' };
const UNLOCK_TIMEOUT = 3_000;

/** The window manager's dump opens with the state at the last ANR, which may be hours old. */
const SCREEN_STATE =
  "{ dumpsys power; dumpsys window | sed -n '/^WINDOW MANAGER POLICY STATE/,$p'; } | grep -E 'mWakefulness=|Lockscreen=|isKeyguardShowing=|mCurrentFocus='";
const DARK_OR_LOCKED =
  /mWakefulness=(Asleep|Dozing|Dreaming)|(mDreamingLockscreen|mShowingLockscreen|isKeyguardShowing)=true/;
const WAKE = 'input keyevent KEYCODE_WAKEUP; wm dismiss-keyguard';

export class AndroidDriver implements Driver {
  private readonly adb: Adb;
  private readonly name: string;
  /** By the device's clock, in seconds. */
  private launchedAt = '0.0';

  constructor(adb: Adb, name: string) {
    this.adb = adb;
    this.name = name;
  }

  async findOutage(): Promise<Problem | undefined> {
    const { program, serial } = this.adb;
    return problemOf(
      this.name,
      serial,
      (await listAttached(program)).find((each) => each.serial === serial)?.state,
    );
  }

  async inspect(appId: string): Promise<Installation | undefined> {
    const { location, flags } = await this.adb.shell({
      location: sh`pm path ${appId}`,
      flags: sh`dumpsys package ${appId} | grep -w DEBUGGABLE`,
    });
    return location.text.startsWith('package:')
      ? { location: location.text.replace(/\s+/g, ' '), isRelease: !flags.ok }
      : undefined;
  }

  async install(binaries: string[], signal: AbortSignal): Promise<string | undefined> {
    // -t allows what Android Studio builds, and -d an older version.
    const args = ['install', '-r', '-t', '-d', await this.chooseSplit(binaries)];
    const { ok, output } = await this.adb.attempt(args, { timeout: INSTALL_TIMEOUT, signal });
    return ok && !output.includes('Failure [') ? undefined : output;
  }

  async launch(launch: Launch): Promise<void> {
    const { app, link, options, journal, signal } = launch;
    const { adb } = this;
    await controls.applyBeforeLaunch(adb, app.id, options, journal);
    const preferences = new PreferencesFile(adb, app.id);
    const found = await adb.shell({
      stop: sh`am force-stop ${app.id}`,
      launchers: sh`cmd package query-activities --components -a android.intent.action.MAIN -c android.intent.category.LAUNCHER ${app.id}`,
      preferences: link ? ':' : preferences.readCommand,
      permission: sh`[ "$(getprop ro.build.version.sdk)" -lt ${LOCAL_NETWORK.sinceSdk} ] || dumpsys package ${app.id} | grep -F ${`${LOCAL_NETWORK.name}: granted=true`}`,
      stayAwake: sh`settings get ${STAY_AWAKE.table} ${STAY_AWAKE.name}`,
      screen: SCREEN_STATE,
      time: 'date +%s.%N',
    });
    const activity = mainActivityIn(found.launchers.text, app.id);
    if (activity === undefined) throw launchError(app.id, this.name, found.launchers.text);
    if (DARK_OR_LOCKED.test(found.screen.text)) await this.wake(signal);

    const changes = new Changes(adb, journal);
    if (!launch.lanAddress) await changes.reverse(launch.port);
    if (!link)
      await changes.pointAt(launch.server, { appId: app.id, xml: preferences.parse(found.preferences) });
    if (!found.permission.ok) await changes.grant(app.id, LOCAL_NETWORK.name);
    if (!isEmulator(adb.serial) && found.stayAwake.ok) await changes.set(STAY_AWAKE, found.stayAwake.text);

    // An older `date` has no %N.
    this.launchedAt = found.time.text.replace(
      /\.(\d{0,3}).*/,
      (_, fraction: string) => `.${fraction || '0'}`,
    );
    signal.throwIfAborted();
    watchApp(adb, this.launchedAt, launch);
    // Expo Go takes links in another activity than its first. A dev client need not have registered the scheme.
    const receiver = app.launcher === 'expo-go' ? sh`-p ${app.id}` : sh`-n ${activity}`;
    const intent = link
      ? sh`-a android.intent.action.VIEW -d ${link}`
      : '-a android.intent.action.MAIN -c android.intent.category.LAUNCHER';
    const { start } = await adb.shell({
      start: `am start ${intent}${controls.intentExtras(options)} ${receiver}`,
    });
    if (!start.ok || /^Error/m.test(start.text)) throw launchError(app.id, this.name, start.text);
  }

  refusalOf(options: LaunchOptions): string | undefined {
    return controls.refusalOf(options);
  }

  capture(): Promise<Raster> {
    return screencap(this.adb);
  }

  perform(request: DeviceRequest, journal: Journal): Promise<void> {
    return controls.perform(this.adb, request, journal);
  }

  async terminate(appId: string): Promise<void> {
    await this.adb.shell({ stop: sh`am force-stop ${appId}` });
  }

  async explainLoss(appId: string): Promise<string | undefined> {
    const { pid, log, screen } = await this.adb.shell({
      pid: sh`pidof ${appId}`,
      log: crashLogCommand(this.launchedAt),
      screen: SCREEN_STATE,
    });
    const crash = findCrash(log.text, appId);
    if (crash) return crashed(this.name, crash);
    if (!pid.ok)
      return ended(this.name, 'It logged no crash, so it was closed or killed, perhaps for lack of memory.');
    if (DARK_OR_LOCKED.test(screen.text)) return asleep(this.name);
    const inFront = Array.from(screen.text.matchAll(/mCurrentFocus=.* ([\w.]+)\//g), ([, id]) => id);
    if (inFront.length === 0 || inFront.includes(appId)) return undefined;
    return `${inFront.join()} is in front of the app on ${this.name}, which pauses it. Leave the app on the screen while tests run.`;
  }

  undo(change: Change): Promise<void> {
    return undo(this.adb, change);
  }

  private async wake(signal: AbortSignal): Promise<void> {
    const isAwake = async (): Promise<boolean> =>
      !DARK_OR_LOCKED.test((await this.adb.shell({ wake: WAKE, screen: SCREEN_STATE })).screen.text);
    if (!(await poll(isAwake, { ms: UNLOCK_TIMEOUT, signal }))) throw lockedError(this.name);
  }

  private async chooseSplit([first = '', ...others]: string[]): Promise<string> {
    if (others.length === 0) return first;
    const { abi } = await this.adb.shell({ abi: 'getprop ro.product.cpu.abi' });
    const named = (part: string): string | undefined =>
      [first, ...others].find((apk) => path.basename(apk).includes(`-${part}-`));
    return named(abi.text) ?? named('universal') ?? first;
  }
}

/** An app may have several launchers: LeakCanary adds one to debug builds. */
function mainActivityIn(listing: string, appId: string): string | undefined {
  const own = listing.split(/\s+/).filter((each) => each.startsWith(`${appId}/`));
  return (
    own.find((each) => each.endsWith('.MainActivity')) ?? own.find((each) => !each.includes('leakcanary'))
  );
}
