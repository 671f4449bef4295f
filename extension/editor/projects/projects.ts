import * as vscode from 'vscode';
import { messageOf } from '../../common/errors.ts';
import { isInside } from '../../common/paths.ts';
import { isTestFile } from '../../common/project.ts';
import { NODE_SETTING } from '../launch/findNode.ts';
import { toPath } from '../uris.ts';
import { findTestFiles, projectsOf, type FoundProject } from './findProjects.ts';
import { Project, type Services } from './project.ts';
import { watchWorkspace } from './watcher.ts';

const keyOf = ({ root, folders }: FoundProject): string => [root, ...folders.map(String)].join('\n');

/** Keeps one `Project` for each app in the workspace that has tests, as apps and folders come and go. */
export class Projects {
  private readonly changed = new vscode.EventEmitter<void>();
  /** Fires for the list of projects, the current one, and the targets, choice and status of each. */
  readonly onDidChange = this.changed.event;
  private readonly services: Services;
  private readonly projects = new Map<string, Project>();
  private readonly subscriptions: vscode.Disposable;
  private testFiles: vscode.Uri[] = [];
  private search: Promise<void> = Promise.resolve();
  private searchIsQueued = false;
  private lastActive: Project | undefined;
  private disposed = false;

  constructor(services: Services) {
    this.services = services;
    this.subscriptions = vscode.Disposable.from(
      watchWorkspace({
        holdsTests: (folder) => this.testFiles.some((file) => file.path.startsWith(`${folder.path}/`)),
        onChanges: (changes, layoutChanged) => {
          for (const project of this.all) project.filesChanged(changes);
          if (layoutChanged) this.queueSearch();
        },
      }),
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.queueSearch()),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.relaunch()),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration(NODE_SETTING)) this.relaunch();
      }),
      vscode.window.onDidChangeVisibleTextEditors(() => this.warmUpVisible()),
      vscode.window.onDidChangeActiveTextEditor(() => this.followActiveEditor()),
    );
    this.queueSearch();
  }

  get all(): Project[] {
    return [...this.projects.values()];
  }

  /** The one whose file was last in the active editor. */
  get current(): Project | undefined {
    return this.all.find((project) => project === this.lastActive) ?? this.all[0];
  }

  /** The innermost, where one app lies inside another. */
  holding(uri: vscode.Uri): Project | undefined {
    const holders = uri.scheme === 'file' ? this.all.filter(({ root }) => isInside(root, toPath(uri))) : [];
    return holders.sort((a, b) => b.root.length - a.root.length)[0];
  }

  /** Resolves once each project has listed its tests, or has failed to. */
  async ready(): Promise<void> {
    await this.search;
    await Promise.all(this.all.map((project) => project.server.current()));
  }

  async refresh(): Promise<void> {
    this.queueSearch();
    await this.search;
    await Promise.all(this.all.map((project) => project.server.discover()));
  }

  async dispose(): Promise<void> {
    this.disposed = true;
    this.subscriptions.dispose();
    this.changed.dispose();
    await Promise.all(this.all.map((project) => project.dispose()));
  }

  /** One search runs at a time, and at most one waits. */
  private queueSearch(): void {
    if (this.searchIsQueued) return;
    this.searchIsQueued = true;
    this.search = this.search
      .then(async () => {
        this.searchIsQueued = false;
        this.testFiles = await findTestFiles();
        if (!this.disposed) this.keepOnly(projectsOf(this.testFiles));
      })
      .catch((error: unknown) => this.services.log.error(`Could not search for tests: ${messageOf(error)}`));
  }

  private keepOnly(found: FoundProject[]): void {
    const wanted = new Map(found.map((each) => [keyOf(each), each]));
    for (const [key, project] of this.projects) {
      if (wanted.has(key)) continue;
      this.projects.delete(key);
      void project.dispose();
    }
    for (const [key, each] of wanted) {
      if (this.projects.has(key)) continue;
      const project = new Project(each, this.services);
      this.projects.set(key, project);
      project.status.onDidChange(() => this.changed.fire());
      project.choice.onDidChange(() => {
        this.changed.fire();
        this.warmUpVisible();
      });
      void project.server.discover();
    }
    void vscode.commands.executeCommand('setContext', 'insitu.hasTests', this.projects.size > 0);
    this.followActiveEditor();
    this.warmUpVisible();
  }

  private followActiveEditor(): void {
    const uri = vscode.window.activeTextEditor?.document.uri;
    this.lastActive = (uri && this.holding(uri)) ?? this.lastActive;
    this.changed.fire();
  }

  private relaunch(): void {
    for (const project of this.all) void project.server.discover();
    this.warmUpVisible();
  }

  private warmUpVisible(): void {
    for (const { document } of vscode.window.visibleTextEditors) {
      if (document.uri.scheme !== 'file' || !isTestFile(document.uri.path)) continue;
      for (const project of this.all) void project.testFileShown(document.uri);
    }
  }
}
