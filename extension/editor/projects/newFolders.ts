import { existsSync, lstatSync, readdirSync, watch, type FSWatcher } from 'node:fs';
import * as vscode from 'vscode';
import { isIgnoredBelow } from '../../common/gitignore.ts';
import { isInside } from '../../common/paths.ts';

/** The system allows only so many watches, and Metro needs them more. */
const MOST_FOLDERS = 2_000;
const TOOL_FOLDERS = /\/(node_modules|\.git|\.insitu)(\/|$)/;

type Events = Record<'onCreate' | 'onChange' | 'onDelete', (uri: vscode.Uri) => void>;

export function isToolFile(uri: vscode.Uri): boolean {
  return TOOL_FOLDERS.test(`/${vscode.workspace.asRelativePath(uri, false)}`);
}

/** A native build makes thousands of folders, all of which git ignores. */
export function isSourceFolder(uri: vscode.Uri): boolean {
  const top = vscode.workspace.getWorkspaceFolder(uri)?.uri ?? uri;
  try {
    return lstatSync(uri.fsPath).isDirectory() && !isToolFile(uri) && !isIgnoredBelow(top.fsPath, uri.fsPath);
  } catch {
    // It is already gone again.
    return false;
  }
}

/**
 * On Linux, VS Code starts to watch a new folder, but not the folders that are in it by then, as after `mkdir -p`
 * or a checkout. It would never tell of a file in those.
 */
export class NewFolders {
  private readonly events: Events;
  private readonly watchers = new Map<string, FSWatcher>();

  constructor(events: Events) {
    this.events = events;
  }

  follow(folder: vscode.Uri): void {
    // It may have replaced another of that name.
    this.forget(folder);
    this.add(folder);
  }

  forget({ fsPath }: vscode.Uri): void {
    if (!this.watchers.has(fsPath)) return;
    for (const [folder, watcher] of this.watchers) {
      if (!isInside(fsPath, folder)) continue;
      watcher.close();
      this.watchers.delete(folder);
    }
  }

  dispose(): void {
    for (const watcher of this.watchers.values()) watcher.close();
  }

  private add(folder: vscode.Uri): void {
    if (this.watchers.size >= MOST_FOLDERS) return;
    try {
      // Watched before it is read, so that nothing falls between the two.
      const watcher = watch(folder.fsPath, (kind, name) => {
        if (name) this.report(kind, vscode.Uri.joinPath(folder, name));
      });
      this.watchers.set(folder.fsPath, watcher);
      watcher.on('error', () => this.forget(folder));
      for (const entry of readdirSync(folder.fsPath, { withFileTypes: true })) {
        const uri = vscode.Uri.joinPath(folder, entry.name);
        if (entry.isDirectory() && isSourceFolder(uri)) this.add(uri);
      }
    } catch {
      // It has gone, or the system has no watches left. Refresh Tests still finds what is there.
    }
  }

  private report(kind: 'rename' | 'change', uri: vscode.Uri): void {
    if (kind === 'change') this.events.onChange(uri);
    else if (existsSync(uri.fsPath)) this.events.onCreate(uri);
    else this.events.onDelete(uri);
  }
}
