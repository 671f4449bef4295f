// Shows where tests are paused, and lets a person resume them.
import * as vscode from 'vscode';
import { plainNotice } from '../plainText.ts';
import type { Project } from '../projects/project.ts';
import type { Activity } from '../projects/sessions.ts';
import { LineMarks, NOTE_STYLE, type LineMark } from './lineMarks.ts';

interface Pause {
  project: Project;
  runId: number;
  file: string;
  mark: LineMark | undefined;
  dismiss: () => void;
}

export class Pauses {
  private pauses: Pause[] = [];
  private readonly marks = new LineMarks(
    {
      isWholeLine: true,
      backgroundColor: new vscode.ThemeColor('editor.stackFrameHighlightBackground'),
      after: NOTE_STYLE,
    },
    () => this.pauses.flatMap(({ mark }) => mark ?? []),
  );

  onActivity({ project, runId, event }: Activity): void {
    if (event.type === 'paused') {
      const { location, instructions, test, target } = event;
      const mark = location && {
        uri: project.uris.toUri(location.file),
        line: location.line,
        note: 'paused',
      };
      const dismiss = announce(
        `${test ? `"${test.title}"` : 'A hook'} is paused on ${target}.`,
        instructions,
      );
      this.set([...this.pauses, { project, runId, file: event.file, mark, dismiss }]);
    } else if (event.type === 'resumed' || event.type === 'run-end') {
      const ended = this.pauses.filter(
        (each) =>
          each.project === project &&
          each.runId === runId &&
          (event.type === 'run-end' || each.file === event.file),
      );
      for (const { dismiss } of ended) dismiss();
      if (ended.length > 0) this.set(this.pauses.filter((each) => !ended.includes(each)));
    }
  }

  async resume(): Promise<void> {
    for (const { server } of new Set(this.pauses.map(({ project }) => project)))
      await server.request('insitu/resume', {}).catch((error: unknown) => server.report(error));
  }

  dispose(): void {
    this.marks.dispose();
  }

  private set(pauses: Pause[]): void {
    this.pauses = pauses;
    this.marks.redraw();
    void vscode.commands.executeCommand('setContext', 'insitu.isPaused', pauses.length > 0);
  }
}

/** As progress, because no other notification can be taken down again. */
function announce(text: string, instructions = ''): () => void {
  let dismiss = (): void => undefined;
  const ended = new Promise<void>((resolve) => (dismiss = resolve));
  const title = `${plainNotice(`${text} ${instructions}`).trim()} [Resume](command:insitu.resume)`;
  // Only a notification with a button shows more than its first line.
  const options = { location: vscode.ProgressLocation.Notification, title, cancellable: instructions !== '' };
  void vscode.window.withProgress(options, (_, token) => {
    token.onCancellationRequested(() => vscode.commands.executeCommand('testing.cancelRun'));
    return ended;
  });
  return dismiss;
}
