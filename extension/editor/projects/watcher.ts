import { statSync } from 'node:fs';
import * as vscode from 'vscode';
import { FileChangeType, type FileEvent } from 'vscode-languageclient/node';
import { isIgnoredBelow } from '../../common/gitignore.ts';
import { isTestFile } from '../../common/project.ts';

/** A checkout or a rename arrives as many events. They are gathered for this long. */
const BATCH_MS = 50;
const IGNORED = /\/(node_modules|\.git|\.insitu)(\/|$)/;
const DEFINES_PROJECT = /\/(\.gitignore|package\.json|(insitu|metro)\.config\.\w+)$/;

interface WatcherOptions {
  holdsTests: (folder: vscode.Uri) => boolean;
  /** `layoutChanged` is false when all that happened is that test files were edited. */
  onChanges: (changes: FileEvent[], layoutChanged: boolean) => void;
}

/** Reports the changes on disk that can add, change or remove tests or projects. */
export function watchWorkspace({ holdsTests, onChanges }: WatcherOptions): vscode.Disposable {
  let batch: FileEvent[] = [];
  let timer: NodeJS.Timeout | undefined;

  const flush = (): void => {
    const changes = batch;
    batch = [];
    timer = undefined;
    onChanges(
      changes,
      changes.some(({ uri, type }) => type !== FileChangeType.Changed || !isTestFile(uri)),
    );
  };
  const record =
    (type: FileChangeType, isRelevantFolder?: (uri: vscode.Uri) => boolean) => (uri: vscode.Uri) => {
      if (IGNORED.test(`/${vscode.workspace.asRelativePath(uri, false)}`)) return;
      if (!isTestFile(uri.path) && !DEFINES_PROJECT.test(uri.path) && !isRelevantFolder?.(uri)) return;
      batch.push({ uri: uri.toString(), type });
      timer ??= setTimeout(flush, BATCH_MS);
    };

  // Everything is watched, because a folder that is moved or deleted brings no event for the files in it.
  const watcher = vscode.workspace.createFileSystemWatcher('**/*');
  watcher.onDidCreate(record(FileChangeType.Created, isSourceFolder));
  watcher.onDidChange(record(FileChangeType.Changed));
  watcher.onDidDelete(record(FileChangeType.Deleted, holdsTests));
  return vscode.Disposable.from(watcher, { dispose: () => clearTimeout(timer) });
}

/** A native build makes thousands of folders, all of which git ignores. */
function isSourceFolder(uri: vscode.Uri): boolean {
  const top = vscode.workspace.getWorkspaceFolder(uri)?.uri ?? uri;
  try {
    return statSync(uri.fsPath).isDirectory() && !isIgnoredBelow(top.fsPath, uri.fsPath);
  } catch {
    // It is already gone again.
    return false;
  }
}
