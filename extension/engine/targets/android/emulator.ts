import { spawn } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { isCi } from '../../../common/environment.ts';
import { InsituError } from '../../../common/errors.ts';
import { poll } from '../../../common/poll.ts';
import { BOOT_TIMEOUT, quote, runTool } from '../native/tool.ts';
import type { DeviceContext } from '../target.ts';
import { Adb } from './adb.ts';
import { isEmulator, listAttached } from './attached.ts';

const CONSOLE_TIMEOUT = 5_000;

export async function listAvds(emulator: string): Promise<string[]> {
  const { stdout } = await runTool(emulator, ['-list-avds']);
  // Some releases print `INFO | …` lines among the names.
  return stdout.split('\n').filter((line) => /^[\w.-]+$/.test(line));
}

/** The console answers even while adb finds the emulator offline. */
export async function avdNameOf(adb: Adb): Promise<string | undefined> {
  const answer = await adb
    .attempt(['emu', 'avd', 'name'], { timeout: CONSOLE_TIMEOUT })
    .catch(() => undefined);
  return /^(?!OK$)[\w.-]+$/m.exec(answer?.ok ? answer.stdout : '')?.[0];
}

export async function hasBooted(adb: Adb): Promise<boolean> {
  return (await adb.attempt(['shell', 'getprop sys.boot_completed'])).stdout.trim() === '1';
}

export function bootCommandOf(emulator: string, avd: string): string {
  if (!path.win32.isAbsolute(emulator) || emulator.startsWith('/')) return `${quote(emulator)} -avd ${avd}`;
  // PowerShell takes a line that starts with a quote for a string.
  return `${emulator.includes(' ') ? `cmd /c "${emulator}"` : emulator} -avd ${avd}`;
}

/** The emulator outlives us once it is up, so that the next run need not wait for it. */
export async function bootEmulator(
  { adb, emulator, avd }: { adb: string; emulator: string; avd: string },
  { signal, progress }: DeviceContext,
): Promise<Adb> {
  progress(`Booting ${avd}`);
  const folder = mkdtempSync(path.join(tmpdir(), 'insitu-emulator-'));
  const logFile = path.join(folder, 'output.log');
  // A pipe would break when we exit.
  const log = openSync(logFile, 'w');
  const args = ['-avd', avd, '-no-boot-anim', ...(hasScreen() ? [] : ['-no-window', '-no-audio'])];
  const child = spawn(emulator, args, { detached: true, stdio: ['ignore', log, log], windowsHide: true });
  closeSync(log);
  // `exitCode` tells of a failure to start too.
  child.on('error', () => undefined).unref();

  const failure = (what: string): InsituError =>
    new InsituError(`The emulator ${avd} ${what}.`, {
      fix: 'Start it by hand, to see what it needs:',
      command: bootCommandOf(emulator, avd),
      detail: readFileSync(logFile, 'utf8').trim().split('\n').slice(-20).join('\n'),
    });

  async function findBooted(): Promise<Adb | undefined> {
    if ((child.exitCode ?? child.signalCode) !== null) throw failure('quit as it started');
    for (const { serial, state } of await listAttached(adb)) {
      const device = new Adb(adb, serial);
      if (
        isEmulator(serial) &&
        state === 'device' &&
        (await avdNameOf(device)) === avd &&
        (await hasBooted(device))
      )
        return device;
    }
    return undefined;
  }

  try {
    const device = await poll(findBooted, { ms: BOOT_TIMEOUT, interval: 500, signal });
    if (device) return device;
    throw failure(`did not boot within ${BOOT_TIMEOUT / 1000} s`);
  } catch (error) {
    child.kill();
    throw error;
  } finally {
    // Windows cannot remove a file that is open.
    if (process.platform !== 'win32') rmSync(folder, { recursive: true, force: true });
  }
}

function hasScreen(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  return !isCi() && (process.platform !== 'linux' || Boolean(DISPLAY ?? WAYLAND_DISPLAY));
}
