import * as vscode from 'vscode';

/** A save that has not ended by then has failed or was never asked for, and the run takes the disk as it is. */
const SAVE_MS = 5_000;

/** VS Code starts to save only after it has asked us to run, and the engine reads the disk. */
export async function editsSaved(): Promise<void> {
  if (!vscode.workspace.getConfiguration('testing').get<boolean>('saveBeforeTest')) return;
  const unsaved = new Set(
    vscode.workspace.textDocuments.filter(({ isDirty, uri }) => isDirty && uri.scheme === 'file'),
  );
  if (unsaved.size === 0) return;

  // `saveAll` can resolve while VS Code's own save is still writing, so the events are what counts.
  await new Promise<void>((resolve) => {
    const done = (): void => {
      clearTimeout(timer);
      listener.dispose();
      resolve();
    };
    const timer = setTimeout(done, SAVE_MS);
    const listener = vscode.workspace.onDidSaveTextDocument((document) => {
      unsaved.delete(document);
      if (unsaved.size === 0) done();
    });
    void vscode.workspace.saveAll(false);
  });
}
