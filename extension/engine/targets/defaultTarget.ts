// The default for a project with native apps and no `targets`.
import { InsituError, toProblem, type Problem } from '../../common/errors.ts';
import { inferApps } from '../inference/apps.ts';
import { nativePlatformsOf, type NativePlatform } from '../inference/platforms.ts';
import { findPackage, missingForWeb } from '../packages.ts';
import { chooseDevice, hasAnyApp } from './native/chooseDevice.ts';
import { openToolchain } from './native/driver.ts';
import { planInstall } from './native/install.ts';
import { UNWATCHED } from './native/recovery.ts';

export async function findDefaultTarget(root: string): Promise<string> {
  const platforms = nativePlatformsOf(root);
  for (const platform of platforms) {
    // A missing SDK only rules out its platform.
    if (await isAppOnRunningDevice(root, platform).catch(() => false)) return platform;
  }
  if (findPackage('react-native-web', root)) return 'web';

  const obstacles = await Promise.all(platforms.map((platform) => findObstacle(root, platform)));
  const usable = platforms.find((_, index) => !obstacles[index]);
  if (usable) return usable;

  const ways = obstacles.map((obstacle, index) =>
    [`${platforms[index] ?? ''}: ${obstacle?.message ?? ''}`, obstacle?.fix, obstacle?.command]
      .filter(Boolean)
      .join(' '),
  );
  throw new InsituError('No running device has the app, and the project has no react-native-web.', {
    fix: [...ways, 'web: To run in a browser instead, install:'].join('\n'),
    command: missingForWeb(root).command,
    needsDevice: true,
  });
}

async function isAppOnRunningDevice(root: string, platform: NativePlatform): Promise<boolean> {
  const devices = (await (await openToolchain(platform)).listUsual()).filter(
    ({ state }) => state === 'running',
  );
  if (devices.length === 0) return false;
  const apps = await inferApps(root, { platform });
  return (await Promise.all(devices.map((device) => hasAnyApp(device, apps)))).includes(true);
}

/** There is none where a device is running, and a build is there to install on it. */
async function findObstacle(root: string, platform: NativePlatform): Promise<Problem | undefined> {
  const target = { platform };
  try {
    const apps = await inferApps(root, target);
    const device = await chooseDevice(await openToolchain(platform), { target, apps });
    await planInstall(
      { root, name: platform, target, device, driver: await device.connect(UNWATCHED) },
      apps,
    );
    return undefined;
  } catch (error) {
    return toProblem(error);
  }
}
