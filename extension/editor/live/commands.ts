import * as vscode from 'vscode';
import type { Services } from '../projects/project.ts';
import type { Projects } from '../projects/projects.ts';
import { showPicture } from './failurePicture.ts';
import { Locators } from './locators.ts';
import { Pauses } from './pauses.ts';
import { Steps } from './steps.ts';

/** All that lets a person watch a run and look at its screen. */
export function registerLive(projects: Projects, { activity, notices }: Services): vscode.Disposable {
  const [steps, pauses, locators] = [new Steps(), new Pauses(), new Locators(projects, notices)];
  const showBrowser = (isShown: boolean) => async (): Promise<void> => {
    const settings = vscode.workspace.getConfiguration('insitu');
    const isWorkspaces = settings.inspect('showBrowser')?.workspaceValue !== undefined;
    await settings.update('showBrowser', isShown, !isWorkspaces);
  };
  return vscode.Disposable.from(
    steps,
    pauses,
    locators,
    activity.event((each) => [steps, pauses, locators].forEach((listener) => listener.onActivity(each))),
    vscode.commands.registerCommand('insitu.resume', () => pauses.resume()),
    vscode.commands.registerCommand('insitu.pickElement', () => locators.pick()),
    vscode.commands.registerCommand('insitu.showFailurePicture', showPicture),
    vscode.commands.registerCommand('insitu.showBrowser', showBrowser(true)),
    vscode.commands.registerCommand('insitu.hideBrowser', showBrowser(false)),
  );
}
