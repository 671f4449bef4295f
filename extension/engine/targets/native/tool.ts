// Runs the platforms' command-line tools. No shell of ours reads their arguments as code.
import { execFile, spawn } from 'node:child_process';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { InsituError } from '../../../common/errors.ts';

const DEFAULT_TIMEOUT = 30_000;
export const INSTALL_TIMEOUT = 300_000;
export const BOOT_TIMEOUT = 300_000;

export interface ToolOptions {
  /** In ms. */
  timeout?: number;
  signal?: AbortSignal;
  input?: string;
  /** Standard output is not text. */
  isBinary?: boolean;
}

export interface ToolResult {
  ok: boolean;
  stdout: string;
  /** Standard output as it came. */
  bytes: Buffer;
  /** Both streams, trimmed. */
  output: string;
}

/** Rejects only if the tool does not start or does not finish. */
export function runTool(program: string, args: string[], options: ToolOptions = {}): Promise<ToolResult> {
  const { timeout = DEFAULT_TIMEOUT, signal, input, isBinary } = options;
  const name = path.basename(program);
  return new Promise((resolve, reject) => {
    const settings = {
      timeout,
      signal,
      killSignal: 'SIGKILL',
      maxBuffer: 2 ** 28,
      windowsHide: true,
      encoding: 'buffer',
    } as const;
    const { stdin } = execFile(program, args, settings, (error, bytes, stderr) => {
      const stdout = isBinary ? '' : bytes.toString();
      const output = `${stdout}${stderr.toString()}`.replaceAll('\r\n', '\n').trim();
      const detail = `${[program, ...args].join(' ')}\n${output}`.trim();
      if (signal?.aborted) reject(signal.reason as Error);
      else if (error?.killed) {
        const fix = 'Restart the device, and try again.';
        reject(new InsituError(`${name} did not answer within ${timeout / 1000} s.`, { fix, detail }));
      } else if (typeof error?.code === 'string') {
        reject(
          new InsituError(`${name} could not be run (${error.code}).`, { fix: 'Reinstall it.', detail }),
        );
      } else resolve({ ok: !error, stdout: stdout.replaceAll('\r\n', '\n'), bytes, output });
    });
    // A tool that quits without reading says why in its output.
    stdin?.on('error', () => undefined).end(input);
  });
}

export interface Follower {
  onLine: (line: string) => void;
  /** For an end that the signal did not bring about. */
  onEnd?: () => void;
  signal: AbortSignal;
}

/** For a tool that runs until the signal stops it. Its input closes when we die, however that happens. */
export function followTool(program: string, args: string[], { onLine, onEnd, signal }: Follower): void {
  const child = spawn(program, args, { signal, stdio: ['pipe', 'pipe', 'ignore'], windowsHide: true });
  createInterface(child.stdout).on('line', (line) => signal.aborted || onLine(line));
  // `close` follows every error.
  child.on('error', () => undefined).on('close', () => signal.aborted || onEnd?.());
}

/** For a POSIX shell. Plain words are left as they are, so that commands stay readable. */
export function quote(word: string): string {
  return /^[\w@+:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}
