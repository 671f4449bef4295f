import { statSync } from 'node:fs';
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
