// An editor started from a dock or a menu often lacks the PATH that the user's terminal has.
import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import which from 'which';

export interface Surroundings {
  env: NodeJS.ProcessEnv;
  home: string;
  /** Version managers choose a Node by the files in this folder. */
  cwd: string;
  /** Where a Node for all users would be, outside Windows. */
  systemFolders: string[];
}

export const SYSTEM_FOLDERS = [
  '/opt/homebrew/bin',
  '/home/linuxbrew/.linuxbrew/bin',
  '/usr/local/bin',
  '/usr/bin',
];

const PROGRAM_TIMEOUT_MS = 10_000;
const NODE = process.platform === 'win32' ? 'node.exe' : 'node';

/** Paths that may hold Node, likeliest first. The slower places are looked at only when they are reached. */
export async function* nodeCandidates(surroundings: Surroundings): AsyncGenerator<string> {
  yield* await onPath(NODE, surroundings.env);
  yield* await fromLoginShell(surroundings);
  yield* usualFolders(surroundings).map((folder) => path.join(folder, NODE));
}

export async function onPath(name: string, env: NodeJS.ProcessEnv): Promise<string[]> {
  const found = env.PATH ? await which(name, { path: env.PATH, all: true, nothrow: true }) : null;
  // A relative entry on PATH would let a project supply its own "node".
  return found?.filter((file) => path.isAbsolute(file)) ?? [];
}

/** What a program printed, or nothing if it could not start. */
export function outputOf(program: string, args: string[], { env, cwd }: Surroundings): Promise<string> {
  return new Promise<string>((resolve) => {
    const options = {
      env,
      cwd,
      timeout: PROGRAM_TIMEOUT_MS,
      killSignal: 'SIGKILL',
      windowsHide: true,
    } as const;
    execFile(program, args, options, (_error, stdout) => resolve(stdout)).stdin?.end();
  }).catch(() => '');
}

async function fromLoginShell(surroundings: Surroundings): Promise<string[]> {
  const shell = surroundings.env.SHELL;
  if (!shell || process.platform === 'win32') return [];
  // Node is asked where it is, since in the shell it may be a function that loads a version manager.
  const script = `node -p '"insitu-node=" + process.execPath'`;
  const output = await outputOf(shell, ['-i', '-l', '-c', script], surroundings);
  return /insitu-node=(.+)/.exec(output)?.slice(1) ?? [];
}

function usualFolders({ env, home, systemFolders }: Surroundings): string[] {
  if (process.platform === 'win32') {
    const roaming = env.APPDATA ?? path.join(home, 'AppData/Roaming');
    const programs = env.ProgramFiles ?? 'C:\\Program Files';
    return [
      path.join(programs, 'nodejs'),
      path.join(programs, 'Volta'),
      ...versionsIn(env.NVM_HOME ?? path.join(roaming, 'nvm'), '.'),
      ...versionsIn(path.join(env.FNM_DIR ?? path.join(roaming, 'fnm'), 'node-versions'), 'installation'),
      path.join(home, 'scoop/shims'),
    ];
  }
  const data = env.XDG_DATA_HOME ?? path.join(home, '.local/share');
  const fnmFolders = env.FNM_DIR
    ? [env.FNM_DIR]
    : [path.join(data, 'fnm'), path.join(home, 'Library/Application Support/fnm'), path.join(home, '.fnm')];
  return [
    path.join(env.VOLTA_HOME ?? path.join(home, '.volta'), 'bin'),
    ...versionsIn(path.join(env.NVM_DIR ?? path.join(home, '.nvm'), 'versions/node'), 'bin'),
    ...fnmFolders.flatMap((folder) => versionsIn(path.join(folder, 'node-versions'), 'installation/bin')),
    ...versionsIn(path.join(data, 'mise/installs/node'), 'bin'),
    ...versionsIn(path.join(env.ASDF_DATA_DIR ?? path.join(home, '.asdf'), 'installs/nodejs'), 'bin'),
    ...versionsIn(path.join(home, '.nodenv/versions'), 'bin'),
    ...systemFolders,
  ];
}

/** Newest first. */
function versionsIn(folder: string, binaries: string): string[] {
  try {
    return readdirSync(folder)
      .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))
      .map((version) => path.join(folder, version, binaries));
  } catch {
    // That version manager is not installed.
    return [];
  }
}
