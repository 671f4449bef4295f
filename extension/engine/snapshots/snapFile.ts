// Jest's `.snap` files. They are JavaScript, which we read and never run.
import path from 'node:path';
import { parse } from '@babel/parser';
import naturalCompare from 'natural-compare';
import { messageOf } from '../../common/errors.ts';
import type { SyntaxNode } from '../discovery/parse.ts';
import { at, nameOf, stringOf } from '../discovery/syntax.ts';

const HEADER = '// Jest Snapshot v1, https://jestjs.io/docs/snapshot-testing';

export type Snapshots = Map<string, string>;

export function snapPathOf(testFile: string): string {
  return path.join(path.dirname(testFile), '__snapshots__', `${path.basename(testFile)}.snap`);
}

export function templateOf(text: string): string {
  return `\`${text.replace(/`|\\|\$\{/g, '\\$&')}\``;
}

/** Throws an error that says what is wrong with it. */
export function parseSnapFile(text: string): Snapshots {
  const version = /^\uFEFF?\/\/ Jest Snapshot v(\w+),/.exec(text)?.[1] ?? '1';
  if (version !== '1')
    throw new Error(`it has version ${version} of Jest's format, and Insitu knows version 1.`);
  let statements: SyntaxNode[];
  try {
    statements = parse(text).program.body as unknown as SyntaxNode[];
  } catch (error) {
    const reason = /^<{7} /m.test(text) ? 'it has a merge conflict' : messageOf(error);
    throw new Error(`${reason}.`, { cause: error });
  }
  return new Map(
    statements.map((statement) => {
      const [left, right] = [at(statement, 'expression', 'left'), at(statement, 'expression', 'right')];
      const [key, value] = [stringOf(at(left, 'property')), stringOf(right)];
      if (nameOf(at(left, 'object')) !== 'exports' || key === undefined || value === undefined)
        throw new Error(`line ${statement.loc.start.line} is not a snapshot.`);
      return [key, value.replace(/^\n([^]*)\n$/, '$1')];
    }),
  );
}

export function printSnapFile(snapshots: Snapshots): string {
  const entries = [...snapshots]
    .sort(([a], [b]) => naturalCompare(a, b))
    .map(
      ([key, text]) =>
        `exports[${templateOf(key)}] = ${templateOf(text.includes('\n') ? `\n${text}\n` : text)};`,
    );
  return `${[HEADER, ...entries].join('\n\n')}\n`;
}
