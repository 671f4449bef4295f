import path from 'node:path';
import * as vscode from 'vscode';
import type { FileEvent as WatchedChange } from 'vscode-languageclient/node';
import { untilAborted } from '../../common/deadline.ts';
import { messageOf, toProblem } from '../../common/errors.ts';
import { isInside } from '../../common/paths.ts';
import type { FileEvent, RunRequest, RunResult, SessionEvent } from '../../server/protocol.ts';
import { NODE_SETTING, NodeNotFoundError } from '../launch/findNode.ts';
import { ServerStoppedError, type Server } from '../launch/server.ts';
import type { EditorProblem, Notices, Origin } from '../notices.ts';
import { TestTree } from '../tests/testTree.ts';
import { toPath, Uris } from '../uris.ts';
import type { FoundProject } from './findProjects.ts';
import type { InstallOffer } from './installOffer.ts';
import { Launcher } from './launcher.ts';
import { Progress } from './progress.ts';

/** How long a server may take to honour Stop. Project code can block it for good. */
const CANCEL_MS = 8_000;
const CANCELLED: RunResult = { status: 'cancelled', unmatched: [] };

export interface Services {
  controller: vscode.TestController;
  log: vscode.LogOutputChannel;
  notices: Notices;
  installOffer: InstallOffer;
  extensionPath: string;
}

export interface RunListener {
  onFileEvent(event: FileEvent): void;
  /** Progress and notices. */
  onMessage(message: string): void;
}

/** One app: its server, and its part of the test tree. */
export class Project implements Origin {
  readonly root: string;
  readonly name: string;
  readonly uris: Uris;
  readonly tree: TestTree;
  private readonly scope: vscode.Uri | undefined;
  private readonly services: Services;
  private readonly launcher: Launcher;
  private readonly progress = new Progress();
  private readonly runs = new Map<number, RunListener>();
  /** Several callers can be waiting on one failure, and the user should hear of it once. */
  private readonly reported = new WeakSet<object>();
  /** Files that an earlier server listed and the present one has not. */
  private unconfirmed = new Set<string>();
  private warmed: Server | undefined;
  /** Whether the present server has been asked to run project code. */
  private hasRunCode = false;
  private lastRunId = 0;

  constructor({ root, folders }: FoundProject, services: Services) {
    this.root = root;
    this.name = path.basename(root);
    this.uris = new Uris(folders);
    this.tree = new TestTree(services.controller, folders, this.uris);
    this.scope = folders[0];
    this.services = services;
    this.launcher = new Launcher({
      root,
      scope: this.scope,
      extensionPath: services.extensionPath,
      log: services.log,
      onLaunch: () => (this.unconfirmed = new Set(this.tree.paths)),
      onCrash: (error) => this.onCrash(error),
      listeners: {
        'insitu/testsChanged': ({ changed, removed }) => {
          for (const file of removed) this.tree.removeFile(file);
          for (const file of changed) {
            this.unconfirmed.delete(file.path);
            this.tree.setFile(file);
          }
        },
        'insitu/sessionEvent': (event) => this.onSessionEvent(event),
        'insitu/runEvent': ({ runId, event }) => {
          if (event.type === 'test-start' || event.type === 'file-end') this.progress.hide();
          this.runs.get(runId)?.onFileEvent(event);
        },
      },
    });
  }

  async ready(): Promise<void> {
    await Promise.allSettled([this.launcher.current]);
  }

  async discover(): Promise<void> {
    try {
      const earlier = this.launcher.current;
      const server = await this.connect();
      // A new server has just done so.
      if (earlier === this.launcher.current) await server.request('insitu/discover', {});
    } catch (error) {
      this.report(error);
    }
  }

  filesChanged(changes: WatchedChange[]): void {
    const ours = changes.filter(({ uri }) => this.isAffectedBy(toPath(vscode.Uri.parse(uri))));
    if (ours.length === 0) return;
    this.launcher.current
      ?.then((server) => server.filesChanged(ours))
      .catch((error: unknown) => this.services.log.debug(`File changes were not sent: ${messageOf(error)}`));
  }

  /** Someone who looks at a test is about to run it, and the first bundle is slow. */
  async testFileShown(uri: vscode.Uri): Promise<void> {
    try {
      const server = await this.launcher.current;
      if (!server || !vscode.workspace.isTrusted || !this.tree.hasFile(toPath(uri))) return;
      await this.services.installOffer.makeOnce(this, server);
      const wanted = vscode.workspace.getConfiguration('insitu', this.scope).get<boolean>('warmUp');
      if (!wanted || server === this.warmed) return;
      this.warmed = server;
      this.hasRunCode = true;
      const { problem } = await this.progress.during(server.request('insitu/warmUp', {}));
      // A run that is waiting meets the same problem, and reports it.
      if (problem && this.runs.size === 0) this.services.notices.problem(problem, this);
    } catch (error) {
      this.report(error);
    }
  }

  /** Never rejects. The user has been given notice of a problem that it returns. */
  async run(request: RunRequest, listener: RunListener, signal: AbortSignal): Promise<RunResult> {
    const runId = ++this.lastRunId;
    this.runs.set(runId, listener);
    try {
      const server = await untilAborted(this.connect(), signal);
      const result = await this.progress.during(this.runOn(server, { runId, request }, signal));
      if (result.status === 'could-not-run') this.services.notices.problem(result.problem, this);
      return result;
    } catch (error) {
      if (signal.aborted) return CANCELLED;
      this.report(error);
      return { status: 'could-not-run', problem: toProblem(error) };
    } finally {
      this.runs.delete(runId);
    }
  }

  dispose(): Promise<void> {
    const stopped = this.launcher.dispose();
    this.tree.dispose();
    return stopped;
  }

  private async connect(): Promise<Server> {
    const server = await this.launcher.connect().catch((error: unknown) => {
      if (!(error instanceof ServerStoppedError)) this.tree.setProblem(messageOf(error));
      throw error;
    });
    this.tree.setProblem(undefined);
    for (const file of this.unconfirmed) this.tree.removeFile(file);
    this.unconfirmed.clear();
    return server;
  }

  private async runOn(
    server: Server,
    params: { runId: number; request: RunRequest },
    signal: AbortSignal,
  ): Promise<RunResult> {
    const cancellation = new vscode.CancellationTokenSource();
    let timer: NodeJS.Timeout | undefined;
    const cancel = (): void => {
      cancellation.cancel();
      timer = setTimeout(() => {
        this.services.log.warn(
          `[${this.name}] The server ignored Stop for ${CANCEL_MS / 1000} s. Replacing it.`,
        );
        this.launcher.stop();
        void this.discover();
      }, CANCEL_MS);
    };
    signal.throwIfAborted();
    this.hasRunCode = true;
    signal.addEventListener('abort', cancel);
    try {
      return await server.request('insitu/run', params, cancellation.token);
    } finally {
      signal.removeEventListener('abort', cancel);
      clearTimeout(timer);
      cancellation.dispose();
    }
  }

  /** Discovery needs a server too. But one that dies of discovery alone would die again, so it is left down. */
  private onCrash(error: Error): void {
    this.report(error);
    if (this.hasRunCode) void this.discover();
    this.hasRunCode = false;
  }

  private onSessionEvent(event: SessionEvent): void {
    if (event.type === 'notice') {
      this.services.notices.warning(event.message, this);
    } else if (event.type === 'progress') {
      this.services.log.debug(`[${this.name}] ${event.message}`);
      this.progress.show(event.message);
    } else {
      this.services.log.debug(`[${this.name}] ${JSON.stringify(event)}`);
      return;
    }
    for (const run of this.runs.values()) run.onMessage(event.message);
  }

  /** A `.gitignore` above the project counts too. */
  private isAffectedBy(file: string): boolean {
    return isInside(this.root, file) || isInside(path.dirname(file), this.root);
  }

  private report(error: unknown): void {
    if (error instanceof ServerStoppedError) return;
    if (error instanceof Object) {
      if (this.reported.has(error)) return;
      this.reported.add(error);
    }
    const problem: EditorProblem = toProblem(error);
    const setting = error instanceof NodeNotFoundError ? NODE_SETTING : undefined;
    this.services.notices.problem({ ...problem, setting }, this);
  }
}
