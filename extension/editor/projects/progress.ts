import * as vscode from 'vscode';
import { plainNotice } from '../plainText.ts';

/** A spinner in the status bar that says what a session is doing, for as long as someone is waiting for it. */
export class Progress {
  private waiting = 0;
  private spinner: { report: (message: string) => void; end: () => void } | undefined;

  async during<T>(work: Promise<T>): Promise<T> {
    this.waiting++;
    try {
      return await work;
    } finally {
      if (--this.waiting === 0) this.hide();
    }
  }

  show(message: string): void {
    if (this.waiting === 0) return;
    if (!this.spinner) {
      void vscode.window.withProgress(
        { location: vscode.ProgressLocation.Window, title: 'Insitu' },
        (progress) => {
          return new Promise<void>((end) => {
            this.spinner = { report: (text) => progress.report({ message: text }), end };
          });
        },
      );
    }
    this.spinner?.report(plainNotice(message));
  }

  hide(): void {
    this.spinner?.end();
    this.spinner = undefined;
  }
}
