import type * as vscode from 'vscode';

/** The manifest's `when` clauses look for it. */
const PREFIX = 'insituSnapshot:';

export function offerUpdate(message: vscode.TestMessage, target: string): vscode.TestMessage {
  message.contextValue = PREFIX + target;
  return message;
}

export function targetOfMessage(message: vscode.TestMessage | undefined): string | undefined {
  return message?.contextValue?.startsWith(PREFIX) ? message.contextValue.slice(PREFIX.length) : undefined;
}
