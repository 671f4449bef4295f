// The simulators and iPhones that Xcode knows.
import * as v from 'valibot';
import type { Problem } from '../../../common/errors.ts';
import { devicectl, parseOutput, xcrun } from './xcrun.ts';

interface Listed {
  udid: string;
  name: string;
  isOn: boolean;
  problem?: Problem;
}

const text = v.optional(v.string());

const simulatorsSchema = v.object({
  devices: v.record(
    v.string(),
    v.array(
      v.object({
        udid: v.string(),
        name: v.string(),
        state: v.string(),
        isAvailable: v.optional(v.boolean()),
      }),
    ),
  ),
});

const phoneSchema = v.object({
  identifier: v.string(),
  hardwareProperties: v.optional(v.object({ udid: text, platform: text, reality: text }), {}),
  deviceProperties: v.optional(v.object({ name: text, developerModeStatus: text }), {}),
  connectionProperties: v.optional(v.object({ pairingState: text, tunnelState: text }), {}),
});

/** The newest iOS comes first, and iPhones before iPads. */
export async function listSimulators(): Promise<(Listed & { version: string; isBooting: boolean })[]> {
  const { ok, stdout, output } = await xcrun(['simctl', 'list', 'devices', '--json']);
  const { devices } = parseOutput('simctl', simulatorsSchema, ok ? stdout : output);
  const isPhone = ({ name }: Listed): number => Number(name.startsWith('iPhone'));
  return Object.entries(devices)
    .flatMap(([runtime, simulators]) => {
      const version = /\.iOS-([\d-]+)$/.exec(runtime)?.[1]?.replaceAll('-', '.');
      return simulators.flatMap(({ udid, name, state, isAvailable }) =>
        version && isAvailable !== false
          ? { udid, name, version, isOn: state === 'Booted', isBooting: state === 'Booting' }
          : [],
      );
    })
    .sort((a, b) => b.version.localeCompare(a.version, 'en', { numeric: true }) || isPhone(b) - isPhone(a));
}

export async function listPhones(): Promise<Listed[]> {
  const { devices } = await devicectl(
    ['list', 'devices', '--timeout', '5'],
    v.object({ devices: v.array(phoneSchema) }),
  );
  return devices
    .filter(({ hardwareProperties: { platform, reality } }) => platform === 'iOS' && reality !== 'simulated')
    .map((phone) => {
      const udid = phone.hardwareProperties.udid ?? phone.identifier;
      const name = phone.deviceProperties.name ?? udid;
      const problem = problemOf(name, phone);
      return { udid, name, isOn: !problem, problem };
    });
}

export function disconnected(name: string): Problem {
  return { message: `${name} is not connected.`, fix: 'Plug it in and unlock it, and run again.' };
}

function problemOf(
  name: string,
  { connectionProperties, deviceProperties }: v.InferOutput<typeof phoneSchema>,
): Problem | undefined {
  // `disconnected` only means that no tunnel is open yet.
  if (connectionProperties.tunnelState === 'unavailable') return disconnected(name);
  if (connectionProperties.pairingState !== 'paired')
    return {
      message: `${name} does not trust this computer yet.`,
      fix: "Unlock it, plug it in, and tap 'Trust'.",
    };
  if (deviceProperties.developerModeStatus === 'disabled')
    return {
      message: `Developer Mode is off on ${name}.`,
      fix: 'Turn it on in Settings > Privacy & Security.',
    };
  return undefined;
}
