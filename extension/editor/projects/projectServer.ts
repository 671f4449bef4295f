import * as vscode from 'vscode';
import type { FileEvent as WatchedChange } from 'vscode-languageclient/node';
import { untilAborted } from '../../common/deadline.ts';
import { messageOf, toProblem } from '../../common/errors.ts';
import type { Answer, EngineRequests, Requests } from '../../server/protocol.ts';
import { NODE_SETTING, NodeNotFoundError } from '../launch/findNode.ts';
import { ServerStoppedError, type Listeners, type Server } from '../launch/server.ts';
import type { EditorProblem } from '../notices.ts';
import { Launcher } from './launcher.ts';
import type { Project, Services } from './project.ts';

/** How long a server may take to honour Stop. Project code can block it for good. */
const CANCEL_MS = 8_000;
/** How long it gets to put its devices back, before that time starts. */
const STOP_MS = 5_000;

type EngineListeners = Omit<Listeners, 'insitu/testsChanged'>;

/** Whichever server a project has at the moment. It keeps the project's tree filled. */
export class ProjectServer {
  private readonly project: Project;
  private readonly services: Services;
  private readonly launcher: Launcher;
  /** One for each error, so that callers who waited on the same failure give one notice. */
  private readonly problems = new WeakMap<object, EditorProblem>();
  /** Files that an earlier server listed and the present one has not. */
  private unconfirmed = new Set<string>();
  /** Whether the present server has been asked to bundle. */
  private hasRunCode = false;

  constructor(project: Project, services: Services, listeners: EngineListeners) {
    const { root, scope, tree } = project;
    this.project = project;
    this.services = services;
    this.launcher = new Launcher({
      root,
      scope,
      extensionPath: services.extensionPath,
      log: services.log,
      onLaunch: () => {
        this.unconfirmed = new Set(tree.paths);
        project.sessions.serverEnded();
      },
      onCrash: (error) => this.onCrash(error),
      listeners: {
        ...listeners,
        'insitu/testsChanged': ({ changed, removed }) => {
          for (const file of removed) tree.removeFile(file);
          for (const file of changed) {
            this.unconfirmed.delete(file.path);
            tree.setFile(file);
          }
        },
      },
    });
  }

  /** The server once it is up, if there is one. It starts none. */
  async current(): Promise<Server | undefined> {
    // Whoever asked for a server that fails to start reports it.
    return this.launcher.current?.catch(() => undefined);
  }

  async discover(): Promise<void> {
    try {
      const earlier = this.launcher.current;
      const server = await this.connect();
      // A new server has just done so.
      if (earlier === this.launcher.current) await server.request('insitu/discover', {});
      void this.project.sessions.refreshTargets();
    } catch (error) {
      this.report(error);
    }
  }

  filesChanged(changes: WatchedChange[]): void {
    this.current()
      .then((server) => server?.filesChanged(changes))
      .catch((error: unknown) => this.services.log.debug(`File changes were not sent: ${messageOf(error)}`));
  }

  /** Starts a server if need be. */
  async request<Method extends Exclude<keyof Requests, keyof EngineRequests>>(
    method: Method,
    params: Requests[Method]['params'],
  ): Promise<Requests[Method]['result']> {
    return (await this.connect()).request(method, params);
  }

  /** Starts a server if need be. Never rejects. */
  async ask<Method extends keyof EngineRequests>(
    method: Method,
    params: Requests[Method]['params'],
    signal = new AbortController().signal,
  ): Promise<Answer<EngineRequests[Method]['value']>> {
    try {
      const server = await untilAborted(this.connect(), signal);
      this.hasRunCode ||= ['insitu/prepare', 'insitu/start', 'insitu/run'].includes(method);
      return await this.withStop(signal, (token) => server.request(method, params, token));
    } catch (error) {
      return signal.aborted ? { status: 'cancelled' } : { status: 'problem', problem: this.explain(error) };
    }
  }

  /** A server that is slow about it is replaced, which also puts its devices back. */
  async stopSessions(): Promise<void> {
    try {
      const server = await this.current();
      if (server) await this.withStop(AbortSignal.timeout(STOP_MS), () => server.request('insitu/stop', {}));
    } catch (error) {
      this.report(error);
    }
  }

  report(error: unknown): void {
    this.services.notices.problem(this.explain(error), this.project);
  }

  dispose(): Promise<void> {
    return this.launcher.dispose();
  }

  private async connect(): Promise<Server> {
    const { tree } = this.project;
    const server = await this.launcher.connect().catch((error: unknown) => {
      if (!(error instanceof ServerStoppedError)) tree.setProblem(messageOf(error));
      throw error;
    });
    tree.setProblem(undefined);
    for (const file of this.unconfirmed) tree.removeFile(file);
    this.unconfirmed.clear();
    return server;
  }

  private async withStop<T>(
    signal: AbortSignal,
    request: (token: vscode.CancellationToken) => Promise<T>,
  ): Promise<T> {
    signal.throwIfAborted();
    const cancellation = new vscode.CancellationTokenSource();
    let timer: NodeJS.Timeout | undefined;
    const cancel = (): void => {
      cancellation.cancel();
      timer = setTimeout(() => this.replace(), CANCEL_MS);
    };
    signal.addEventListener('abort', cancel);
    try {
      return await request(cancellation.token);
    } finally {
      signal.removeEventListener('abort', cancel);
      clearTimeout(timer);
      cancellation.dispose();
    }
  }

  private replace(): void {
    this.services.log.warn(
      `[${this.project.name}] The server ignored Stop for ${CANCEL_MS / 1000} s. Replacing it.`,
    );
    this.launcher.stop();
    void this.discover();
  }

  /** Discovery needs a server too. But one that dies without having bundled would die again, so it is left down. */
  private onCrash(error: Error): void {
    this.project.sessions.serverEnded();
    this.report(error);
    if (this.hasRunCode) void this.discover();
    this.hasRunCode = false;
  }

  private explain(error: unknown): EditorProblem {
    if (!(error instanceof Error)) return toProblem(error);
    const problem = this.problems.get(error) ?? {
      ...toProblem(error),
      setting: error instanceof NodeNotFoundError ? NODE_SETTING : undefined,
      isExpected: error instanceof ServerStoppedError,
    };
    this.problems.set(error, problem);
    return problem;
  }
}
