import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join, posix } from 'node:path';
import { quote, serveCommands, writeScript } from '../device/commands.js';

const TOYBOX =
  `base64 basename cat chmod cp cut dirname echo false grep head ls md5sum mkdir mv printf rm rmdir sed
  sh sleep sort stat tail tee test touch tr true wc xargs`.split(/\s+/);
const SHARED_FOLDERS = ['/data/local/tmp', '/sdcard'];
const DEVICE_PATH = /(?<=^|[\s'"<>=])\/(data\/local\/tmp|sdcard|data\/data|data\/user\/0)\b/g;

/** The device's shell: the host's /bin/sh in a folder of its own, with only the device's tools on its PATH. */
export class Shell {
  #root;
  #bin;
  #children = new Set();
  #stopCommands;

  constructor(root) {
    this.#root = root;
    this.#bin = join(root, 'system/bin');
    for (const folder of SHARED_FOLDERS) mkdirSync(join(root, folder), { recursive: true });
  }

  async start(tools) {
    this.#stopCommands = await serveCommands(this.#bin, tools);
    for (const name of TOYBOX) {
      const path = ['/usr/bin', '/bin'].map((folder) => join(folder, name)).find(existsSync);
      if (path) symlinkSync(path, join(this.#bin, name));
    }
    // run-as.cpp checks the package, enters its data folder and calls execvp: no shell sees the arguments.
    const runAs = `folder=$(${quote(join(this.#bin, 'data-folder-of'))} "$1") || exit 1
shift; [ "$1" = --user ] && shift 2
cd "$folder" || exit 1
[ $# = 0 ] && exec sh
type -P -- "$1" >/dev/null || { echo "run-as: exec failed for $1: No such file or directory" >&2; exit 1; }
exec "$@"`;
    writeScript(join(this.#bin, 'run-as'), runAs);
  }

  run(command) {
    // An app's data is reachable by its absolute path only under run-as.
    const appData = command.includes('run-as') ? 'apps' : 'permission-denied';
    const onHost = command.replace(DEVICE_PATH, (path) =>
      join(this.#root, SHARED_FOLDERS.includes(path) ? path : appData),
    );
    const args = command ? ['-c', onHost, '/system/bin/sh'] : [];
    const child = spawn('/bin/sh', args, { cwd: this.#root, env: { PATH: this.#bin }, detached: true });
    this.#children.add(child);
    child.on('close', () => this.#children.delete(child));
    child.stdin.on('error', () => child.stdin.destroy());
    return child;
  }

  hangUp(child) {
    try {
      if (this.#children.has(child)) process.kill(-child.pid, 'SIGKILL');
    } catch (error) {
      if (error.code !== 'ESRCH' && error.code !== 'EPERM') throw error;
    }
  }

  dataFolderOf(id) {
    return join(this.#root, 'apps', id);
  }

  /** Where a path that the shell user may write lies on the host. */
  hostPath(path) {
    const normal = posix.normalize(path.replace(this.#root, ''));
    if (!SHARED_FOLDERS.some((folder) => `${normal}/`.startsWith(`${folder}/`)))
      throw new Error('Permission denied');
    return join(this.#root, normal);
  }

  stop() {
    for (const child of this.#children) this.hangUp(child);
    this.#stopCommands?.();
  }
}
