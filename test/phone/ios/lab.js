import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { Failure, lines, serveCommands } from '../device/commands.js';
import { createLabFolder } from '../device/lab-folder.js';
import { devicectl } from './devicectl.js';
import { IosDevice } from './ios-device.js';
import { simctl } from './simctl.js';

/** A scripted `xcrun`, with simulators and iPhones behind it. See the README for the options. */
export async function startIos({ devices: descriptions = [{}], env: baseEnv } = {}) {
  const { bin, env, remove } = createLabFolder(baseEnv);
  const devices = descriptions.map((options) => new IosDevice(env.HOME, options));
  const simulators = devices.filter(({ physical }) => !physical);
  const calls = [];

  const stopCommands = await serveCommands(bin, {
    xcrun([tool, ...args], io) {
      calls.push([tool, ...args]);
      if (tool === 'simctl') return simctl(simulators, args, io);
      if (tool === 'devicectl') return devicectl(devices, args, io);
      if (tool === '--version') return lines('xcrun version 72.');
      const isLookUp = tool === '--find' || tool === '-f';
      if (isLookUp && ['simctl', 'devicectl'].includes(args[0])) return lines(join(bin, args[0]));
      throw new Failure(
        `xcrun: error: unable to find utility "${isLookUp ? args[0] : tool}", not a developer tool or in PATH`,
        72,
      );
    },
    // Keeps `open -a Simulator` away from the real application on a Mac.
    open: (args) => void calls.push(['open', ...args]),
  });

  return {
    env,
    devices,
    device: devices[0],
    calls,
    xcrun: (args) =>
      new Promise((resolve) => {
        execFile('xcrun', args, { env, timeout: 30_000 }, (error, stdout, stderr) =>
          resolve({ stdout, stderr, code: error ? (error.code ?? error.signal) : 0 }),
        );
      }),
    async stop() {
      stopCommands();
      await Promise.all(devices.map((device) => device.destroy()));
      remove();
    },
  };
}
