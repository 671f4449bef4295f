import type { NativeTarget } from '../config/public.ts';
import { findGradleScript } from './gradle.ts';
import { dependsOn } from './manifest.ts';
import { findXcodeProjects } from './xcode.ts';

export type NativePlatform = NativeTarget['platform'];

export function hasNativeProject(root: string, platform: NativePlatform): boolean {
  return platform === 'android' ? findGradleScript(root) !== undefined : findXcodeProjects(root).length > 0;
}

/** It runs none of the project's code. */
export function nativePlatformsOf(root: string): NativePlatform[] {
  const isExpo = dependsOn(root, 'expo');
  return (['android', 'ios'] as const).filter((platform) => isExpo || hasNativeProject(root, platform));
}
