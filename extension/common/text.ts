import { readFileSync } from 'node:fs';
import { stripVTControlCharacters } from 'node:util';

/** Editors hide a byte-order mark, so it must not count as a column. */
export function withoutBom(text: string): string {
  return text.startsWith('\uFEFF') ? text.slice(1) : text;
}

export function readText(file: string): string {
  return withoutBom(readFileSync(file, 'utf8'));
}

/** Titles and logs come from tests, and must not steer a terminal. */
export function printable(text: string): string {
  return stripVTControlCharacters(text).replace(/[^\P{Cc}\n\t]/gu, '');
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function firstLine(text: string): string {
  return text.trim().replace(/\r?\n.*/s, '');
}

export function titlePath({ ancestorTitles, title }: { ancestorTitles: string[]; title: string }): string {
  return [...ancestorTitles, title].join(' › ');
}
