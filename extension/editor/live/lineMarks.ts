import * as vscode from 'vscode';

/** A run can report thousands of steps a second. */
const REDRAW_MS = 30;

export interface LineMark {
  uri: vscode.Uri;
  /** From 1. */
  line: number;
  /** Shown after the line. */
  note?: string;
}

export const NOTE_STYLE: vscode.ThemableDecorationAttachmentRenderOptions = {
  color: new vscode.ThemeColor('editorCodeLens.foreground'),
  margin: '0 0 0 2ch',
};

/** One kind of decoration on whole lines, in whichever editors show them. */
export class LineMarks {
  private readonly type: vscode.TextEditorDecorationType;
  private readonly marks: () => LineMark[];
  private readonly listener = vscode.window.onDidChangeVisibleTextEditors(() => this.redraw());
  private timer: NodeJS.Timeout | undefined;

  constructor(style: vscode.DecorationRenderOptions, marks: () => LineMark[]) {
    this.type = vscode.window.createTextEditorDecorationType(style);
    this.marks = marks;
  }

  redraw(): void {
    this.timer ??= setTimeout(() => this.draw(), REDRAW_MS);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listener.dispose();
    this.type.dispose();
  }

  private draw(): void {
    this.timer = undefined;
    const marks = this.marks();
    for (const editor of vscode.window.visibleTextEditors) {
      const { document } = editor;
      const own = marks.filter(
        ({ uri, line }) => line <= document.lineCount && uri.toString() === document.uri.toString(),
      );
      editor.setDecorations(
        this.type,
        own.map(({ line, note }) => {
          const { end } = document.lineAt(line - 1).range;
          const renderOptions = note === undefined ? undefined : { after: { contentText: note } };
          return { range: new vscode.Range(end, end), renderOptions };
        }),
      );
    }
  }
}
