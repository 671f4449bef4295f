// An app here lies as deep as a `Project`, so that they share Metro's cache.
import { appendFileSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import path from 'node:path';
import { CONFIG_FILES } from '../../../extension/common/project.ts';
import { CHECKOUT, copy, link, tempFolder, writeFiles } from './files.js';

const EXAMPLE = path.join(CHECKOUT, 'example');
const REPORT = 'server.txt';

export const IMPORTS = "import { describe, expect, it } from 'react-native-insitu';";

/** Gives a folder React Native and its tools, but not our package. */
export function linkLibraries(folder) {
  link(realpathSync(path.join(CHECKOUT, 'node_modules')), path.join(folder, 'node_modules'));
}

/** Puts our package into a folder's own node_modules, and returns the path of its server. */
export function installPackage(folder) {
  const target = path.join(folder, 'node_modules/react-native-insitu');
  for (const name of ['package.json', 'dist']) copy(path.join(CHECKOUT, name), path.join(target, name));
  return path.join(target, 'dist/host/server.js');
}

/** On the web target, so that no default has to be found among this computer's devices. */
export function copyExample(root = path.join(tempFolder(), 'apps/shop')) {
  copy(EXAMPLE, root);
  linkLibraries(root);
  for (const name of CONFIG_FILES) rmSync(path.join(root, name), { force: true });
  return writeFiles(root, {
    'insitu.config.json': { targets: { web: { platform: 'web' } }, plugins: ['./plugins/fixtures'] },
  });
}

/** A bare app. Its Metro config prints, as many do, and notes which process loaded it. */
export function writeApp(root, files) {
  return writeFiles(root, {
    'package.json': { name: 'shop', private: true, dependencies: { 'react-native': '*' } },
    'babel.config.js': "module.exports = {\n  presets: ['module:@react-native/babel-preset'],\n};\n",
    'metro.config.js': `
      module.exports = require('@react-native/metro-config').getDefaultConfig(__dirname);
      console.log('Hello from metro.config.js');
      const server = { pid: process.pid, parent: process.ppid, node: process.execPath, script: process.argv[1] };
      require('fs').writeFileSync(__dirname + '/${REPORT}', JSON.stringify(server));`,
    ...files,
  });
}

/** An app of a monorepo, whose libraries are hoisted and whose Metro config says so. */
export function writeWorkspaceApp(monorepo, name, files) {
  const root = writeApp(path.join(monorepo, 'apps', name), files);
  appendFileSync(
    path.join(root, 'metro.config.js'),
    `module.exports.watchFolders = [${JSON.stringify(monorepo)}];`,
  );
  return root;
}

/** A bare app that can run. */
export function createApp(files, root = path.join(tempFolder(), 'apps/shop')) {
  linkLibraries(writeApp(root, files));
  return root;
}

/** The process that last loaded the app's Metro config. It throws if none has. */
export function serverOf(root) {
  return JSON.parse(readFileSync(path.join(root, REPORT), 'utf8'));
}
