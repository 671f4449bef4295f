// Ties locators in the source to views on the device, both ways.
import * as vscode from 'vscode';
import type { Matches } from '../../server/protocol.ts';
import type { Notices } from '../notices.ts';
import type { Project } from '../projects/project.ts';
import type { Projects } from '../projects/projects.ts';
import type { Activity } from '../projects/sessions.ts';
import { toPath } from '../uris.ts';
import { LineMarks, NOTE_STYLE, type LineMark } from './lineMarks.ts';

/** A held arrow key should not have the file parsed at every step. */
const CURSOR_REST_MS = 100;
const SCRIPT = /^(java|type)script(react)?$/;

export class Locators {
  private readonly projects: Projects;
  private readonly notices: Notices;
  private count: LineMark | undefined;
  private readonly counts = new LineMarks({ after: NOTE_STYLE }, () => (this.count ? [this.count] : []));
  private readonly listeners = vscode.Disposable.from(
    vscode.window.onDidChangeTextEditorSelection(() => this.followCursor()),
    vscode.window.onDidChangeActiveTextEditor(() => this.followCursor()),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (document === vscode.window.activeTextEditor?.document) this.followCursor();
    }),
  );
  /** Whose devices may be showing marks. */
  private marked: Project | undefined;
  private timer: NodeJS.Timeout | undefined;
  private isPicking = false;

  constructor(projects: Projects, notices: Notices) {
    this.projects = projects;
    this.notices = notices;
  }

  onActivity({ event: { type } }: Activity): void {
    if (type === 'file-start' || type === 'resumed') this.showCount(undefined);
    else if (type === 'paused' || type === 'run-end') this.followCursor();
  }

  async pick(): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    const project = editor && this.projects.holding(editor.document.uri);
    if (!editor || !project) {
      void vscode.window.showInformationMessage('Put the cursor in a test, where the locator should go.');
      return;
    }
    if (this.isPicking) return;
    this.isPicking = true;
    this.showCount(undefined);
    const answer = await vscode.window.withProgress(
      {
        location: vscode.ProgressLocation.Notification,
        title: 'Tap an element on the device.',
        cancellable: true,
      },
      (_, token) => {
        const stop = new AbortController();
        token.onCancellationRequested(() => stop.abort());
        return project.server.ask('insitu/pick', {}, stop.signal);
      },
    );
    this.isPicking = false;
    if (answer.status === 'problem') this.notices.problem(answer.problem, project);
    else if (answer.status === 'done' && answer.value !== null) await insert(answer.value, editor);
    this.followCursor();
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listeners.dispose();
    this.counts.dispose();
  }

  private followCursor(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.highlight(), CURSOR_REST_MS);
  }

  private async highlight(): Promise<void> {
    if (this.isPicking) return;
    const { timer, marked } = this;
    const editor = vscode.window.activeTextEditor;
    const text = editor && SCRIPT.test(editor.document.languageId) ? editor.document.getText() : '';
    const holder = editor && text.includes('by.') ? this.projects.holding(editor.document.uri) : undefined;
    const project = (this.marked = holder && hasSession(holder) ? holder : undefined);
    if (marked && marked !== project && hasSession(marked)) void marked.server.ask('insitu/highlight', {});
    if (!editor || !project) {
      this.showCount(undefined);
      return;
    }

    const { uri } = editor.document;
    const { line, character } = editor.selection.active;
    const position = { line: line + 1, column: character + 1 };
    const answer = await project.server.ask('insitu/highlight', {
      cursor: { file: toPath(uri), text, position },
    });
    if (timer !== this.timer) return;
    const matches = answer.status === 'done' ? answer.value : [];
    this.showCount(matches.length > 0 ? { uri, line: position.line, note: describe(matches) } : undefined);
  }

  private showCount(count: LineMark | undefined): void {
    this.count = count;
    this.counts.redraw();
  }
}

function hasSession({ status }: Project): boolean {
  return status.used.length > 0;
}

function describe(matches: Matches[]): string {
  return matches
    .map(({ target, count }) => `${count} ${count === 1 ? 'match' : 'matches'} on ${target}`)
    .join(', ');
}

/** The editor may have been closed during the wait, and the locator must not be lost for that. */
async function insert(code: string, { document, selection, viewColumn }: vscode.TextEditor): Promise<void> {
  const editor = await vscode.window.showTextDocument(document.uri, { viewColumn });
  await editor.edit((edit) => {
    edit.delete(selection);
    edit.insert(selection.start, code);
  });
}
