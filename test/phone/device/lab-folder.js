import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

const SETTINGS_FOR_REAL_DEVICES = /^(ADB_|ANDROID_|DEVELOPER_DIR$)/;

/** A temporary folder with a `bin` and a `home`, and an environment that uses them. */
export function createLabFolder(base) {
  const folder = mkdtempSync(join(realpathSync.native(tmpdir()), 'insitu-lab-'));
  const [bin, home] = [join(folder, 'bin'), base?.HOME ?? join(folder, 'home')];
  for (const path of [bin, home]) mkdirSync(path, { recursive: true });
  const inherited =
    base ??
    Object.fromEntries(Object.entries(process.env).filter(([name]) => !SETTINGS_FOR_REAL_DEVICES.test(name)));
  return {
    folder,
    bin,
    env: { ...inherited, HOME: home, PATH: bin + delimiter + inherited.PATH },
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}

/** To lay over this process's environment: the lab's, and a blank for each setting that could lead to a real device. */
export function envFor({ env }) {
  const outer = Object.keys(process.env).filter((name) => SETTINGS_FOR_REAL_DEVICES.test(name));
  return { ...Object.fromEntries(outer.map((name) => [name, undefined])), ...env };
}
