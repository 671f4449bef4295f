import { homedir } from 'node:os';
import path from 'node:path';
import which from 'which';
import { InsituError } from '../../../common/errors.ts';

const FOLDERS = { adb: 'platform-tools', emulator: 'emulator' };

function sdkFolders(): string[] {
  const { ANDROID_HOME, ANDROID_SDK_ROOT, LOCALAPPDATA } = process.env;
  const usual = ['Library/Android/sdk', 'Android/Sdk', 'Android/sdk'].map((each) =>
    path.join(homedir(), each),
  );
  return [
    ANDROID_HOME,
    ANDROID_SDK_ROOT,
    LOCALAPPDATA && path.join(LOCALAPPDATA, 'Android/Sdk'),
    ...usual,
  ].flatMap((folder) => folder || []);
}

export function findSdkTool(name: keyof typeof FOLDERS): string | undefined {
  return [...sdkFolders().map((sdk) => path.join(sdk, FOLDERS[name], name)), name]
    .flatMap((each) => which.sync(each, { nothrow: true }) ?? [])
    .at(0);
}

export function requireAdb(): string {
  const adb = findSdkTool('adb');
  if (adb) return adb;
  const { ANDROID_HOME } = process.env;
  throw new InsituError(
    ANDROID_HOME
      ? `ANDROID_HOME is ${ANDROID_HOME}, which has no platform-tools/adb, and adb is not on PATH.`
      : 'The Android SDK was not found: ANDROID_HOME is not set, and adb is not on PATH.',
    {
      fix: "Install the SDK's Platform-Tools with Android Studio, and set ANDROID_HOME to the SDK's folder.",
      needsDevice: true,
    },
  );
}
