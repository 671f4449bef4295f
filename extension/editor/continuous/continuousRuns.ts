import * as vscode from 'vscode';
import { narrow, type Affected } from '../../common/affected.ts';
import type { Selector } from '../../server/protocol.ts';
import type { Project } from '../projects/project.ts';
import type { Projects } from '../projects/projects.ts';

/** Resolves to whether the run got to its end. */
type Run = (request: vscode.TestRunRequest, token: vscode.CancellationToken) => Promise<boolean>;

interface Due {
  project: Project;
  files: Affected;
}

/** One click on the eye, with the saves that it has yet to answer. */
interface Watch {
  request: vscode.TestRunRequest;
  due: Due[];
  /** From a run that ended early. What these import may be unknown, so any save makes them due. */
  owed: Due[];
}

/** Reruns what is watched when a save bears on it. Saves that come during a run make one run after it. */
export class ContinuousRuns {
  private readonly projects: Projects;
  private readonly run: Run;
  private readonly watches = new Set<Watch>();
  private readonly followed = new WeakSet<Project>();
  private running: { watches: Watch[]; stop: vscode.CancellationTokenSource } | undefined;

  constructor(projects: Projects, run: Run) {
    this.projects = projects;
    this.run = run;
    projects.onDidChange(() => this.followProjects());
  }

  /** It starts with a run, which is how the server learns what the tests import. */
  async watch(request: vscode.TestRunRequest, token: vscode.CancellationToken): Promise<void> {
    await this.projects.ready();
    await Promise.all(this.projects.all.map((project) => project.saves.report()));
    if (token.isCancellationRequested) return;
    const due = this.projects.all.map((project): Due => ({ project, files: 'all' }));
    const watch: Watch = { request, due, owed: [] };
    this.watches.add(watch);
    token.onCancellationRequested(() => {
      this.watches.delete(watch);
      if (this.running?.watches.every((each) => !this.watches.has(each))) this.running.stop.cancel();
    });
    void this.runDue();
  }

  retry(): void {
    for (const { due, owed } of this.watches) due.push(...owed.splice(0));
    void this.runDue();
  }

  private followProjects(): void {
    for (const project of this.projects.all) {
      if (this.followed.has(project)) continue;
      this.followed.add(project);
      project.saves.onDidAffect((files) => {
        for (const { due } of this.watches) due.push({ project, files });
        this.retry();
      });
    }
  }

  private async runDue(): Promise<void> {
    while (!this.running) {
      const shares = [...this.watches]
        .map((watch) => ({ watch, items: itemsOf(watch), due: watch.due.splice(0) }))
        .filter(({ items }) => items.length > 0);
      const [first] = shares;
      if (!first) return;
      const { exclude, profile } = first.watch.request;
      const include = [...new Set(shares.flatMap(({ items }) => items))];
      const stop = new vscode.CancellationTokenSource();
      this.running = { watches: shares.map(({ watch }) => watch), stop };
      try {
        const request = new vscode.TestRunRequest(include, exclude, profile, true, true);
        if (!(await this.run(request, stop.token)))
          for (const { watch, due } of shares) watch.owed.push(...due);
      } finally {
        this.running = undefined;
        stop.dispose();
      }
    }
  }
}

/** Looked up anew each time: an edit can take a test out of the tree, and a later one bring it back. */
function itemsOf({ request, due }: Watch): vscode.TestItem[] {
  return due.flatMap(({ project: { tree }, files }) => {
    const watched: Selector[] = (request.include ?? tree.roots).flatMap(
      (item) => tree.selectorOf(item) ?? [],
    );
    if (watched.length === 0) return [];
    return (files === 'all' ? watched : narrow(watched, files)).flatMap((each) => tree.itemOf(each) ?? []);
  });
}
