import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { InsituError, messageOf } from '../../common/errors.ts';

/** Where a report for programs goes: to its file, or with none to standard output. */
export function openOutput(file: string | undefined): (text: string) => void {
  return file === undefined ? takeOverStdout() : (text) => writeReport(file, text);
}

/** What the project's Metro or Babel config prints would spoil the report, so it goes to standard error. */
function takeOverStdout(): (text: string) => void {
  const write = process.stdout.write.bind(process.stdout);
  process.stdout.write = (chunk: string | Uint8Array, ...rest: unknown[]) =>
    chunk === '' ? write(chunk, ...(rest as [])) : process.stderr.write(chunk, ...(rest as []));
  return write;
}

function writeReport(file: string, text: string): void {
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text);
  } catch (error) {
    throw new InsituError(`Could not write the report: ${messageOf(error)}`, {
      fix: 'Check the path after --output-file.',
    });
  }
}
