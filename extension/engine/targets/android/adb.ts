import { InsituError } from '../../../common/errors.ts';
import {
  followTool,
  quote,
  runTool,
  type Follower,
  type ToolOptions,
  type ToolResult,
} from '../native/tool.ts';

const END_MARK = 'insitu-exit:';

/** A command for the device's shell, with each value quoted. */
export function sh(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  return String.raw({ raw: parts }, ...values.map((value) => quote(String(value))));
}

export interface Answer {
  ok: boolean;
  /** Both streams, trimmed. */
  text: string;
}

/** adb, for one device. */
export class Adb {
  readonly serial: string;
  readonly program: string;

  constructor(program: string, serial: string) {
    this.program = program;
    this.serial = serial;
  }

  attempt(args: string[], options?: ToolOptions): Promise<ToolResult> {
    return runTool(this.program, ['-s', this.serial, ...args], options);
  }

  async run(args: string[], options?: ToolOptions): Promise<string> {
    const { ok, stdout, output } = await this.attempt(args, options);
    if (ok) return stdout;
    throw this.failure(output);
  }

  /** Runs the commands in turn, in one call. It rejects only if the device could not run them all. */
  async shell<Name extends string>(
    commands: Record<Name, string>,
    options?: ToolOptions,
  ): Promise<Record<Name, Answer>> {
    const entries = Object.entries<string>(commands);
    const script = entries.map(([, command]) => `{ ${command}; } 2>&1; echo ${END_MARK}$?`).join('; ');
    const stdout = await this.run(['shell', script], options);
    const parts = stdout.split(new RegExp(`${END_MARK}(\\d+)\n`));
    if (parts.length <= entries.length * 2) throw this.failure('The connection closed.');
    const answers = entries.map(([name], index) => [
      name,
      { ok: parts[index * 2 + 1] === '0', text: parts[index * 2]?.trim() },
    ]);
    return Object.fromEntries(answers) as Record<Name, Answer>;
  }

  /** What a command prints, byte for byte. */
  async read(command: string): Promise<Buffer> {
    const { ok, bytes, output } = await this.attempt(['exec-out', command], { isBinary: true });
    if (ok) return bytes;
    throw this.failure(output);
  }

  follow(script: string, follower: Follower): void {
    followTool(this.program, ['-s', this.serial, 'shell', script], follower);
  }

  private failure(detail: string): InsituError {
    return new InsituError(`adb failed on ${this.serial}.`, {
      fix: 'Reconnect the device, and try again.',
      detail,
    });
  }
}
