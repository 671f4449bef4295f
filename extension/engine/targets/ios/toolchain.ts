import type { Problem } from '../../../common/errors.ts';
import type { FoundDevice, Toolchain } from '../native/driver.ts';
import { IphoneDriver } from './iphone.ts';
import { listPhones, listSimulators } from './listings.ts';
import { bootSimulator, SimulatorDriver } from './simulator.ts';
import { requireXcrun } from './xcrun.ts';

export class IosToolchain implements Toolchain {
  readonly howToGetDevice = "Add a simulator in Xcode's Devices and Simulators window, or plug in an iPhone.";
  private readonly hasLan: boolean;

  constructor(hasLan: boolean) {
    requireXcrun();
    this.hasLan = hasLan;
  }

  async listUsual(): Promise<FoundDevice[]> {
    return (await listSimulators()).map(({ udid, name, version, isOn, isBooting }) => {
      const fullName = `${name} (iOS ${version})`;
      return {
        id: `simulator:${udid}`,
        name: fullName,
        state: isOn || isBooting ? 'running' : 'off',
        isPhysical: false,
        key: 'simulator',
        values: [name, udid],
        bootCommand: `xcrun simctl boot ${udid}`,
        async connect(context) {
          if (!isOn) await bootSimulator(udid, fullName, context);
          return new SimulatorDriver(udid, fullName);
        },
      };
    });
  }

  /** iPhones and iPads, which take seconds to list. */
  async listOthers(): Promise<FoundDevice[]> {
    return (await listPhones()).map(({ udid, name, problem = this.hasLan ? undefined : needsLan(name) }) => ({
      id: `device:${udid}`,
      name,
      state: problem ? 'unusable' : 'running',
      problem,
      isPhysical: true,
      key: 'device',
      values: [name, udid],
      connect: () => Promise.resolve(new IphoneDriver(udid, name)),
    }));
  }
}

function needsLan(name: string): Problem {
  return {
    message: `${name} can reach this computer only over the local network, where Insitu does not listen unless you say so.`,
    fix: "Add `lan: true` to the target in the config, on a network that you trust with the project's source.",
  };
}
