// Lets a person at a terminal resume a paused test.
import { createInterface, type Interface } from 'node:readline';
import { isCi } from '../common/environment.ts';
import { relativePath } from '../common/paths.ts';
import type { FileEvent } from '../engine/model.ts';

export function isAttended(): boolean {
  return process.stdin.isTTY && process.stderr.isTTY && !isCi();
}

export class ResumeOnEnter {
  private readonly cwd = process.cwd();
  private readonly resume: () => void;
  private readonly tell: (message: string) => void;
  private input: Interface | undefined;
  private paused = 0;

  constructor(resume: () => void, tell: (message: string) => void) {
    this.resume = resume;
    this.tell = tell;
  }

  onEvent(event: FileEvent): void {
    if (event.type === 'paused') {
      const { location, instructions, target } = event;
      const place = location ? ` at ${relativePath(this.cwd, location.file)}:${location.line}` : '';
      this.tell(
        [instructions, `Paused${place} on ${target}. Press Enter to go on.`].filter(Boolean).join('\n'),
      );
      this.paused += 1;
      // Not as a terminal, so that Ctrl+C stays a signal.
      this.input ??= createInterface({ input: process.stdin, terminal: false }).on('line', this.resume);
    } else if (event.type === 'resumed' && --this.paused === 0) {
      this.input?.close();
      this.input = undefined;
    }
  }
}
