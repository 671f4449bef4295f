// Metro caches by the path from an app to a module, so every app here is two folders below a temp folder.
import { appendFileSync, readFileSync, realpathSync } from 'node:fs';
import path from 'node:path';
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

export function copyExample(root = path.join(tempFolder(), 'apps/shop')) {
  copy(EXAMPLE, root);
  linkLibraries(root);
  return root;
}

/** A bare app. Its Metro config prints, as many do, and notes which process loaded it. */
export function writeApp(root, files) {
  const stock = (name) => readFileSync(path.join(EXAMPLE, name), 'utf8');
  return writeFiles(root, {
    'package.json': stock('package.json'),
    'babel.config.js': stock('babel.config.js'),
    'metro.config.js': `${stock('metro.config.js')}
      console.log('Hello from metro.config.js');
      const server = { pid: process.pid, node: process.execPath, script: process.argv[1] };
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
