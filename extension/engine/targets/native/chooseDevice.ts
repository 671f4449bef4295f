import { InsituError } from '../../../common/errors.ts';
import { plural } from '../../../common/text.ts';
import type { NativeTarget } from '../../config/public.ts';
import type { NativeApp } from '../../inference/apps.ts';
import type { Seat } from '../pool.ts';
import type { FoundDevice, Toolchain } from './driver.ts';
import { isUsable } from './install.ts';
import { holderOf } from './journal.ts';
import { UNWATCHED } from './recovery.ts';

const DEVICE_KEYS = ['avd', 'serial', 'simulator', 'device'] as const;

/** Each of these overrides the target's keys. */
export interface DeviceChoice {
  /** A `DeviceInfo.id`. */
  id?: string;
  seat?: Seat;
}

interface DeviceWish extends DeviceChoice {
  target: NativeTarget;
  apps: NativeApp[];
}

export function namedDeviceOf(target: NativeTarget): { key: FoundDevice['key']; value: string } | undefined {
  const values: Partial<Record<FoundDevice['key'] | 'platform', string>> = target;
  return DEVICE_KEYS.flatMap((key) => (values[key] ? { key, value: values[key] } : []))[0];
}

export async function hasAnyApp(device: FoundDevice, apps: NativeApp[]): Promise<boolean> {
  const driver = await device.connect(UNWATCHED);
  for (const app of apps) if (isUsable(app, await driver.inspect(app.id))) return true;
  return false;
}

/** A device that is off is chosen only if it is named. */
export async function chooseDevice(
  toolchain: Toolchain,
  { target, id, seat, apps }: DeviceWish,
): Promise<FoundDevice> {
  const named = namedDeviceOf(target);
  const name = id ?? seat?.name ?? named?.value;
  const fits = (device: FoundDevice): boolean => {
    if (id !== undefined) return device.id === id;
    if (seat?.name !== undefined) return device.values.includes(seat.name);
    if (!named) return device.isPhysical || !target.lan;
    // A running emulator has a serial too.
    return (device.key === named.key || named.key === 'serial') && device.values.includes(named.value);
  };
  const isRunning = ({ state }: FoundDevice): boolean => state === 'running';

  const all = await toolchain.listUsual();
  const canStart = (device: FoundDevice): boolean =>
    isRunning(device) || (name !== undefined && device.state === 'off');
  if (!all.filter(fits).some(canStart)) all.push(...(await toolchain.listOthers(all)));
  const fitting = all.filter(fits);
  const running = fitting.filter(isRunning);
  if (seat && name === undefined && running.length > 0) return takeSeat(seat, running, { target, apps });
  if (running.length > 1) return chooseAmong(running, apps);

  const off = fitting.filter(({ state }) => state === 'off');
  const chosen = running[0] ?? (name === undefined ? undefined : off[0]);
  if (chosen) return chosen;

  const problem = fitting.find((device) => device.problem)?.problem;
  if (problem && (name !== undefined || target.platform === 'android' || off.length === 0))
    throw new InsituError(problem.message, { ...problem, needsDevice: true });
  if (name !== undefined) {
    throw new InsituError(
      `There is no ${id === undefined && named ? `device with ${named.key}:` : 'device'} '${name}'.`,
      {
        needsDevice: true,
        fix:
          all.length > 0
            ? `Connect it, or choose one of these:${listChoices(all)}`
            : toolchain.howToGetDevice,
      },
    );
  }
  throw new InsituError(`No ${target.platform === 'ios' ? 'iOS' : 'Android'} device is running.`, {
    needsDevice: true,
    fix: off[0]
      ? `Add \`${choiceOf(off[0], all)}\` to the target, and Insitu boots it. Or boot it yourself:`
      : toolchain.howToGetDevice,
    command: off[0]?.bootCommand,
  });
}

/** One that no other seat has, and by preference one that no other run is using. */
async function takeSeat(
  seat: Seat,
  running: FoundDevice[],
  { target, apps }: DeviceWish,
): Promise<FoundDevice> {
  // With a binary to install, any device will do. One that cannot be asked will not.
  const answers = await Promise.all(
    running.map(
      async (device) => target.binaryPath !== undefined || hasAnyApp(device, apps).catch(() => false),
    ),
  );
  const fit = answers.includes(true) ? running.filter((_, index) => answers[index]) : running;
  const open = fit.filter(({ id }) => !seat.isTakenByAnother(id));
  const chosen = open.find(({ id }) => !holderOf(id)) ?? open[0];
  if (!chosen) {
    throw new InsituError(`Only ${plural(fit.length, 'running device')} can take the app.`, {
      fix: 'Start another, or lower `devices` on the target.',
    });
  }
  seat.take(chosen.id);
  return chosen;
}

async function chooseAmong(running: FoundDevice[], apps: NativeApp[]): Promise<FoundDevice> {
  const answers = await Promise.all(running.map((device) => hasAnyApp(device, apps)));
  const [only, another] = running.filter((_, index) => answers[index]);
  if (only && !another) return only;
  throw new InsituError(`Several devices are running, and ${only ? 'more than one' : 'none'} has the app.`, {
    needsDevice: true,
    fix: `Add one of these to the target in the config, or pick a device in the editor:${listChoices(running)}`,
  });
}

/** As it is written in a config. */
function choiceOf(device: FoundDevice, all: FoundDevice[]): string {
  const isUnique = (value: string): boolean =>
    all.every((other) => other === device || !other.values.includes(value));
  const value = device.values.find(isUnique) ?? '';
  return `${device.key}: ${value.includes("'") ? JSON.stringify(value) : `'${value}'`}`;
}

function listChoices(devices: FoundDevice[]): string {
  return devices
    .map((device) => `\n  ${choiceOf(device, devices)}  (${device.name}, ${device.state})`)
    .join('');
}
