// Notes in .insitu/ of what was built and installed, so that an unchanged binary is not installed on every run.
import { existsSync, readdirSync, readFileSync, lstatSync, statSync } from 'node:fs';
import path from 'node:path';
import { sha256 } from '../../../common/files.ts';
import { workFile, writeIfChanged } from '../../workFolder.ts';

export class Receipt {
  private readonly file: string;

  constructor(root: string, subject: string[]) {
    this.file = workFile(root, `receipt-${hash(subject)}`);
  }

  read(): string[] {
    return existsSync(this.file) ? readFileSync(this.file, 'utf8').split('\n') : [];
  }

  write(lines: string[]): void {
    writeIfChanged(this.file, lines.join('\n'));
  }
}

/** Holds the fingerprint of what `insitu build` last made there. */
export function buildReceipt(root: string, binaries: string[]): Receipt {
  return new Receipt(root, ['built', ...binaries]);
}

export function fingerprint(binaries: string[]): string {
  return hash(
    binaries.flatMap((binary) => {
      const stats = statSync(binary);
      const inner = stats.isDirectory() ? readdirSync(binary, { recursive: true, encoding: 'utf8' }) : [];
      const all = [stats, ...inner.map((name) => lstatSync(path.join(binary, name)))];
      return [binary, ...all.map(({ size, mtimeMs }) => `${size} ${mtimeMs}`)];
    }),
  );
}

function hash(parts: string[]): string {
  return sha256(parts.join('\n')).slice(0, 16);
}
