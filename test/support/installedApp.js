// Apps with a node_modules of their own, installed from the registry as a user would.
import { execFile } from 'node:child_process';
import { copyFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { CHECKOUT, Folder, steadyFolder } from './project.js';

export const INSTALL_TIMEOUT = 900_000;
export const TARBALL = 'insitu.tgz';

let packed;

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

async function pack() {
  const folder = new Folder();
  process.once('exit', () => folder.remove());
  const output = await exec(
    'npm',
    ['pack', '--ignore-scripts', '--json', '--pack-destination', folder.root],
    CHECKOUT,
  );
  const [{ filename, files }] = JSON.parse(output.slice(output.indexOf('[')));
  return { path: folder.path(filename), files: files.map((file) => file.path) };
}

export class InstalledApp extends Folder {
  /** No two suites may use one `name`. */
  constructor(name, files) {
    super(files, steadyFolder(name));
  }

  get bin() {
    return this.path('node_modules/react-native-insitu/bin/insitu.js');
  }

  install(...packages) {
    return exec('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...packages], this.root);
  }

  /** Packs the checkout as it is built now, into this folder. */
  async addTarball() {
    const { path: tarball, files } = await (packed ??= pack());
    copyFileSync(tarball, this.path(TARBALL));
    return files;
  }

  /** With the app's other dependencies. Resolves to the names of the files in it. */
  async installTarball() {
    const files = await this.addTarball();
    await this.install(`./${TARBALL}`);
    return files;
  }
}
