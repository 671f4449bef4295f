// What a test can have done to an Android device.
import type { DeviceRequest, LaunchOptions, RealInput } from '../../../../runtime-rn/protocol.ts';
import { InsituError } from '../../../common/errors.ts';
import type { Journal } from '../native/journal.ts';
import { permissionRefusal, verdictOf } from '../permissions.ts';
import { sh, type Adb } from './adb.ts';

const PERMISSIONS: Record<string, string[]> = {
  calendar: ['READ_CALENDAR', 'WRITE_CALENDAR'],
  camera: ['CAMERA'],
  contacts: ['READ_CONTACTS', 'WRITE_CONTACTS'],
  location: ['ACCESS_COARSE_LOCATION', 'ACCESS_FINE_LOCATION'],
  microphone: ['RECORD_AUDIO'],
  motion: ['ACTIVITY_RECOGNITION'],
  notifications: ['POST_NOTIFICATIONS'],
  photos: ['READ_MEDIA_IMAGES', 'READ_MEDIA_VIDEO', 'READ_EXTERNAL_STORAGE'],
};

const KEY_CODES = new Map([
  ['\n', 'KEYCODE_ENTER'],
  ['\b', 'KEYCODE_DEL'],
]);
/** Beyond the time that the gesture itself takes. */
const INPUT_TIMEOUT = 30_000;

export function refusalOf({ permissions }: LaunchOptions): string | undefined {
  return permissionRefusal(permissions, Object.keys(PERMISSIONS), 'on Android');
}

export function intentExtras({ launchArgs = {} }: LaunchOptions): string {
  return Object.entries(launchArgs)
    .map(([key, value]) => sh` --es ${key} ${String(value)}`)
    .join('');
}

/** Both of these end the app's process, so they come before a launch. */
export async function applyBeforeLaunch(
  adb: Adb,
  appId: string,
  options: LaunchOptions,
  journal: Journal,
): Promise<void> {
  if (options.delete) {
    const { clear } = await adb.shell({ clear: sh`pm clear ${appId}` });
    if (!clear.ok)
      throw new InsituError(`Could not delete the data of ${appId}.`, {
        fix: "Clear its storage by hand, and take `delete` out of the file's `launch`.",
        detail: clear.text,
      });
  }
  if (!options.permissions) return;

  const { listing } = await adb.shell({
    listing: sh`dumpsys package ${appId} | grep -F android.permission.`,
  });
  for (const [group, value] of Object.entries(options.permissions)) {
    const isWanted = verdictOf(value) === 'grant';
    const names = (PERMISSIONS[group] ?? []).map((name) => `android.permission.${name}`);
    const isGranted = (name: string): boolean => listing.text.includes(`${name}: granted=true`);
    let hasAny = names.some(isGranted);
    for (const name of names.filter((each) => isGranted(each) !== isWanted)) {
      journal.record({ kind: 'permission', appId, name, wasGranted: !isWanted, forTest: true });
      // An app declares only some of a group, and a new Android takes a grant of the others in silence.
      const { change, held } = await adb.shell({
        change: sh`pm ${isWanted ? 'grant' : 'revoke'} ${appId} ${name}`,
        held: sh`dumpsys package ${appId} | grep -F ${`${name}: granted=true`}`,
      });
      // An Android that does not know the group's only permission never asks for it.
      hasAny ||= held.ok || (names.length === 1 && change.text.includes('Unknown permission'));
    }
    if (isWanted && !hasAny) {
      throw new InsituError(`Could not grant '${group}' to ${appId}.`, {
        fix: `Declare ${names.join(' or ')} in its AndroidManifest.xml.`,
      });
    }
  }
}

export async function perform(adb: Adb, request: DeviceRequest, journal: Journal): Promise<void> {
  if (request.action === 'input') return sendInput(adb, request.input);
  const values: Record<string, string> =
    request.action === 'font-scale'
      ? { font_scale: String(request.scale) }
      : { accelerometer_rotation: '0', user_rotation: request.orientation === 'landscape' ? '1' : '0' };

  for (const [name, value] of Object.entries(values)) {
    const { current } = await adb.shell({ current: sh`settings get system ${name}` });
    journal.record({
      kind: 'setting',
      table: 'system',
      name,
      value,
      before: current.text === 'null' ? null : current.text,
      forTest: true,
    });
    const { put } = await adb.shell({ put: sh`settings put system ${name} ${value}` });
    if (!put.ok) throw new Error(`the device refused the setting: ${put.text}`);
  }
}

async function sendInput(adb: Adb, input: RealInput): Promise<void> {
  const commands = commandsFor(input);
  const timeout = commands.length * (INPUT_TIMEOUT + (input.kind === 'keys' ? 0 : input.duration));
  if (commands.length === 0) return;
  const { sent } = await adb.shell({ sent: commands.join(' && ') }, { timeout });
  if (!sent.ok) throw new Error(`the device refused the input: ${sent.text}`);
}

function commandsFor(input: RealInput): string[] {
  if (input.kind === 'drag')
    return [sh`input swipe ${input.from.x} ${input.from.y} ${input.to.x} ${input.to.y} ${input.duration}`];
  if (input.kind === 'press') {
    const { x, y, duration, times } = input;
    return Array<string>(times).fill(
      duration > 0 ? sh`input swipe ${x} ${y} ${x} ${y} ${Math.round(duration)}` : sh`input tap ${x} ${y}`,
    );
  }
  const foreign = Array.from(input.text).find(
    (character) => !KEY_CODES.has(character) && !/[ -~]/.test(character),
  );
  if (foreign)
    throw new Error(`adb cannot type '${foreign}', only ASCII. Use replaceText(), or input: 'in-app'.`);
  // `input text` reads %s as a space, so a percent sign ends a piece.
  const pieces = input.text.match(/[ -$&-~]*%|[ -$&-~]+|[^]/g) ?? [];
  return pieces.map((piece) => {
    const key = KEY_CODES.get(piece);
    return key ? sh`input keyevent ${key}` : sh`input text ${piece.replaceAll(' ', '%s')}`;
  });
}
