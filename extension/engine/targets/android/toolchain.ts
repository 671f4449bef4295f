import { InsituError } from '../../../common/errors.ts';
import { poll } from '../../../common/poll.ts';
import type { FoundDevice, Toolchain } from '../native/driver.ts';
import { BOOT_TIMEOUT } from '../native/tool.ts';
import { Adb } from './adb.ts';
import { isEmulator, listAttached, problemOf, type Attached } from './attached.ts';
import { AndroidDriver } from './driver.ts';
import { avdNameOf, bootCommandOf, bootEmulator, hasBooted, listAvds } from './emulator.ts';
import { findSdkTool, requireAdb } from './sdk.ts';

export class AndroidToolchain implements Toolchain {
  readonly howToGetDevice =
    "Create an emulator in Android Studio's Device Manager, or plug in a phone with USB debugging on.";
  private readonly adb = requireAdb();

  async listUsual(): Promise<FoundDevice[]> {
    return Promise.all((await listAttached(this.adb)).map((attached) => this.describe(attached)));
  }

  /** The emulators that are off. */
  async listOthers(usual: FoundDevice[]): Promise<FoundDevice[]> {
    const emulator = findSdkTool('emulator');
    if (!emulator) return [];
    return (await listAvds(emulator))
      .filter((avd) => usual.every(({ id }) => id !== idOfAvd(avd)))
      .map((avd) => ({
        id: idOfAvd(avd),
        name: avd,
        state: 'off',
        isPhysical: false,
        key: 'avd',
        values: [avd],
        bootCommand: bootCommandOf(emulator, avd),
        connect: async (context) =>
          new AndroidDriver(await bootEmulator({ adb: this.adb, emulator, avd }, context), avd),
      }));
  }

  private async describe({ serial, state, model }: Attached): Promise<FoundDevice> {
    const adb = new Adb(this.adb, serial);
    const avd = isEmulator(serial) ? await avdNameOf(adb) : undefined;
    const name = avd ?? model ?? serial;
    const problem = problemOf(name, serial, state);
    return {
      // An emulator's serial goes to whichever boots first.
      id: avd ? idOfAvd(avd) : `serial:${serial}`,
      name,
      state: problem ? 'unusable' : 'running',
      problem,
      isPhysical: !isEmulator(serial),
      key: avd ? 'avd' : 'serial',
      values: avd ? [avd, serial] : [serial],
      async connect({ signal, progress }) {
        // adb lists an emulator long before Android is up.
        if (isEmulator(serial) && !(await hasBooted(adb))) {
          progress(`Waiting for ${name} to boot`);
          if (!(await poll(() => hasBooted(adb), { ms: BOOT_TIMEOUT, interval: 500, signal })))
            throw new InsituError(`${name} did not boot within ${BOOT_TIMEOUT / 1000} s.`, {
              fix: 'Restart it.',
            });
        }
        return new AndroidDriver(adb, name);
      },
    };
  }
}

function idOfAvd(avd: string): string {
  return `avd:${avd}`;
}
