import path from 'node:path';
import * as vscode from 'vscode';
import { isIgnoredBelow } from '../../common/gitignore.ts';
import { isInside } from '../../common/paths.ts';
import {
  CONFIG_FILES,
  findProjectRoot,
  isTestFile,
  mayListPlugins,
  TEST_FILE_GLOB,
} from '../../common/project.ts';
import { toPath } from '../uris.ts';

export interface FoundProject {
  root: string;
  /** The project's folder as the workspace spells it; or, if only parts of the project are open, those parts. */
  folders: vscode.Uri[];
}

/** With them come configs that list plugins, which can make tests of files with other names. */
export async function findTestFiles(): Promise<vscode.Uri[]> {
  const find = async (glob: string): Promise<vscode.Uri[]> =>
    (await vscode.workspace.findFiles(glob, '**/{node_modules,.git,.insitu}/**')).filter(
      ({ scheme }) => scheme === 'file',
    );
  const [tests, configs] = await Promise.all([find(TEST_FILE_GLOB), find(`**/{${CONFIG_FILES.join()}}`)]);
  return [
    ...tests.filter((uri) => isTestFile(uri.path)),
    ...configs.filter((uri) => mayListPlugins(path.dirname(uri.fsPath))),
  ];
}

/** An app that has no tests, or that git ignores, is not a project here, so it costs no process. */
export function projectsOf(testFiles: vscode.Uri[]): FoundProject[] {
  const foldersByRoot = new Map<string, vscode.Uri[]>();
  const onePerFolder = new Map(testFiles.map((file) => [path.posix.dirname(file.path), file]));
  for (const file of onePerFolder.values()) {
    const workspaceFolder = vscode.workspace.getWorkspaceFolder(file)?.uri;
    if (!workspaceFolder) continue;
    const root = findProjectRoot(path.dirname(toPath(file))) ?? toPath(workspaceFolder);
    const folder = isInside(root, toPath(workspaceFolder)) ? workspaceFolder : spellingOf(root, file);
    if (!folder || isIgnoredBelow(workspaceFolder.fsPath, folder.fsPath)) continue;
    foldersByRoot.set(root, [...(foldersByRoot.get(root) ?? []), folder]);
  }
  return [...foldersByRoot].map(([root, folders]) => ({ root, folders: outermost(folders) }));
}

/** Nothing, for a file that is only a link into some other project. */
function spellingOf(root: string, file: vscode.Uri): vscode.Uri | undefined {
  const parent = vscode.Uri.joinPath(file, '..');
  if (parent.path === file.path) return undefined;
  return toPath(parent) === root ? parent : spellingOf(root, parent);
}

/** In an order that does not depend on the search's, so that two results can be compared. */
function outermost(folders: vscode.Uri[]): vscode.Uri[] {
  const distinct = [...new Map(folders.map((uri) => [uri.path, uri])).values()];
  const sorted = distinct
    .map((uri) => ({ uri, real: toPath(uri) }))
    .sort((a, b) => a.real.length - b.real.length || a.uri.path.localeCompare(b.uri.path));
  return sorted
    .filter(({ real }, index) => !sorted.slice(0, index).some((outer) => isInside(outer.real, real)))
    .map(({ uri }) => uri);
}
