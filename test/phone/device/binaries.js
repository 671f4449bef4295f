import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const APP_BUNDLE_DESCRIPTION = 'stand-in.json';

/** Writes an `.apk` file or an `.app` folder that the stand-in devices can install. */
export function writeBinary(path, app) {
  const isApk = path.endsWith('.apk');
  mkdirSync(isApk ? dirname(path) : path, { recursive: true });
  writeFileSync(isApk ? path : join(path, APP_BUNDLE_DESCRIPTION), JSON.stringify(app));
  if (isApk) return;
  // react-native-xcode.sh
  if (app.debuggable === false) writeFileSync(join(path, 'main.jsbundle'), '');
  const plist = `<plist version="1.0"><dict><key>CFBundleIdentifier</key><string>${app.id}</string></dict></plist>`;
  writeFileSync(join(path, 'Info.plist'), `<?xml version="1.0" encoding="UTF-8"?>\n${plist}\n`);
}

/** The app that a binary describes, or nothing if `read` fails or gives something else. */
export function parseBinary(read) {
  try {
    const app = JSON.parse(read());
    return app.id || app.expo ? app : undefined;
  } catch {
    return undefined;
  }
}
