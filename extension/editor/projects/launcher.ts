import os from 'node:os';
import { isDeepStrictEqual } from 'node:util';
import * as vscode from 'vscode';
import { findNode } from '../launch/findNode.ts';
import { bundledServer, bundledServerFor, installedServer, type ServerScript } from '../launch/findServer.ts';
import { SYSTEM_FOLDERS } from '../launch/nodeCandidates.ts';
import { Server, ServerStoppedError, type Listeners } from '../launch/server.ts';

interface LauncherOptions {
  root: string;
  /** The folder whose settings apply. */
  scope: vscode.Uri | undefined;
  extensionPath: string;
  log: vscode.LogOutputChannel;
  listeners: Partial<Listeners>;
  /** Called for each new server, before it sends anything. */
  onLaunch: () => void;
  onCrash: (error: Error) => void;
}

/** What a server is started with. When any of it changes, the server is out of date. */
interface Recipe {
  trusted: boolean;
  nodePath: string;
  script: ServerScript;
}

interface Launch {
  recipe: Recipe;
  abandoned: boolean;
  server?: Server;
}

/** Starts a project's server when one is needed, and replaces one that has died or is out of date. */
export class Launcher {
  private readonly options: LauncherOptions;
  private latest: { launch: Launch; ready: Promise<Server> } | undefined;
  private stopped: Promise<unknown> = Promise.resolve();
  private disposed = false;

  constructor(options: LauncherOptions) {
    this.options = options;
  }

  /** The server that is up or on its way, if any. */
  get current(): Promise<Server> | undefined {
    return this.latest?.ready;
  }

  /** Resolves to a server that has listed the project's tests. */
  connect(): Promise<Server> {
    if (this.disposed) return Promise.reject(new ServerStoppedError());
    const recipe = this.recipe();
    if (!isDeepStrictEqual(recipe, this.latest?.launch.recipe)) this.stop();
    if (!this.latest) {
      const launch: Launch = { recipe, abandoned: false };
      const ready = this.start(launch);
      ready.catch(() => this.abandon(launch));
      this.latest = { launch, ready };
    }
    return this.latest.ready;
  }

  stop(): void {
    if (this.latest) this.abandon(this.latest.launch);
  }

  async dispose(): Promise<void> {
    this.disposed = true;
    this.stop();
    await this.stopped;
  }

  private abandon(launch: Launch): void {
    if (launch.abandoned) return;
    launch.abandoned = true;
    this.latest = undefined;
    this.stopped = Promise.all([this.stopped, launch.server?.stop()]);
  }

  private recipe(): Recipe {
    const { root, scope, extensionPath } = this.options;
    const trusted = vscode.workspace.isTrusted;
    return {
      trusted,
      // The manifest lists this setting as restricted, so VS Code withholds an untrusted workspace's value.
      nodePath: vscode.workspace.getConfiguration('insitu', scope).get('nodePath', '').trim(),
      script: trusted
        ? (installedServer(root) ?? bundledServerFor(root, extensionPath))
        : bundledServer(extensionPath),
    };
  }

  private async start(launch: Launch): Promise<Server> {
    const { root, log, listeners, onLaunch, onCrash } = this.options;
    const { trusted, nodePath, script } = launch.recipe;
    const home = os.homedir();
    // A version manager obeys files in its working folder, and some of those can name a program to run.
    const cwd = trusted ? root : home;
    const node = await findNode(nodePath, { env: process.env, home, cwd, systemFolders: SYSTEM_FOLDERS });
    // Two servers must not hold the same device.
    await this.stopped;
    if (launch.abandoned) throw new ServerStoppedError();

    log.info(`Starting ${script.path} for ${root} on Node ${node.version} (${node.path}).`);
    onLaunch();
    const server = new Server({ node: node.path, script: script.path, root, trusted, log, listeners });
    launch.server = server;
    await server.start();
    await server.request('insitu/discover', {});
    void server.ended.then((error) => {
      this.abandon(launch);
      if (error) onCrash(error);
    });
    return server;
  }
}
