// The one place where the engine's paths and 1-based positions become the editor's URIs and 0-based ones.
import * as vscode from 'vscode';
import { canonicalPath, isInside, relativePath } from '../common/paths.ts';
import type { Location, Position } from '../server/protocol.ts';

export function toPath(uri: vscode.Uri): string {
  return canonicalPath(uri.fsPath);
}

export function toPosition({ line, column }: Position): vscode.Position {
  return new vscode.Position(Math.max(line - 1, 0), Math.max(column - 1, 0));
}

export function toRange(start: Position, end: Position = start): vscode.Range {
  return new vscode.Range(toPosition(start), toPosition(end));
}

/**
 * To VS Code, a file reached through a link is another document than the file itself. So a canonical path has to
 * get back the spelling of the folder that the user opened, or its icons and failures would land in no open tab.
 */
export class Uris {
  private readonly folders: { path: string; uri: vscode.Uri }[];

  constructor(projectFolders: vscode.Uri[]) {
    const workspaceFolders = vscode.workspace.workspaceFolders?.map(({ uri }) => uri) ?? [];
    this.folders = [...projectFolders, ...workspaceFolders].map((uri) => ({ path: toPath(uri), uri }));
  }

  toUri(file: string): vscode.Uri {
    const folder = this.folders.find(({ path }) => isInside(path, file));
    return folder ? vscode.Uri.joinPath(folder.uri, relativePath(folder.path, file)) : vscode.Uri.file(file);
  }

  toLocation(location: Location): vscode.Location {
    return new vscode.Location(this.toUri(location.file), toPosition(location));
  }
}
