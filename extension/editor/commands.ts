import * as vscode from 'vscode';
import type { Notices } from './notices.ts';
import type { Project } from './projects/project.ts';
import type { Projects } from './projects/projects.ts';
import { pickDevice } from './targets/devicePicker.ts';

const MENU = [
  { label: '$(device-mobile) Select Device…', command: 'insitu.selectDevice' },
  { label: '$(device-camera) Review Screenshots', command: 'insitu.review' },
  { label: '$(inspect) Pick Element', command: 'insitu.pickElement' },
  { label: '$(browser) Show Browser', description: 'from the next run', command: 'insitu.showBrowser' },
  { label: '$(browser) Hide Browser', description: 'from the next run', command: 'insitu.hideBrowser' },
  { label: '$(debug-restart) Restart Session', command: 'insitu.restartSession' },
  {
    label: '$(debug-stop) Stop Session',
    description: 'puts the devices back as they were',
    command: 'insitu.stopSession',
  },
  { label: '$(output) Show Log', command: 'insitu.showLog' },
];

export function registerCommands(projects: Projects, notices: Notices): vscode.Disposable {
  /** A notice names its project. Other callers mean the one that the status bar shows. */
  const onProject = (action: (project: Project) => Promise<void>) => async (root: unknown) => {
    if (!vscode.workspace.isTrusted) {
      notices.needsTrust();
      return;
    }
    await projects.ready();
    const project = projects.all.find((each) => each.root === root) ?? projects.current;
    if (project) await action(project);
    else notices.noTests();
  };
  const commands: Record<string, (argument: unknown) => unknown> = {
    'insitu.selectDevice': onProject((project) => selectDevice(project, notices)),
    'insitu.restartSession': onProject((project) => project.sessions.restart()),
    // Of every project, since the one that holds a device need not be the one that is showing.
    'insitu.stopSession': () => Promise.all(projects.all.map((project) => project.sessions.stop())),
    'insitu.showLog': () => notices.showLog(),
    'insitu.showMenu': showMenu,
  };
  return vscode.Disposable.from(
    ...Object.entries(commands).map(([id, handler]) => vscode.commands.registerCommand(id, handler)),
  );
}

async function showMenu(): Promise<void> {
  const isShown = vscode.workspace.getConfiguration('insitu').get('showBrowser');
  const rows = MENU.filter(
    ({ command }) => command !== (isShown ? 'insitu.showBrowser' : 'insitu.hideBrowser'),
  );
  const picked = await vscode.window.showQuickPick(rows, { title: 'Insitu' });
  if (picked) await vscode.commands.executeCommand(picked.command);
}

async function selectDevice(project: Project, notices: Notices): Promise<void> {
  const problem = await project.sessions.knowTargets();
  if (problem) {
    notices.problem(problem, project);
    return;
  }
  const row = await pickDevice(project);
  if (row?.device?.problem) notices.problem({ message: row.device.problem, needsDevice: true }, project);
  else if (row) await project.sessions.moveTo(row.target, row.device);
}
