import * as vscode from 'vscode';
import { plainLabel } from '../plainText.ts';
import type { Project } from '../projects/project.ts';
import type { Projects } from '../projects/projects.ts';

/** Says where the current project's tests run, and what is going on there. */
export class StatusBar {
  private readonly item = vscode.window.createStatusBarItem('session', vscode.StatusBarAlignment.Left);
  private readonly projects: Projects;

  constructor(projects: Projects) {
    this.projects = projects;
    this.item.name = 'Insitu';
    this.item.command = 'insitu.showMenu';
  }

  update(): void {
    const { current, all } = this.projects;
    if (!current) return this.item.hide();
    const summary = summaryOf(current);
    this.item.text = `$(device-mobile) ${plainLabel(all.length > 1 ? `${current.name} · ${summary}` : summary)}`;
    this.item.tooltip = `Insitu: select a device for ${current.name}, or restart or stop the session`;
    this.item.show();
  }

  dispose(): void {
    this.item.dispose();
  }
}

/** The targets that a click would use, then any other that is in use. */
function summaryOf(project: Project): string {
  const { choice, status } = project;
  const chosen = choice.targets.map(({ name }) => name);
  const names = new Set([...(chosen.length > 0 ? chosen : [status.defaultTarget]), ...status.used]);
  const shown = [...names].flatMap((name) => choice.available.filter((each) => each.name === name));
  return shown.map(({ name, platform }) => describe(project, name, platform)).join(', ') || 'Insitu: stopped';
}

function describe({ choice, status }: Project, target: string, platform: string): string {
  const { state, device = choice.deviceOf(target)?.name, address } = status.of(target);
  if (state === 'waiting') return `${target}: waiting for an app at ${address ?? ''}`;
  return device && platform !== 'web' ? `${target} on ${device}: ${state}` : `${target}: ${state}`;
}
