import * as vscode from 'vscode';
import type { FileChange } from '../../common/affected.ts';
import { isToolFile } from '../projects/newFolders.ts';
import type { Projects } from '../projects/projects.ts';
import { toPath } from '../uris.ts';

/** A checkout arrives as many events. They are gathered for this long. */
const BATCH_MS = 50;
/** A native build makes thousands of other files, and each might pass for an import that is missing. */
const IMPORTABLE = /\.([cm]?[jt]sx?|json)$/;

/** Metro's watcher tells the server of saves too, but it hears of them later, and only while a session is alive. */
export function watchSaves(projects: Projects, onDocumentSaved: () => void): vscode.Disposable {
  let batch: FileChange[] = [];
  let timer: NodeJS.Timeout | undefined;

  const flush = (): void => {
    for (const project of projects.all) void project.saves.report(batch);
    [batch, timer] = [[], undefined];
  };
  const record = (kind: FileChange['kind']) => (uri: vscode.Uri) => {
    if (isToolFile(uri) || (kind === 'added' && !IMPORTABLE.test(uri.path))) return;
    batch.push({ path: toPath(uri), kind });
    timer ??= setTimeout(flush, BATCH_MS);
  };

  const watcher = vscode.workspace.createFileSystemWatcher('**/*');
  return vscode.Disposable.from(
    watcher,
    watcher.onDidCreate(record('added')),
    watcher.onDidChange(record('modified')),
    watcher.onDidDelete(record('removed')),
    vscode.workspace.onDidSaveTextDocument(({ uri }) => {
      void projects.holding(uri)?.saves.documentSaved(toPath(uri)).then(onDocumentSaved);
    }),
    new vscode.Disposable(() => clearTimeout(timer)),
  );
}
