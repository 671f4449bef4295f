// The button on a failed text snapshot. It runs the test again, on the target where it failed, and keeps what it sees.
import * as vscode from 'vscode';
import type { Notices } from '../notices.ts';
import type { Projects } from '../projects/projects.ts';
import { runForCommand } from '../tests/runTests.ts';
import { targetOfMessage } from './message.ts';

interface MenuArgument {
  test?: vscode.TestItem;
  message?: vscode.TestMessage;
}

export function registerSnapshots(
  projects: Projects,
  { controller, notices }: { controller: vscode.TestController; notices: Notices },
): vscode.Disposable {
  return vscode.commands.registerCommand(
    'insitu.updateSnapshots',
    async ({ test, message }: MenuArgument = {}) => {
      await projects.ready();
      const project = test?.uri && projects.holding(test.uri);
      const target = targetOfMessage(message);
      if (!project || !project.choice.available.some(({ name }) => name === target) || target === undefined) {
        void vscode.window.showWarningMessage(
          'That result is from a test or a target that Insitu no longer has. Run the test again.',
        );
        return;
      }
      const context = { controller, projects, notices, scope: { project, target }, updateSnapshots: true };
      await runForCommand(context, new vscode.TestRunRequest([test]));
    },
  );
}
