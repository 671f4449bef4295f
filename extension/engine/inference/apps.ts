// From a target's keys and the project's files to the app that tests run in.
import { InsituError } from '../../common/errors.ts';
import type { NativeTarget } from '../config/public.ts';
import { readBuilds, type NativeBuild } from './builds.ts';
import { readExpoConfig } from './expo.ts';
import { dependsOn } from './manifest.ts';
import { hasNativeProject } from './platforms.ts';

export interface NativeApp {
  id: string;
  launcher: NonNullable<NativeTarget['launcher']>;
  build?: NativeBuild;
}

export type AppChoices = [NativeApp, ...NativeApp[]];

const EXPO_GO_IDS = { android: 'host.exp.exponent', ios: 'host.exp.Exponent' };

/** The apps that the target may mean, the likeliest first: each flavour, or an Expo project's own build and Expo Go. */
export async function inferApps(root: string, target: NativeTarget): Promise<AppChoices> {
  const { platform, appId, binaryPath } = target;
  const expoGo: NativeApp = { id: appId ?? EXPO_GO_IDS[platform], launcher: 'expo-go' };
  if (target.launcher === 'expo-go' || appId === EXPO_GO_IDS[platform]) return [expoGo];

  const launcher = target.launcher ?? (dependsOn(root, 'expo-dev-client') ? 'dev-client' : 'native');
  const builds = await readBuilds(root, platform);
  if (appId) {
    const build = builds.find((each) => each.appId === appId) ?? builds.find((each) => !each.appId);
    return [{ id: appId, launcher, build }];
  }

  const apps = builds.flatMap<NativeApp>((build) =>
    build.appId ? { id: build.appId, launcher, build } : [],
  );
  if (apps.length === 0 && dependsOn(root, 'expo')) {
    const { android, ios } = readExpoConfig(root);
    const id = platform === 'android' ? android?.package : ios?.bundleIdentifier;
    if (id) apps.push({ id, launcher, build: builds[0] });
    const hasOwnBuild = target.launcher ?? binaryPath ?? target.build ?? hasNativeProject(root, platform);
    if (launcher === 'native' && !hasOwnBuild) apps.push(expoGo);
  }

  const [first, ...others] = apps.filter((app, index) => apps.findIndex(({ id }) => id === app.id) === index);
  if (!first) {
    throw new InsituError(
      `The project does not say which ${platform === 'ios' ? 'iOS' : 'Android'} app to run in.`,
      {
        fix: `Name it in the config: targets: { ${platform}: { platform: '${platform}', appId: 'com.example.app' } }.`,
      },
    );
  }
  if (binaryPath === undefined || others.length === 0) return [first, ...others];

  const owner = apps.find(({ build }) =>
    [true, false].some((each) => build?.binaries(each).includes(binaryPath)),
  );
  if (owner) return [owner];
  throw new InsituError(`${binaryPath} could be any of ${apps.map(({ id }) => id).join(', ')}.`, {
    fix: "Set the target's `appId` to the one that it is.",
  });
}

export function describeApps(apps: NativeApp[]): string[] {
  return apps.map(({ id, launcher }) => (launcher === 'expo-go' ? 'Expo Go' : id));
}
