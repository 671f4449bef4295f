import * as vscode from 'vscode';
import { describeProblem, type Problem } from '../common/errors.ts';
import { plainNotice } from './plainText.ts';
import type { Uris } from './uris.ts';

/** The project that a notice is about. */
export interface Origin {
  name: string;
  root: string;
  uris: Uris;
}

/** A problem that arose in the editor can also be put right in its settings. */
export type EditorProblem = Problem & { setting?: string };

type Actions = Record<string, () => unknown>;

/** Tells the user in a sentence or two, with something to click. The rest goes to the log. */
export class Notices {
  private readonly log: vscode.LogOutputChannel;

  constructor(log: vscode.LogOutputChannel) {
    this.log = log;
  }

  problem(problem: EditorProblem, origin: Origin): void {
    this.log.error(`[${origin.name}] ${describeProblem(problem)}`);
    const { message, fix, command, file, setting } = problem;
    const actions: Actions = {};
    if (command) actions['Run in Terminal'] = () => runInTerminal(command, origin.root);
    if (file) actions['Open File'] = () => vscode.window.showTextDocument(origin.uris.toUri(file));
    if (setting) {
      actions['Open Settings'] = () =>
        vscode.commands.executeCommand('workbench.action.openSettings', setting);
    }
    const text = [firstLine(message), fix, command].filter(Boolean).join(' ');
    this.show(vscode.window.showErrorMessage, text, { ...actions, 'Show Log': () => this.log.show() });
  }

  warning(message: string, origin: Origin): void {
    this.log.warn(`[${origin.name}] ${message}`);
    this.show(vscode.window.showWarningMessage, firstLine(message), { 'Show Log': () => this.log.show() });
  }

  needsTrust(): void {
    this.show(
      vscode.window.showWarningMessage,
      'Running tests runs code from this workspace. Trust it first.',
      {
        'Manage Workspace Trust': () => vscode.commands.executeCommand('workbench.trust.manage'),
      },
    );
  }

  private show(
    show: (text: string, ...labels: string[]) => Thenable<string | undefined>,
    text: string,
    actions: Actions,
  ): void {
    show(plainNotice(text), ...Object.keys(actions))
      .then((label) => label && actions[label]?.())
      .then(undefined, (error: unknown) => this.log.error(String(error)));
  }
}

export function runInTerminal(command: string, cwd: string): void {
  const terminal = vscode.window.createTerminal({ name: 'Insitu', cwd });
  terminal.show();
  terminal.sendText(command);
}

function firstLine(text: string): string {
  return text.trim().replace(/\r?\n.*/s, '');
}
