import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import type { ParseError } from 'jsonc-parser';
import { withDeadline } from '../../common/deadline.ts';
import { InsituError, messageOf } from '../../common/errors.ts';
import { canonicalPath } from '../../common/paths.ts';
import { CONFIG_FILES } from '../../common/project.ts';
import { readText } from '../../common/text.ts';
import { findPlugins, type PluginEntry } from '../plugins/entries.ts';
import { readSourceFile } from '../sourceFiles.ts';
import { importFile } from './importFile.ts';
import type { Config } from './public.ts';
import { validateConfig } from './schema.ts';

const LOAD_TIMEOUT = 30_000;

export interface LoadedConfig extends Required<Omit<Config, 'plugins' | 'targets'>>, Pick<Config, 'targets'> {
  file: string | undefined;
  plugins: PluginEntry[];
  /** It may then change while its own file does not. */
  importsFiles: boolean;
}

/** `setupFiles` come back absolute. */
export async function loadConfig(root: string, chosenFile?: string): Promise<LoadedConfig> {
  const file = chosenFile ?? findConfigFile(root);
  const config = file === undefined ? {} : validateConfig(await readConfig(file), file);
  return {
    file,
    importsFiles: file !== undefined && /(from|require\(|import\()\s*['"]\./.test(readText(file)),
    targets: config.targets,
    setupFiles: file === undefined ? [] : (config.setupFiles ?? []).map((name) => findSetupFile(name, file)),
    timeout: config.timeout ?? 10_000,
    actionTimeout: config.actionTimeout ?? 5_000,
    debugSynchronization: config.debugSynchronization ?? 3_000,
    input: config.input ?? 'in-app',
    isolation: config.isolation ?? 'modules',
    screenshots: config.screenshots ?? {},
    coverage: config.coverage ?? {},
    variants: config.variants ?? {},
    plugins: file === undefined ? [] : findPlugins(config.plugins ?? [], file),
  };
}

function findConfigFile(root: string): string | undefined {
  const names = CONFIG_FILES.filter((name) => existsSync(path.join(root, name)));
  if (names.length > 1) {
    throw new InsituError(`${root} has more than one config: ${names.join(' and ')}.`, {
      fix: 'Keep one of them.',
    });
  }
  return names[0] && path.join(root, names[0]);
}

async function readConfig(file: string): Promise<unknown> {
  if (!existsSync(file))
    throw new InsituError(`There is no config file at ${file}.`, { fix: 'Check the path.' });

  try {
    const text = readSourceFile(file);
    if (file.endsWith('.json')) return await parseJson(text, file);
    const module = await withDeadline(importFile(file), {
      ms: LOAD_TIMEOUT,
      onTimeout: () => new Error(`it was still loading after ${LOAD_TIMEOUT / 1000} s.`),
    });
    // A file that exports nothing would otherwise pass for an empty config.
    return /\bexports?\b/.test(text) ? (module?.default ?? module) : undefined;
  } catch (error) {
    if (error instanceof InsituError) throw error;
    throw new InsituError(`Could not load ${file}: ${messageOf(error).trim()}`, {
      fix: 'Correct the file.',
      file,
    });
  }
}

async function parseJson(text: string, file: string): Promise<unknown> {
  const { parse, printParseErrorCode } = await import('jsonc-parser');
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  if (!errors[0]) return value;
  const line = text.slice(0, errors[0].offset).split('\n').length;
  throw new InsituError(`${file}:${line} is not valid JSON (${printParseErrorCode(errors[0].error)}).`, {
    fix: 'Correct that line.',
    file,
  });
}

function findSetupFile(name: string, configFile: string): string {
  const base = path.resolve(path.dirname(configFile), name);
  const found = ['', '.tsx', '.ts', '.jsx', '.js']
    .map((extension) => base + extension)
    .find((file) => statSync(file, { throwIfNoEntry: false })?.isFile());
  if (found) return canonicalPath(found);
  throw new InsituError(`\`setupFiles\` in ${configFile} names '${name}', and there is no file at ${base}.`, {
    fix: 'Create the file, or correct the path. It is relative to the config.',
    file: configFile,
  });
}
