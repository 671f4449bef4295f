// How the project's debug builds are made, and where they land.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { entriesEndingIn } from '../../common/files.ts';
import { readGradleVariants, type GradleVariant } from './gradle.ts';
import type { NativePlatform } from './platforms.ts';
import type { XcodeApp } from './xcode.ts';

export interface BuildCommand {
  program: string;
  args: string[];
  cwd: string;
}

/** `isPhysical` matters to iOS, where a phone and a simulator need different binaries. */
export interface NativeBuild {
  appId: string | undefined;
  command: (isPhysical: boolean) => BuildCommand;
  /** What has been built so far. Gradle makes several when it splits by processor. */
  binaries: (isPhysical: boolean) => string[];
}

/** The likeliest comes first. */
export async function readBuilds(root: string, platform: NativePlatform): Promise<NativeBuild[]> {
  return platform === 'android'
    ? readGradleVariants(root).map((variant) => gradleBuild(root, variant))
    : (await import('./xcode.ts')).readXcodeApps(root).map(xcodeBuild);
}

function gradleBuild(root: string, { appId, task, outputFolder }: GradleVariant): NativeBuild {
  const program = process.platform === 'win32' ? '.\\gradlew.bat' : './gradlew';
  return {
    appId,
    command: () => ({ program, args: [task], cwd: path.join(root, 'android') }),
    binaries: () => entriesEndingIn(outputFolder, '.apk'),
  };
}

function xcodeBuild({ appId, project, scheme, configuration, productName }: XcodeApp): NativeBuild {
  const cwd = path.dirname(project);
  const workspace = `${path.basename(project, '.xcodeproj')}.xcworkspace`;
  return {
    appId,
    command: (isPhysical) => ({
      program: 'xcodebuild',
      args: [
        ...(existsSync(path.join(cwd, workspace))
          ? ['-workspace', workspace]
          : ['-project', path.basename(project)]),
        ...['-scheme', scheme, '-configuration', configuration, '-derivedDataPath', 'build'],
        ...['-destination', `generic/platform=${isPhysical ? 'iOS' : 'iOS Simulator'}`, 'build'],
      ],
      cwd,
    }),
    binaries(isPhysical) {
      const products = `build/Build/Products/${configuration}-${isPhysical ? 'iphoneos' : 'iphonesimulator'}`;
      return [path.join(cwd, products, `${productName}.app`)].filter((binary) => existsSync(binary));
    },
  };
}
