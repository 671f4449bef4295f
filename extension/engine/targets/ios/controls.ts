// What a test can have done to a simulator. simctl has no touches, keys or rotation.
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { DeviceRequest, LaunchOptions } from '../../../../runtime-rn/protocol.ts';
import { InsituError } from '../../../common/errors.ts';
import { decode } from '../../screenshots/pictures/index.ts';
import type { Raster } from '../../screenshots/pictures/types.ts';
import type { Change, Journal } from '../native/journal.ts';
import { INSTALL_TIMEOUT } from '../native/tool.ts';
import { permissionRefusal, verdictOf } from '../permissions.ts';
import { xcrun } from './xcrun.ts';

const SERVICES: Record<string, string> = {
  calendar: 'calendar',
  contacts: 'contacts',
  location: 'location',
  medialibrary: 'media-library',
  microphone: 'microphone',
  motion: 'motion',
  photos: 'photos',
  reminders: 'reminders',
  siri: 'siri',
};

/** The font scale of each text size, from RCTAccessibilityManager.mm. */
const TEXT_SIZES = Object.entries({
  'extra-small': 0.823,
  small: 0.882,
  medium: 0.941,
  large: 1,
  'extra-large': 1.118,
  'extra-extra-large': 1.235,
  'extra-extra-extra-large': 1.353,
  'accessibility-medium': 1.786,
  'accessibility-large': 2.143,
  'accessibility-extra-large': 2.643,
  'accessibility-extra-extra-large': 3.143,
  'accessibility-extra-extra-extra-large': 3.571,
});

export const CANNOT: Record<DeviceRequest['action'], string> = {
  input: "Apple's tools cannot send real input. Use input: 'in-app' on iOS.",
  orientation: "Apple's tools cannot rotate a device.",
  'font-scale': "Apple's tools cannot set the text size of an iPhone.",
};

async function simctl(...args: string[]): Promise<string> {
  const { ok, stdout, output } = await xcrun(['simctl', ...args], { timeout: INSTALL_TIMEOUT });
  if (!ok)
    throw new InsituError(`simctl ${args[0] ?? ''} failed: ${output.trim()}`, {
      fix: 'Restart the simulator, and run again.',
    });
  return stdout.trim();
}

export function refusalOf({ permissions }: LaunchOptions): string | undefined {
  return permissionRefusal(permissions, Object.keys(SERVICES), 'on a simulator');
}

export async function applyBeforeLaunch(
  udid: string,
  appId: string,
  options: LaunchOptions,
  journal: Journal,
): Promise<void> {
  if (options.delete) await reinstall(udid, appId);
  for (const [group, value] of Object.entries(options.permissions ?? {})) {
    const name = value === 'always' && group === 'location' ? 'location-always' : (SERVICES[group] ?? group);
    const verdict = verdictOf(value) ?? 'reset';
    journal.record({ kind: 'permission', appId, name, forTest: true });
    await simctl('privacy', udid, verdict === 'deny' ? 'revoke' : verdict, name, appId);
  }
}

/** simctl cannot wipe an app's data but by removing the app. */
async function reinstall(udid: string, appId: string): Promise<void> {
  const installed = await simctl('get_app_container', udid, appId);
  const folder = mkdtempSync(path.join(tmpdir(), 'insitu-app-'));
  const copy = path.join(folder, path.basename(installed));
  cpSync(installed, copy, { recursive: true, verbatimSymlinks: true });
  await simctl('uninstall', udid, appId);
  // If this fails, the copy stays: its path is in the error.
  await simctl('install', udid, copy).catch((error: unknown) => {
    throw new InsituError(`${appId} was removed to delete its data, and could not be installed again.`, {
      fix: `A copy is at ${copy}.`,
      detail: String(error),
    });
  });
  rmSync(folder, { recursive: true, force: true });
}

/** Through a file, since newer versions cannot write to standard output. The screen's round corners are left square. */
export async function capture(udid: string): Promise<Raster> {
  const folder = mkdtempSync(path.join(tmpdir(), 'insitu-screen-'));
  const file = path.join(folder, 'screen.png');
  try {
    const { ok, output } = await xcrun([
      'simctl',
      'io',
      udid,
      'screenshot',
      '--type=png',
      '--mask=ignored',
      file,
    ]);
    if (!ok) throw new Error(`simctl could not take a screenshot: ${output}`);
    return await decode(readFileSync(file));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export async function perform(udid: string, request: DeviceRequest, journal: Journal): Promise<void> {
  if (request.action !== 'font-scale') throw new Error(CANNOT[request.action]);
  const gap = ([, scale]: [string, number]): number => Math.abs(scale - request.scale);
  const [value] = TEXT_SIZES.reduce((best, each) => (gap(each) < gap(best) ? each : best));
  const before = await simctl('ui', udid, 'content_size');
  journal.record({ kind: 'setting', table: 'ui', name: 'content_size', before, value, forTest: true });
  await simctl('ui', udid, 'content_size', value);
}

/** simctl cannot read a permission, so one that we have set goes back to "not asked yet". */
export async function undo(udid: string, change: Change): Promise<void> {
  if (change.kind === 'permission')
    await xcrun(['simctl', 'privacy', udid, 'reset', change.name, change.appId]);
  if (change.kind === 'setting' && change.before !== null)
    await simctl('ui', udid, change.name, change.before);
}
