import path from 'node:path';
import * as vscode from 'vscode';
import { messageOf } from '../../common/errors.ts';
import type { Change, Decision, DecisionOutcome } from '../../common/review.ts';
import type { Notifications } from '../../server/protocol.ts';
import type { Project } from '../projects/project.ts';

type Update = Notifications['insitu/changesUpdated'];

/** A project's screenshot changes, as its server last told of them. */
export class Changes {
  private readonly updated = new vscode.EventEmitter<Update>();
  readonly onDidUpdate = this.updated.event;
  private readonly project: Project;
  private readonly controller: vscode.TestController;
  private readonly byId = new Map<string, Change>();

  constructor(project: Project, controller: vscode.TestController) {
    this.project = project;
    this.controller = controller;
  }

  get all(): Change[] {
    return [...this.byId.values()];
  }

  get(id: string): Change | undefined {
    return this.byId.get(id);
  }

  update(update: Update): void {
    if (update.isAll) this.byId.clear();
    for (const id of update.removed) this.byId.delete(id);
    for (const change of update.changes) this.byId.set(change.id, change);
    this.updated.fire(update);
  }

  /** Never rejects. */
  async refresh(): Promise<void> {
    const { server } = this.project;
    await server.request('insitu/refreshChanges', {}).catch((error: unknown) => server.report(error));
  }

  /** Never rejects. By the time it resolves, the changes are as it left them. */
  async decide(decision: Decision): Promise<DecisionOutcome[]> {
    const ids = decision.changes.map(({ id }) => id);
    const isAccepted = (id: string): boolean => this.get(id)?.state === 'accepted';
    const acceptedBefore = new Set(ids.filter(isAccepted));
    try {
      const outcomes = await this.project.server.request('insitu/decide', decision);
      const rewritten = ids.filter((id) => isAccepted(id) !== acceptedBefore.has(id));
      const tests = rewritten.flatMap((id) => this.testOf(id) ?? []);
      if (tests.length > 0) this.controller.invalidateTestResults(tests);
      return outcomes;
    } catch (error) {
      return ids.map((id) => ({ id, status: 'failed', message: messageOf(error) }));
    }
  }

  private testOf(id: string): vscode.TestItem | undefined {
    const { root, tree } = this.project;
    const { file, test } = this.get(id) ?? {};
    if (!file || !test || !tree.hasFile(path.join(root, file))) return undefined;
    const find = (item: vscode.TestItem): vscode.TestItem[] =>
      tree.selectorOf(item)?.id === test.id ? [item] : [...item.children].flatMap(([, child]) => find(child));
    const items = tree.file(path.join(root, file));
    return items && find(items.item)[0];
  }
}
