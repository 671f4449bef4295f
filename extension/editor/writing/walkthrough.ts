import * as vscode from 'vscode';
import type { FileEvent } from '../../server/protocol.ts';

let hasPassed = false;

export function openWalkthrough(): Thenable<unknown> {
  return vscode.commands.executeCommand(
    'workbench.action.openWalkthrough',
    'insitu.react-native-insitu#start',
  );
}

/** The first green test ticks off a step of the walkthrough. */
export function noteRunEvent(event: FileEvent): void {
  if (hasPassed || event.type !== 'test-end' || event.result.status !== 'passed') return;
  hasPassed = true;
  void vscode.commands.executeCommand('setContext', 'insitu.hasPassed', true);
}
