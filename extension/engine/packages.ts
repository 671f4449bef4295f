// What the project has installed, and how its owner installs more.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { InsituError } from '../common/errors.ts';
import { canonicalPath, foldersUpFrom } from '../common/paths.ts';
import { readText } from '../common/text.ts';

const OLDEST_REACT_NATIVE_MINOR = 82;

const ADD_COMMANDS = {
  'pnpm-lock.yaml': 'pnpm add --save-dev',
  'yarn.lock': 'yarn add --dev',
  'bun.lock': 'bun add --dev',
  'package-lock.json': 'npm install --save-dev',
};

interface InstalledPackage {
  folder: string;
  version: string;
}

/** Looks at the disk, because `require.resolve` remembers answers and `exports` can hide a manifest. */
export function findPackage(name: string, from: string): InstalledPackage | undefined {
  for (const parent of foldersUpFrom(from)) {
    const manifest = path.join(parent, 'node_modules', name, 'package.json');
    if (!existsSync(manifest)) continue;
    const { version } = JSON.parse(readText(manifest)) as { version: string };
    return { folder: canonicalPath(path.dirname(manifest)), version };
  }
  return undefined;
}

export function installCommand(root: string, packages: string[]): string {
  for (const folder of foldersUpFrom(root)) {
    const found = Object.entries(ADD_COMMANDS).find(([lockfile]) => existsSync(path.join(folder, lockfile)));
    if (found) return [found[1], ...packages].join(' ');
  }
  return [ADD_COMMANDS['package-lock.json'], ...packages].join(' ');
}

/** What the web target needs and the project lacks, with the command that adds it. */
export function missingForWeb(root: string): { names: string[]; command: string } {
  const names = ['react-native-web', 'react-dom'].filter((name) => !findPackage(name, root));
  // react-dom refuses any React but its own version.
  const react = findPackage('react', root)?.version;
  const packages = names.map((name) => (name === 'react-dom' && react ? `${name}@${react}` : name));
  return { names, command: installCommand(root, packages) };
}

export function requireReactNative(root: string): InstalledPackage {
  const reactNative = findPackage('react-native', root);
  if (!reactNative && [...foldersUpFrom(root)].some((folder) => existsSync(path.join(folder, '.pnp.cjs')))) {
    throw new InsituError("This project uses Yarn's Plug'n'Play, and Metro needs a node_modules folder.", {
      fix: 'Set `nodeLinker: node-modules` in .yarnrc.yml, and install again.',
    });
  }
  if (!reactNative) {
    throw new InsituError(`react-native is not installed for ${root}.`, {
      fix: "Install the app's dependencies, and run Insitu from the app's folder.",
    });
  }
  const [major, minor = 0] = reactNative.version.split('.').map(Number);
  // Builds from React Native's main branch are numbered 0.0.0.
  if (major === 0 && minor > 0 && minor < OLDEST_REACT_NATIVE_MINOR) {
    throw new InsituError(
      `Insitu needs React Native 0.${OLDEST_REACT_NATIVE_MINOR} or later, and this project has ${reactNative.version}.`,
      {
        fix: 'Upgrade React Native.',
      },
    );
  }
  return reactNative;
}
