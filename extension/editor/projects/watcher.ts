import * as vscode from 'vscode';
import { FileChangeType, type FileEvent } from 'vscode-languageclient/node';
import { isTestFile } from '../../common/project.ts';
import { isSourceFolder, isToolFile, NewFolders } from './newFolders.ts';

/** A checkout or a rename arrives as many events. They are gathered for this long. */
const BATCH_MS = 50;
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
      if (isToolFile(uri)) return;
      if (!isTestFile(uri.path) && !DEFINES_PROJECT.test(uri.path) && !isRelevantFolder?.(uri)) return;
      batch.push({ uri: uri.toString(), type });
      timer ??= setTimeout(flush, BATCH_MS);
    };

  const events = {
    onCreate: record(FileChangeType.Created, (uri) => {
      if (!isSourceFolder(uri)) return false;
      newFolders?.follow(uri);
      return true;
    }),
    onChange: record(FileChangeType.Changed),
    onDelete: record(FileChangeType.Deleted, (uri) => {
      newFolders?.forget(uri);
      return holdsTests(uri);
    }),
  };
  const newFolders: NewFolders | undefined =
    process.platform === 'linux' ? new NewFolders(events) : undefined;

  // Everything is watched, because a folder that is moved or deleted brings no event for the files in it.
  const watcher = vscode.workspace.createFileSystemWatcher('**/*');
  watcher.onDidCreate(events.onCreate);
  watcher.onDidChange(events.onChange);
  watcher.onDidDelete(events.onDelete);
  return new vscode.Disposable(() => {
    watcher.dispose();
    newFolders?.dispose();
    clearTimeout(timer);
  });
}
