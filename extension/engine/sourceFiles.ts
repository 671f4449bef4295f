// Refuses source that no parser could take in reasonable time and memory, or that Metro would misread.
import { statSync } from 'node:fs';
import { readText } from '../common/text.ts';

/** In MB. */
export const MOST_TEST_FILE = 4;
const MOST_MODULE = 32;

/** Its message is fit to show as it is. */
export class SourceRefused extends Error {}

export function tooLarge(size: number, limit: number): string | undefined {
  if (size <= limit * 1e6) return undefined;
  return `The file has ${(size / 1e6).toFixed(1)} MB, and the limit is ${limit} MB. Split it, or move its data to a JSON file.`;
}

/** With no byte-order mark, which editors do not count as a column. */
export function readSourceFile(file: string, limit = MOST_MODULE): string {
  const refusal = tooLarge(statSync(file).size, limit);
  if (refusal !== undefined) throw new SourceRefused(refusal);
  const text = readText(file);
  // With or without a mark, UTF-16 has a zero beside its first ASCII character.
  if (text.slice(0, 4).includes('\0') || text.startsWith('\uFFFD\uFFFD'))
    throw new SourceRefused(
      'The file is saved as UTF-16, which Metro and Node cannot read. Save it as UTF-8.',
    );
  return text;
}
