import { existsSync } from 'node:fs';
import path from 'node:path';
import { entriesEndingIn } from '../../common/files.ts';
import type { NativeTarget } from '../config/public.ts';
import { dependsOn } from './manifest.ts';

export type NativePlatform = NativeTarget['platform'];

export function findGradleScript(root: string): string | undefined {
  return ['build.gradle', 'build.gradle.kts']
    .map((name) => path.join(root, 'android/app', name))
    .find((file) => existsSync(file));
}

export function findXcodeProjects(root: string): string[] {
  return entriesEndingIn(path.join(root, 'ios'), '.xcodeproj').filter((project) =>
    existsSync(path.join(project, 'project.pbxproj')),
  );
}

export function hasNativeProject(root: string, platform: NativePlatform): boolean {
  return platform === 'android' ? findGradleScript(root) !== undefined : findXcodeProjects(root).length > 0;
}

/** It runs none of the project's code. */
export function nativePlatformsOf(root: string): NativePlatform[] {
  const isExpo = dependsOn(root, 'expo');
  return (['android', 'ios'] as const).filter((platform) => isExpo || hasNativeProject(root, platform));
}
