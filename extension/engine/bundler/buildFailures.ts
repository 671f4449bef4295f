import { existsSync } from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { messageOf } from '../../common/errors.ts';
import { canonicalPath } from '../../common/paths.ts';
import { failureAt } from '../failureAt.ts';
import type { Failure } from '../model.ts';
import { SourceRefused } from '../sourceFiles.ts';
import type { Dependency } from './metro.ts';
import type { Module } from './module.ts';
import { ImportRefused } from './resolver.ts';

/** Ours are drawn by the reporter. */
const CODE_FRAME = /\n+>? *\d* \|[\s\S]*$/;

/** Metro's errors have the first two, and Babel's own the last. */
interface PlacedError {
  lineNumber?: number;
  column?: number;
  loc?: { line: number; column: number };
}

function plainMessage(error: unknown): string {
  return stripVTControlCharacters(messageOf(error)).replace(CODE_FRAME, '').trim();
}

export function transformFailure(error: unknown, file: string): Failure {
  const { loc, lineNumber = loc?.line, column = loc?.column ?? 0 } = error as PlacedError;
  const message = plainMessage(error);
  if (error instanceof SourceRefused) return failureAt('load', message, { file, line: 1, column: 1 });
  if (!lineNumber)
    return failureAt('load', `Metro could not transform the file: ${message}`, { file, line: 1, column: 1 });

  // Babel and Metro each put the path in front, and the position behind.
  const reason = message
    .replace(/^.*?\.[cm]?[jt]sx?(on)?: (.*?\.[cm]?[jt]sx?: )?/, '')
    .replace(/ \(\d+:\d+\):?$/, '');
  return failureAt('syntax', `SyntaxError: ${reason}`, { file, line: lineNumber, column: column + 1 });
}

export function importFailure(error: unknown, from: Module, { name, data }: Dependency): Failure {
  const { line = 1, column = 0 } = data.locs[0]?.start ?? {};
  const reason = error instanceof ImportRefused ? error.message : explain(error, name, from.path);
  return failureAt('import', `Cannot resolve '${name}' from ${from.name}: ${reason}`, {
    file: from.path,
    line,
    column: column + 1,
  });
}

/** Metro knows only the files in the folders that it watches, and says of any other that it is not there. */
function unwatchedFile(name: string, importer: string): string | undefined {
  const base = path.resolve(path.dirname(importer), name);
  const found = ['', '/index']
    .flatMap((index) => ['.ts', '.tsx', '.js', '.jsx'].map((type) => base + index + type))
    .find(existsSync);
  return found && canonicalPath(found);
}

function explain(error: unknown, name: string, importer: string): string {
  const message = plainMessage(error);
  const unwatched = name.startsWith('.') && unwatchedFile(name, importer);
  if (unwatched)
    return `${unwatched} is behind a link, outside the project or blocked. Check watchFolders and blockList in your Metro config.`;
  if (message.includes('None of these files exist')) return 'there is no such file. Check the path.';
  if (!message.includes('could not be found within the project')) return message;
  return `no such package was found. Install '${name}', or add its folder to watchFolders in your Metro config.`;
}
