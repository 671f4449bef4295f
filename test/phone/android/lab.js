import { once } from 'node:events';
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { Failure, lines, parseArguments, serveCommands } from '../device/commands.js';
import { createLabFolder } from '../device/lab-folder.js';
import { AdbServer } from './adb-server.js';
import { AndroidDevice } from './android-device.js';

function findAdb() {
  const sdk = process.env.ANDROID_HOME ? [join(process.env.ANDROID_HOME, 'platform-tools')] : [];
  const path = [...process.env.PATH.split(delimiter), ...sdk]
    .map((folder) => join(folder, 'adb'))
    .find(existsSync);
  if (!path)
    throw new Error("The stand-in Android device needs the real adb. Install Android's platform tools.");
  return path;
}

/** The SDK's `emulator`. Like the real one, it runs for as long as its device does. */
const emulatorCommand =
  (devices) =>
  async (args, { ended }) => {
    const { options, operands } = parseArguments(args, ['-avd', '-port', '-gpu']);
    if (options['-list-avds']) return lines(devices.flatMap(({ avd }) => avd ?? []));
    const name = options['-avd'] ?? operands.find((operand) => operand.startsWith('@'))?.slice(1);
    const device = devices.find(({ avd }) => avd && avd === name);
    if (!device)
      throw new Failure(`ERROR        | Unknown AVD name [${name}], use -list-avds to see valid list.`);
    if (device.isOn)
      throw new Failure(
        'ERROR        | Running multiple emulators with the same AVD is an experimental feature.',
      );
    await device.powerOn();
    await Promise.race([once(device.power, 'off'), ended.then(() => device.isOn && device.powerOff())]);
  };

/** An Android SDK, a private adb server, and devices attached to it. See the README for the options. */
export async function startAndroid({ devices: descriptions = [{}], env: baseEnv } = {}) {
  const adbPath = findAdb();
  const { folder, bin, env, remove } = createLabFolder(baseEnv);
  const sdk = join(folder, 'sdk');
  const adb = new AdbServer();
  const devices = descriptions.map(
    (options, index) => new AndroidDevice({ adb, folder: join(folder, `device-${index}`) }, options),
  );
  const stopEmulatorCommand = await serveCommands(join(sdk, 'emulator'), {
    emulator: emulatorCommand(devices),
  });

  async function stop() {
    for (const device of devices) device.isOn = false;
    stopEmulatorCommand();
    await adb.stop();
    await Promise.all(devices.map((device) => device.destroy()));
    remove();
  }

  try {
    writeFileSync(join(env.HOME, '.emulator_console_auth_token'), 'stand-in', { flag: 'a' });
    mkdirSync(join(sdk, 'platform-tools'));
    for (const place of [bin, join(sdk, 'platform-tools')]) symlinkSync(adbPath, join(place, 'adb'));
    await adb.start({ path: adbPath, env: { ...env, ANDROID_HOME: sdk } });
    for (const [index, device] of devices.entries()) {
      await device.create();
      if (descriptions[index].running !== false) await device.powerOn({ isInstant: true });
    }
  } catch (error) {
    await stop();
    throw error;
  }
  return {
    env: adb.env,
    devices,
    device: devices[0],
    adbPid: adb.pid,
    adb: (args, options) => adb.run(args, options),
    async restartAdb() {
      await adb.restart();
      for (const device of devices.filter(({ isOn }) => isOn)) await device.attach();
    },
    stop,
  };
}
