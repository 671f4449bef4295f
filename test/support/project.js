// Tiny projects outside the checkout, which borrow its node_modules.
import { createHash } from 'node:crypto';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

export const CHECKOUT = path.resolve(import.meta.dirname, '../..');

export const fromExample = (name) => readFileSync(path.join(CHECKOUT, 'example', name));

const APP_FILES = {
  'package.json': JSON.stringify({ name: 'app', private: true, dependencies: { 'react-native': '*' } }),
  'babel.config.js': fromExample('babel.config.js'),
  'metro.config.js': fromExample('metro.config.js'),
};

/** Strips the indentation of a template, so that its second line is line 1 of the file. */
export function source(strings, ...values) {
  const text = String.raw({ raw: strings }, ...values).replace(/^\n/, '');
  const indentation = /^ */.exec(text)[0];
  return text.replace(new RegExp(`^${indentation}`, 'gm'), '').trimEnd() + '\n';
}

/** An empty folder whose path is the same in each run of this checkout. Metro's cache keys hold paths. */
export function steadyFolder(name) {
  const checkout = createHash('sha1').update(CHECKOUT).digest('hex').slice(0, 6);
  const folder = path.join(realpathSync.native(tmpdir()), `insitu-${checkout}-${name}`);
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  mkdirSync(folder);
  return folder;
}

export class Folder {
  constructor(files = {}, temp = realpathSync.native(mkdtempSync(path.join(tmpdir(), 'insitu-')))) {
    this.temp = temp;
    this.root = this.temp;
    this.write(files);
  }

  path(name) {
    return path.join(this.root, name);
  }

  /** A content of null deletes. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(path.dirname(this.path(name)), { recursive: true });
      if (content === null) rmSync(this.path(name), { recursive: true, force: true });
      else writeFileSync(this.path(name), content);
    }
  }

  read(name) {
    return readFileSync(this.path(name), 'utf8');
  }

  remove() {
    rmSync(this.temp, { recursive: true, force: true, maxRetries: 3 });
  }
}

export class Project extends Folder {
  /**
   * `at` is the app's folder inside the temporary one, and `copyOf` a folder of the checkout to start from.
   * Metro caches by the path from an app to a module, so an app at another depth starts cold.
   */
  constructor(files = {}, { at = 'apps/shop', copyOf } = {}) {
    super();
    this.root = path.join(this.temp, at);
    this.write(APP_FILES);
    if (copyOf)
      cpSync(path.join(CHECKOUT, copyOf), this.root, {
        recursive: true,
        filter: (file) => path.basename(file) !== '.insitu',
      });
    symlinkSync(path.join(CHECKOUT, 'node_modules'), this.path('node_modules'), 'junction');
    this.write(files);
  }
}

/** For a `describe`: made before its tests, and removed after them. */
export function useProject(files, options) {
  const handle = {};
  before(() => Object.setPrototypeOf(handle, new Project(files, options)));
  after(() => handle.remove());
  return handle;
}
