import { spawn, type ChildProcess } from 'node:child_process';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { stripVTControlCharacters } from 'node:util';
import { CLEAN_UP_MS, CLEANING_UP } from '../../server/protocol.ts';

/** A closing window gives us 5 s, in which a blocked server has to be told from one that is cleaning up. */
const RESPONSE_MS = 4_500;
const WINDOWS = process.platform === 'win32';

interface ServerCommand {
  node: string;
  script: string;
  cwd: string;
  onOutput: (line: string) => void;
}

/** The server's process, and through its process group, whatever it starts. */
export class ServerProcess {
  readonly child: ChildProcess;
  /** Resolves to how it ended, such as "exit code 1". */
  readonly ended: Promise<string>;
  private isCleaningUp = false;

  constructor({ node, script, cwd, onOutput }: ServerCommand) {
    this.child = spawn(node, [script], {
      cwd,
      env: environmentFor(node),
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
      detached: !WINDOWS,
      windowsHide: true,
    });
    for (const input of [this.child.stdout, this.child.stderr]) {
      if (!input) continue;
      createInterface({ input }).on('line', (line) => {
        this.isCleaningUp ||= line === CLEANING_UP;
        if (line) onOutput(stripVTControlCharacters(line));
      });
    }
    this.ended = new Promise((resolve) => {
      this.child.on('error', (error) => {
        if (this.child.pid === undefined) resolve(error.message);
      });
      this.child.once('exit', (code, signal) => {
        // A server that crashed has had no chance to stop Metro's workers.
        this.killAll();
        resolve(signal ?? `exit code ${String(code)}`);
      });
    });
  }

  get isAlive(): boolean {
    const { connected, exitCode, signalCode } = this.child;
    return connected && exitCode === null && signalCode === null;
  }

  /**
   * Closing the channel works at any stage, also before the server can answer a request. A server that is
   * putting a device back is left to finish, even if that takes longer than the editor lives.
   */
  async stop(): Promise<void> {
    if (this.child.connected) this.child.disconnect();
    const timers = [
      setTimeout(() => {
        if (!this.isCleaningUp) this.killAll();
      }, RESPONSE_MS),
      setTimeout(() => this.killAll(), RESPONSE_MS + CLEAN_UP_MS),
    ];
    await this.ended;
    for (const timer of timers) clearTimeout(timer);
  }

  private killAll(): void {
    if (this.child.pid === undefined) return;
    try {
      // On Windows, Node ties its children's lives to its own.
      if (WINDOWS) this.child.kill('SIGKILL');
      else process.kill(-this.child.pid, 'SIGKILL');
    } catch {
      // Nothing was left.
    }
  }
}

/** Tools that the project starts must find the same Node, and must not take themselves for the editor. */
function environmentFor(node: string): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(path|ELECTRON_RUN_AS_NODE)$/i.test(name),
  );
  const folders = [path.dirname(node), process.env.PATH].filter(Boolean);
  return { ...Object.fromEntries(inherited), PATH: folders.join(path.delimiter) };
}
