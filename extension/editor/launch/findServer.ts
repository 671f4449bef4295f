import { cpSync, existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { foldersUpFrom } from '../../common/paths.ts';
import { PACKAGE_NAME } from '../../common/project.ts';

const SERVER = 'dist/host/server.js';

export interface ServerScript {
  path: string;
  /** Differs once the package has been installed again. */
  modified?: number;
}

export function bundledServer(extensionPath: string): ServerScript {
  return { path: path.join(extensionPath, SERVER) };
}

/** Metro before 0.88 cannot read our runtime from another drive than the project's, so such a project gets a copy. */
export function bundledServerFor(root: string, extensionPath: string): ServerScript {
  const isOnSameDrive = path.parse(root).root.toLowerCase() === path.parse(extensionPath).root.toLowerCase();
  return bundledServer(isOnSameDrive ? extensionPath : copyInto(root, extensionPath));
}

export function copyInto(root: string, extensionPath: string): string {
  const { mtimeMs } = statSync(path.join(extensionPath, SERVER));
  const copy = path.join(root, 'node_modules/.cache/insitu', String(Math.round(mtimeMs)));
  // The manifest comes last, so it marks a whole copy.
  if (!existsSync(path.join(copy, 'package.json'))) {
    for (const name of ['dist', 'package.json'])
      cpSync(path.join(extensionPath, name), path.join(copy, name), { recursive: true });
  }
  return copy;
}

/** Looks as Node would from the project's folder, but afresh: `require.resolve` remembers old answers. */
export function installedServer(root: string): ServerScript | undefined {
  for (const folder of foldersUpFrom(root)) {
    const script = path.join(folder, 'node_modules', PACKAGE_NAME, SERVER);
    try {
      return { path: script, modified: statSync(script).mtimeMs };
    } catch {
      // Not here; a monorepo may have hoisted it.
    }
  }
  return undefined;
}
