import { existsSync } from 'node:fs';
import path from 'node:path';
import { InsituError } from '../../../common/errors.ts';
import type { LoadedConfig } from '../../config/load.ts';
import type { NativeTarget } from '../../config/public.ts';
import { inferApps } from '../../inference/apps.ts';
import { readBuilds, type BuildCommand, type NativeBuild } from '../../inference/builds.ts';
import { dependsOn } from '../../inference/manifest.ts';
import { chooseTarget, namedTargets } from '../index.ts';
import { requireBinary } from './install.ts';
import { buildReceipt, fingerprint } from './receipts.ts';

interface BuildPlan {
  name: string;
  /** With no `args`, the program is a line for the shell. */
  command: BuildCommand;
  /** For after the command. Returns the binaries that the next run will install. */
  finish: () => string[];
}

export async function planBuild(
  root: string,
  config: LoadedConfig,
  wanted: string | undefined,
): Promise<BuildPlan> {
  const buildable = namedTargets(root, config).find(
    ({ target }) => target.platform !== 'web' && target.launcher !== 'expo-go',
  );
  const { name, target } = await chooseTarget(root, config, wanted ?? buildable?.name);
  if (target.platform === 'web' || target.launcher === 'expo-go') {
    throw new InsituError(`The target '${name}' has nothing to build.`, {
      fix: `Run it as it is: npx insitu run --target ${name}`,
    });
  }

  const inferred = await inferBuild(root, target);
  const isPhysical = target.platform === 'ios' && Boolean(target.device ?? target.lan);
  const command = target.build
    ? { program: target.build, args: [], cwd: path.dirname(config.file ?? root) }
    : inferred?.command(isPhysical);
  if (!command) throw noProjectError(root, target);
  if (!target.build && target.platform === 'ios') requirePods(command.cwd);

  return {
    name,
    command,
    finish() {
      requireBinary({ root, name, target });
      const binaries = target.binaryPath ? [target.binaryPath] : (inferred?.binaries(isPhysical) ?? []);
      buildReceipt(root, binaries).write([fingerprint(binaries)]);
      return binaries;
    },
  };
}

/** An app can be built even when its id is not known. */
async function inferBuild(root: string, target: NativeTarget): Promise<NativeBuild | undefined> {
  const apps = await inferApps(root, target).catch(() => undefined);
  return apps ? apps[0].build : (await readBuilds(root, target.platform))[0];
}

function noProjectError(root: string, { platform, appId }: NativeTarget): InsituError {
  const message = `There is no ${platform === 'ios' ? 'Xcode' : 'Gradle'} project in ${path.join(root, platform)} that builds ${appId ?? 'the app'}.`;
  const fix = 'Give the target a `build` command, and a `binaryPath` for what that makes.';
  return dependsOn(root, 'expo')
    ? new InsituError(message, {
        fix: `${fix} Or generate the project:`,
        command: `npx expo prebuild --platform ${platform}`,
      })
    : new InsituError(message, { fix });
}

function requirePods(folder: string): void {
  if (!existsSync(path.join(folder, 'Podfile')) || existsSync(path.join(folder, 'Pods'))) return;
  throw new InsituError("The app's CocoaPods are not installed.", {
    fix: 'Install them:',
    command: 'cd ios && pod install',
  });
}
