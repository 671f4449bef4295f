import * as vscode from 'vscode';
import type { Affected, FileChange } from '../../common/affected.ts';
import { withDeadline } from '../../common/deadline.ts';
import { messageOf } from '../../common/errors.ts';
import type { Project, Services } from '../projects/project.ts';

/** Project code can block the server, and a run that waits for it has no Stop button yet. */
const ANSWER_MS = 1_000;

/** Learns from a project's server which test files a save bears on, and marks their results as outdated. */
export class Saves {
  private readonly affected = new vscode.EventEmitter<Affected>();
  readonly onDidAffect = this.affected.event;
  private readonly project: Project;
  private readonly services: Services;
  private hasLostTrack = false;

  constructor(project: Project, services: Services) {
    this.project = project;
    this.services = services;
  }

  onAffected(files: Affected): void {
    const { tree } = this.project;
    if (files === 'all') this.hasLostTrack = false;
    const items = files === 'all' ? tree.roots : files.flatMap((file) => tree.file(file)?.item ?? []);
    if (items.length > 0) this.services.controller.invalidateTestResults(items);
    this.affected.fire(files);
  }

  /** A new server does not know what the tests import. The next save then counts for them all. */
  loseTrack(): void {
    this.hasLostTrack = true;
  }

  documentSaved(path: string): Promise<void> {
    if (this.hasLostTrack) this.onAffected('all');
    return this.report([{ path, kind: 'modified' }]);
  }

  /** The server also looks at the files that have run. Resolves once all that is stale has been marked. */
  async report(changes: FileChange[] = []): Promise<void> {
    if (!vscode.workspace.isTrusted) return;
    const answer = this.project.server
      .current()
      .then((server) => server?.request('insitu/saved', { changes }));
    await withDeadline(answer, { ms: ANSWER_MS, onTimeout: () => new Error('The server is busy.') }).catch(
      (error: unknown) => this.services.log.debug(`No word of what a save affects: ${messageOf(error)}`),
    );
  }
}
