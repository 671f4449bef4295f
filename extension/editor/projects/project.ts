import path from 'node:path';
import * as vscode from 'vscode';
import type { FileEvent as WatchedChange } from 'vscode-languageclient/node';
import { messageOf } from '../../common/errors.ts';
import { isInside } from '../../common/paths.ts';
import { isTestFile } from '../../common/project.ts';
import { Saves } from '../continuous/saves.ts';
import type { Notices, Origin } from '../notices.ts';
import { Changes } from '../review/changes.ts';
import { Choice } from '../targets/choice.ts';
import { Status } from '../targets/status.ts';
import { TestTree } from '../tests/testTree.ts';
import { toPath, Uris } from '../uris.ts';
import { noteRunEvent } from '../writing/walkthrough.ts';
import type { FoundProject } from './findProjects.ts';
import type { InstallOffer } from './installOffer.ts';
import { ProjectServer } from './projectServer.ts';
import { Sessions, type Activity } from './sessions.ts';

const CONFIG = /^(insitu|metro)\.config\./;

export interface Services {
  controller: vscode.TestController;
  log: vscode.LogOutputChannel;
  notices: Notices;
  installOffer: InstallOffer;
  activity: vscode.EventEmitter<Activity>;
  state: vscode.Memento;
  extensionPath: string;
}

/** One app: its server, its part of the test tree, and where its tests run. */
export class Project implements Origin {
  readonly root: string;
  readonly name: string;
  /** The folder whose settings apply. */
  readonly scope: vscode.Uri | undefined;
  readonly uris: Uris;
  readonly tree: TestTree;
  readonly choice: Choice;
  readonly status = new Status();
  readonly sessions: Sessions;
  readonly changes: Changes;
  readonly saves: Saves;
  readonly server: ProjectServer;
  private readonly services: Services;

  constructor({ root, folders }: FoundProject, services: Services) {
    this.root = root;
    this.name = path.basename(root);
    this.scope = folders[0];
    this.services = services;
    this.uris = new Uris(folders);
    this.tree = new TestTree(services.controller, folders, this.uris);
    this.choice = new Choice(services.state, root);
    this.sessions = new Sessions(this, services);
    this.changes = new Changes(this, services.controller);
    this.saves = new Saves(this, services);
    this.server = new ProjectServer(this, services, {
      'insitu/affected': ({ files }) => this.saves.onAffected(files),
      'insitu/changesUpdated': (update) => this.changes.update(update),
      'insitu/sessionEvent': (event) => this.sessions.onSessionEvent(event),
      'insitu/runEvent': ({ runId, event }) => {
        noteRunEvent(event);
        this.sessions.onRunEvent(runId, event);
      },
    });
  }

  filesChanged(changes: WatchedChange[]): void {
    const ours = changes
      .map((change) => ({ change, file: toPath(vscode.Uri.parse(change.uri)) }))
      .filter(({ file }) => this.isAffectedBy(file));
    if (ours.length === 0) return;
    this.server.filesChanged(ours.map(({ change }) => change));

    // With no config, targets come from the manifest and the native folders.
    const atTop = ours.filter(({ file }) => path.dirname(file) === this.root && !isTestFile(file));
    if (atTop.some(({ file }) => CONFIG.test(path.basename(file)))) this.sessions.abandonStarts();
    if (atTop.length > 0) void this.sessions.refreshTargets();
  }

  /** Someone who looks at a test is about to run it, and the first bundle is slow. */
  async testFileShown(uri: vscode.Uri): Promise<void> {
    const server = await this.server.current();
    if (!server || !vscode.workspace.isTrusted || !this.tree.hasFile(toPath(uri))) return;
    this.services.installOffer
      .makeOnce(this, server)
      .catch((error: unknown) => this.services.log.debug(`No install was offered: ${messageOf(error)}`));
    if (vscode.workspace.getConfiguration('insitu', this.scope).get('warmUp')) await this.sessions.warmUp();
  }

  dispose(): Promise<void> {
    const stopped = this.server.dispose();
    this.tree.dispose();
    return stopped;
  }

  /** A `.gitignore` above the project counts too. */
  private isAffectedBy(file: string): boolean {
    return isInside(this.root, file) || isInside(path.dirname(file), this.root);
  }
}
