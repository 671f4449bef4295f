// Apps with a node_modules of their own, installed from the registry as a user would.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { CHECKOUT, Folder } from './project.js';

export const INSTALL_TIMEOUT = 600_000;

const { devDependencies } = JSON.parse(readFileSync(path.join(CHECKOUT, 'package.json'), 'utf8'));

/** These packages, at the versions that the checkout has. */
export function versionsOf(...names) {
  return Object.fromEntries(names.map((name) => [name, devDependencies[name]]));
}

export async function exec(command, args, cwd) {
  // `npm test` leaves its own settings in the environment, among them the checkout as the prefix.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(config_(local_)?prefix|package_|lifecycle_)/.test(name),
    ),
  );
  const options = {
    cwd,
    env,
    timeout: INSTALL_TIMEOUT,
    maxBuffer: 2 ** 26,
    shell: process.platform === 'win32' && command === 'npm',
  };
  try {
    return (await promisify(execFile)(command, args, options)).stdout;
  } catch (error) {
    throw new Error(`${command} ${args.join(' ')} failed:\n${error.stdout}${error.stderr}`, { cause: error });
  }
}

export class InstalledApp extends Folder {
  get bin() {
    return this.path('node_modules/react-native-insitu/bin/insitu.js');
  }

  install(...packages) {
    return exec('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...packages], this.root);
  }

  /** Packs the checkout as it is built now, and installs that with the app's other dependencies. */
  async installTarball() {
    const packed = await exec(
      'npm',
      ['pack', '--ignore-scripts', '--json', '--pack-destination', this.root],
      CHECKOUT,
    );
    const [{ filename, files }] = JSON.parse(packed.slice(packed.indexOf('[')));
    await this.install(`./${filename}`);
    return files.map((file) => file.path);
  }
}
