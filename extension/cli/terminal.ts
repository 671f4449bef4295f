import picocolors from 'picocolors';
import { printable } from '../common/text.ts';

export type Colors = ReturnType<typeof picocolors.createColors>;

export function indent(text: string, spaces: number): string {
  return text.replace(/^(?=.)/gm, ' '.repeat(spaces));
}

/** Lines of output, with one line of status below them that is rewritten in place. */
export class Terminal {
  readonly colors: Colors;
  private readonly stream: NodeJS.WriteStream;
  private readonly guard: (text: string) => string;
  private hasStatus = false;
  private lastTopic = '';

  /** `guard` is for a log that takes orders from what is printed. */
  constructor(stream: NodeJS.WriteStream, guard: (text: string) => string = String) {
    const { NO_COLOR, FORCE_COLOR } = process.env;
    this.stream = stream;
    this.guard = guard;
    this.colors = picocolors.createColors(!NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : stream.isTTY));
  }

  print(text = ''): void {
    this.clearStatus();
    this.stream.write(`${this.guard(text)}\n`);
  }

  /** In a log file, where nothing can be rewritten, it is left out. */
  status(text: string): void {
    if (!this.stream.isTTY) return;
    this.clearStatus();
    this.stream.write(
      this.colors.dim(
        printable(text)
          .replace(/\s+/g, ' ')
          .slice(0, (this.stream.columns || 80) - 1),
      ),
    );
    this.hasStatus = true;
  }

  /** A log file gets one line for each stage, without its counts. */
  progress(text: string): void {
    const topic = text.replace(/ \(.*/, '');
    if (this.stream.isTTY) this.status(`${text}…`);
    else if (topic !== this.lastTopic) this.print(`${topic}…`);
    this.lastTopic = topic;
  }

  clearStatus(): void {
    if (this.hasStatus) this.stream.write('\r\x1b[2K');
    this.hasStatus = false;
  }
}
