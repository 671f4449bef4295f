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
import os from 'node:os';
import path from 'node:path';

export { CHECKOUT } from '../../support/project.js';

const made = [];
process.once('exit', () => {
  for (const folder of made) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
});

export function tempFolder() {
  const folder = realpathSync.native(mkdtempSync(path.join(os.tmpdir(), 'insitu-editor-')));
  made.push(folder);
  return folder;
}

export function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(root, name);
    mkdirSync(path.dirname(file), { recursive: true });
    const text = typeof content === 'string' ? content : JSON.stringify(content);
    writeFileSync(file, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  }
  return root;
}

export function replaceIn(file, from, to) {
  const text = readFileSync(file, 'utf8');
  if (!text.includes(from)) throw new Error(`${file} does not hold ${from}`);
  writeFileSync(
    file,
    text.replace(from, () => to),
  );
}

export function link(target, name) {
  mkdirSync(path.dirname(name), { recursive: true });
  symlinkSync(target, name, 'junction');
  return name;
}

export function copy(from, to) {
  cpSync(from, to, { recursive: true, filter: (file) => path.basename(file) !== '.insitu' });
  return to;
}
