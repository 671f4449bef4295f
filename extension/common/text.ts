import { readFileSync } from 'node:fs';

/** Editors hide a byte-order mark, so it must not count as a column. */
export function withoutBom(text: string): string {
  return text.startsWith('\uFEFF') ? text.slice(1) : text;
}

export function readText(file: string): string {
  return withoutBom(readFileSync(file, 'utf8'));
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
