import * as vscode from 'vscode';
import { describeProblem, type Problem } from '../common/errors.ts';
import { firstLine } from '../common/text.ts';
import { plainNotice } from './plainText.ts';
import type { Uris } from './uris.ts';

/** The project that a notice is about. */
export interface Origin {
  name: string;
  root: string;
  uris: Uris;
}

export interface EditorProblem extends Problem {
  /** A problem that arose in the editor can also be put right in its settings. */
  setting?: string;
  /** The editor brought it about on purpose, so it needs no notice. */
  isExpected?: boolean;
}

type Actions = Record<string, () => unknown>;

/** Tells the user in a sentence or two, with something to click. The rest goes to the log. */
export class Notices {
  private readonly log: vscode.LogOutputChannel;
  private readonly told = new WeakSet<Problem>();

  constructor(log: vscode.LogOutputChannel) {
    this.log = log;
  }

  problem(problem: EditorProblem, origin: Origin): void {
    if (problem.isExpected || this.told.has(problem)) return;
    this.told.add(problem);
    this.log.error(`[${origin.name}] ${describeProblem(problem)}`);
    const { message, fix, command, file, setting, needsDevice } = problem;
    const actions: Actions = {};
    if (needsDevice) {
      actions['Select Device'] = () => vscode.commands.executeCommand('insitu.selectDevice', origin.root);
    }
    if (command) actions['Run in Terminal'] = () => openTerminal(origin.root).sendText(command);
    if (file) actions['Open File'] = () => vscode.window.showTextDocument(origin.uris.toUri(file));
    if (setting) {
      actions['Open Settings'] = () =>
        vscode.commands.executeCommand('workbench.action.openSettings', setting);
    }
    const text = [firstLine(message), fix, command].filter(Boolean).join(' ');
    this.show(vscode.window.showErrorMessage, text, { ...actions, 'Show Log': () => this.showLog() });
  }

  warning(message: string, origin: Origin): void {
    this.log.warn(`[${origin.name}] ${message}`);
    this.show(vscode.window.showWarningMessage, firstLine(message), { 'Show Log': () => this.showLog() });
  }

  needsTrust(what = 'Running tests'): void {
    this.show(vscode.window.showWarningMessage, `${what} runs code from this workspace. Trust it first.`, {
      'Manage Workspace Trust': () => vscode.commands.executeCommand('workbench.trust.manage'),
    });
  }

  noTests(): void {
    this.show(
      vscode.window.showInformationMessage,
      'This workspace has no Insitu tests. Their files are named like Cart.insitu.tsx.',
      { 'Get Started': () => vscode.commands.executeCommand('insitu.getStarted') },
    );
  }

  showLog(): void {
    this.log.show();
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

export function openTerminal(cwd: string): vscode.Terminal {
  const terminal = vscode.window.createTerminal({ name: 'Insitu', cwd });
  terminal.show();
  return terminal;
}
