// From the config's `plugins` to the files of their halves.
import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { pack } from '../../../runtime-rn/protocol.ts';
import { InsituError, messageOf } from '../../common/errors.ts';
import { canonicalPath } from '../../common/paths.ts';
import { readText } from '../../common/text.ts';
import type { PluginConfig } from '../config/public.ts';
import { findPackage, installCommand } from '../packages.ts';

export interface PluginEntry {
  name: string;
  node: string | undefined;
  app: string | undefined;
  /** Metro has to see what the app half imports from here. */
  folder: string | undefined;
  options: unknown;
}

interface Manifest {
  name?: string;
  main?: unknown;
  'react-native'?: unknown;
  exports?: unknown;
}

const ENDINGS = ['', '.ts', '.tsx', '.js', '.jsx', '.mjs', '.cjs', '/index.ts', '/index.js'];

export function findPlugins(plugins: (string | PluginConfig)[], configFile: string): PluginEntry[] {
  const entries = plugins.map((each) =>
    findPlugin(typeof each === 'string' ? { name: each } : each, configFile),
  );
  for (const entry of entries) requireSendableOptions(entry, configFile);
  const repeated = entries.find(({ name }, index) => entries.findIndex((each) => each.name === name) < index);
  if (!repeated) return entries;
  throw new InsituError(`${configFile} lists two plugins named '${repeated.name}'.`, {
    fix: 'Remove one, or give it another name.',
    file: configFile,
  });
}

function requireSendableOptions({ name, app, options }: PluginEntry, configFile: string): void {
  try {
    if (app !== undefined) pack(options);
  } catch (error) {
    throw new InsituError(
      `The options of the plugin '${name}' cannot reach its app half. ${messageOf(error)}`,
      {
        fix: 'Give it plain data.',
        file: configFile,
      },
    );
  }
}

function findPlugin({ name, node, app, options }: PluginConfig, configFile: string): PluginEntry {
  const base = path.dirname(configFile);
  const refuse = (reason: string, fix: string, command?: string): never => {
    throw new InsituError(`The plugin '${name}' ${reason}`, { fix, command, file: configFile });
  };
  const half = (folder: string, file: unknown, fix: string): string | undefined => {
    if (typeof file !== 'string') return undefined;
    const wanted = path.resolve(folder, file);
    return findFile(wanted) ?? refuse(`names '${file}', and there is no file at ${wanted}.`, fix);
  };

  if (node !== undefined || app !== undefined) {
    const fix = 'Create the file, or correct the path. It is relative to the config.';
    const appFile = half(base, app, fix);
    return {
      name,
      node: half(base, node, fix),
      app: appFile,
      folder: appFile && path.dirname(appFile),
      options,
    };
  }

  const isPath = name.startsWith('.') || path.isAbsolute(name);
  const folder = isPath ? canonicalPath(path.resolve(base, name)) : findPackage(name, base)?.folder;
  if (folder === undefined)
    return refuse('is not installed.', 'Correct its name, or install it:', installCommand(base, [name]));
  let manifest: Manifest;
  try {
    manifest = JSON.parse(readText(path.join(folder, 'package.json'))) as Manifest;
  } catch (error) {
    return refuse(
      `is not a package: ${messageOf(error)}`,
      "Name a folder that has a package.json, or the halves: { name: 'files', node: './files.node.js', app: './files.app.js' }.",
    );
  }

  const fix = 'Build the package, or correct its package.json.';
  const main = exported(manifest, ['node', 'import', 'require', 'default']) ?? manifest.main;
  const nodeFile = half(folder, main ?? (existsSync(path.join(folder, 'index.js')) && 'index.js'), fix);
  const forApps = exported(manifest, ['react-native', 'import', 'require', 'default']);
  const appFile = half(
    folder,
    forApps !== undefined && forApps !== main ? forApps : manifest['react-native'],
    fix,
  );
  if (nodeFile === undefined && appFile === undefined)
    refuse('has neither half.', 'Give its package.json a `main` entry, a `react-native` entry, or both.');
  return {
    name: isPath ? (manifest.name ?? path.basename(folder)) : name,
    node: nodeFile === appFile ? undefined : nodeFile,
    app: appFile,
    folder: appFile && folder,
    options,
  };
}

/** The package's main export under these conditions. */
function exported({ exports }: Manifest, conditions: string[]): string | undefined {
  if (typeof exports === 'string') return exports;
  return Object.entries(exports ?? {})
    .filter(([key]) => key === '.' || conditions.includes(key))
    .map(([, value]: [string, unknown]) => exported({ exports: value }, conditions))
    .find((file) => file !== undefined);
}

function findFile(base: string): string | undefined {
  const isFile = (file: string): boolean => existsSync(file) && statSync(file).isFile();
  const found = ENDINGS.map((ending) => base + ending).find(isFile);
  return found && canonicalPath(found);
}
