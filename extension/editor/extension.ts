import * as vscode from 'vscode';
import { registerCommands } from './commands.ts';
import { ContinuousRuns } from './continuous/continuousRuns.ts';
import { watchSaves } from './continuous/watchSaves.ts';
import { registerLive } from './live/commands.ts';
import { Notices } from './notices.ts';
import { InstallOffer } from './projects/installOffer.ts';
import type { Services } from './projects/project.ts';
import { Projects } from './projects/projects.ts';
import { registerReview } from './review/commands.ts';
import { registerSnapshots } from './snapshots/update.ts';
import { Profiles } from './targets/profiles.ts';
import { StatusBar } from './targets/statusBar.ts';
import { runTests } from './tests/runTests.ts';
import { registerWriting } from './writing/commands.ts';

let projects: Projects | undefined;

export function activate(context: vscode.ExtensionContext): { controller: vscode.TestController } {
  const log = vscode.window.createOutputChannel('Insitu', { log: true });
  const notices = new Notices(log);
  const controller = vscode.tests.createTestController('insitu', 'Insitu');
  const services: Services = {
    controller,
    log,
    notices,
    activity: new vscode.EventEmitter(),
    extensionPath: context.extensionPath,
    state: context.workspaceState,
    installOffer: new InstallOffer(context.workspaceState),
  };
  const all = new Projects(services);
  projects = all;

  controller.resolveHandler = () => all.ready();
  controller.refreshHandler = () => all.refresh();
  const running = { controller, projects: all, notices, scope: undefined };
  const continuous = new ContinuousRuns(all, (request, token) => runTests(running, request, token));
  const profiles = new Profiles(controller, all, async (request, token, scope) => {
    await (request.continuous
      ? continuous.watch(request, token)
      : runTests({ ...running, scope }, request, token));
  });
  const statusBar = new StatusBar(all);

  context.subscriptions.push(
    log,
    controller,
    statusBar,
    watchSaves(all, () => continuous.retry()),
    registerCommands(all, notices),
    registerReview(all, notices, context.extensionUri),
    registerSnapshots(all, services),
    registerWriting(all, services),
    registerLive(all, services),
    all.onDidChange(() => {
      profiles.update();
      statusBar.update();
    }),
  );
  return { controller };
}

export async function deactivate(): Promise<void> {
  await projects?.dispose();
}
