import * as vscode from 'vscode';
import { plural } from '../../common/text.ts';
import type { Notices } from '../notices.ts';
import { plainLabel } from '../plainText.ts';
import type { Project } from '../projects/project.ts';
import type { Projects } from '../projects/projects.ts';
import { acceptScreenshot } from './accept.ts';
import { readLink } from './links.ts';
import { ReviewPanels } from './panels.ts';

export function registerReview(
  projects: Projects,
  notices: Notices,
  extension: vscode.Uri,
): vscode.Disposable {
  const panels = new ReviewPanels(projects, extension);

  async function review(argument: unknown): Promise<void> {
    await projects.ready();
    if (projects.all.length === 0) {
      notices.noTests();
      return;
    }
    const link = readLink(argument);
    const project = (link && projects.holding(vscode.Uri.parse(link.uri))) ?? (await chooseProject(projects));
    if (project) await panels.show(project, link?.id);
  }

  async function accept(argument: unknown): Promise<void> {
    await projects.ready();
    const link = readLink(argument);
    const project = link && projects.holding(vscode.Uri.parse(link.uri));
    if (project) await acceptScreenshot(project, link);
    else notices.noTests();
  }

  return vscode.Disposable.from(
    panels,
    vscode.commands.registerCommand('insitu.review', review),
    vscode.commands.registerCommand('insitu.acceptScreenshot', accept),
  );
}

/** Asks only when several have pictures waiting. */
async function chooseProject(projects: Projects): Promise<Project | undefined> {
  const rows = projects.all.flatMap((project) => {
    const count = project.changes.all.filter(({ state }) => state === 'pending').length;
    const label = plainLabel(project.tree.label);
    return count > 0 ? { project, label, description: plural(count, 'screenshot') } : [];
  });
  if (rows.length < 2) return rows[0]?.project ?? projects.current;
  return (await vscode.window.showQuickPick(rows, { title: 'Review the screenshots of' }))?.project;
}
