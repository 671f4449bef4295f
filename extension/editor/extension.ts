import * as vscode from 'vscode';
import { InstallOffer } from './projects/installOffer.ts';
import { Notices } from './notices.ts';
import { Projects } from './projects/projects.ts';
import { runTests } from './tests/runTests.ts';

let projects: Projects | undefined;

export function activate(context: vscode.ExtensionContext): { controller: vscode.TestController } {
  const log = vscode.window.createOutputChannel('Insitu', { log: true });
  const notices = new Notices(log);
  const controller = vscode.tests.createTestController('insitu', 'Insitu');
  const all = new Projects({
    controller,
    log,
    notices,
    extensionPath: context.extensionPath,
    installOffer: new InstallOffer(context.workspaceState),
  });
  projects = all;

  controller.resolveHandler = () => all.ready();
  controller.refreshHandler = () => all.refresh();
  controller.createRunProfile(
    'Run',
    vscode.TestRunProfileKind.Run,
    (request, token) => runTests({ controller, projects: all, notices }, request, token),
    true,
  );

  context.subscriptions.push(
    log,
    controller,
    vscode.commands.registerCommand('insitu.showLog', () => log.show()),
  );
  return { controller };
}

export async function deactivate(): Promise<void> {
  await projects?.dispose();
}
