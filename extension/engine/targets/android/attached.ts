// `adb devices -l`
import { InsituError, type Problem } from '../../../common/errors.ts';
import { runTool } from '../native/tool.ts';

export interface Attached {
  serial: string;
  /** Only `device` is usable. */
  state: string;
  model: string | undefined;
}

/** A serial may hold spaces, so the state is what ends it. */
const LINE =
  /^(.+?)\s+(device|offline|unauthorized|authorizing|connecting|no permissions|recovery|rescue|sideload|bootloader|detached|host|unknown)(?=\s|;|$)(.*)/;

export function parseAttached(listing: string): Attached[] {
  return listing.split('\n').flatMap((line) => {
    const [, serial, state, rest = ''] = LINE.exec(line) ?? [];
    const model = /\bmodel:(\S+)/.exec(rest)?.[1]?.replaceAll('_', ' ');
    return serial && state ? { serial, state, model } : [];
  });
}

export async function listAttached(adb: string): Promise<Attached[]> {
  const { ok, stdout, output } = await runTool(adb, ['devices', '-l']);
  if (ok) return parseAttached(stdout);
  throw new InsituError('adb could not list devices.', {
    fix: 'Restart it:',
    command: 'adb kill-server',
    detail: output,
  });
}

export function isEmulator(serial: string): boolean {
  return /^emulator-\d+$/.test(serial);
}

/** `state` is absent for a device that adb no longer lists. */
export function problemOf(name: string, serial: string, state: string | undefined): Problem | undefined {
  switch (state) {
    case 'device':
      return undefined;
    case undefined:
      return isEmulator(serial)
        ? { message: `The emulator ${name} was closed.`, fix: 'Start it, and run again.' }
        : {
            message: `${name} was disconnected.`,
            fix: 'Check its cable or its wireless debugging, and run again.',
          };
    case 'unauthorized':
    case 'authorizing':
      return {
        message: `${name} is unauthorized: it does not trust this computer yet.`,
        fix: "Unlock it and accept 'Allow USB debugging?'. If that does not show, plug it in again.",
      };
    case 'no permissions':
      return {
        message: `This user may not open ${name} over USB.`,
        fix: "Install Android's udev rules, join the plugdev group, and plug it in again.",
      };
    default:
      return {
        message: `${name} is ${state === 'offline' ? state : `not ready (${state})`}.`,
        fix: 'Let it finish starting. If it has, restart it or plug it in again.',
      };
  }
}
