import * as vscode from 'vscode';
import type { PageState } from '../../common/reviewMessages.ts';
import type { Project } from '../projects/project.ts';
import type { Projects } from '../projects/projects.ts';
import { ReviewPanel } from './panel.ts';

const VIEW_TYPE = 'insitu.review';

/** At most one review for each project, also after the window has reloaded. */
export class ReviewPanels {
  private readonly projects: Projects;
  private readonly extension: vscode.Uri;
  private readonly open = new Map<Project, ReviewPanel>();
  private readonly subscriptions: vscode.Disposable;

  constructor(projects: Projects, extension: vscode.Uri) {
    this.projects = projects;
    this.extension = extension;
    this.subscriptions = vscode.Disposable.from(
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: (panel, state: PageState | undefined) => this.restore(panel, state),
      }),
      projects.onDidChange(() => {
        for (const [project, panel] of this.open) if (!projects.all.includes(project)) panel.dispose();
      }),
    );
  }

  async show(project: Project, changeId?: string): Promise<void> {
    await project.changes.refresh();
    const panel =
      this.open.get(project) ??
      this.adopt(vscode.window.createWebviewPanel(VIEW_TYPE, '', vscode.ViewColumn.Active), project);
    panel.show(changeId);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  /** VS Code restores a tab only once it is shown, by which time the project may have another. */
  private async restore(panel: vscode.WebviewPanel, state: PageState | undefined): Promise<void> {
    await this.projects.ready();
    const project = this.projects.all.find(({ root }) => root === state?.root);
    if (!project) return void panel.dispose();
    this.open.get(project)?.dispose();
    this.adopt(panel, project);
  }

  private adopt(webviewPanel: vscode.WebviewPanel, project: Project): ReviewPanel {
    webviewPanel.title = this.projects.all.length > 1 ? `Screenshots: ${project.name}` : 'Screenshots';
    const panel = new ReviewPanel(webviewPanel, project, this.extension);
    this.open.set(project, panel);
    webviewPanel.onDidDispose(() => {
      if (this.open.get(project) === panel) this.open.delete(project);
    });
    return panel;
  }
}
