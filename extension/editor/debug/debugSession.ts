// VS Code's own JavaScript debugger, attached to one run on one target.
import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import { attachConfiguration } from '../../common/attach.ts';
import { messageOf, type Problem } from '../../common/errors.ts';
import type { FileEvent } from '../../server/protocol.ts';
import type { Project } from '../projects/project.ts';
import { toPath } from '../uris.ts';

/** The debugger is an extension too, and may have to start first. */
const ATTACH_TIMEOUT = 90_000;
const DEBUGGERS = ['ms-vscode.js-debug', 'ms-vscode.js-debug-nightly'];
const ENABLE = 'Enable "JavaScript Debugger", which the Extensions view lists under @builtin.';
const RETRY = 'Look at the Debug Console, and debug again.';

interface DebugSessionOptions {
  project: Project;
  target: string;
  run: vscode.TestRun;
}

/** Once it has attached, the engine ends the run when the debugger leaves. */
export class DebugSession {
  /** Why the debugger did not attach. */
  problem: Problem | undefined;
  private readonly options: DebugSessionOptions;
  private readonly failure = new AbortController();
  private readonly id = randomUUID();
  private readonly listeners: vscode.Disposable[] = [];
  private session: vscode.DebugSession | undefined;
  private timer: NodeJS.Timeout | undefined;
  private isAttaching = false;

  constructor(options: DebugSessionOptions) {
    this.options = options;
    // VS Code would say so only once the app is up, in a dialog about an unknown type.
    if (!DEBUGGERS.some((id) => vscode.extensions.getExtension(id))) this.giveUp('it is disabled', ENABLE);
  }

  /** Aborted when there is a `problem`. */
  get failed(): AbortSignal {
    return this.failure.signal;
  }

  onFileEvent(event: FileEvent): void {
    if (event.type === 'debugger-wanted') void this.attach(event.url);
    if (event.type === 'debugger-attached') this.stopWaiting();
  }

  dispose(): void {
    this.stopWaiting();
    for (const listener of this.listeners) listener.dispose();
    if (this.session) void vscode.debug.stopDebugging(this.session);
  }

  private async attach(url: string): Promise<void> {
    const { project, run } = this.options;
    this.isAttaching = true;
    this.timer = setTimeout(() => this.fail(`it took more than ${ATTACH_TIMEOUT / 1000} s`), ATTACH_TIMEOUT);
    this.listeners.push(
      vscode.debug.onDidStartDebugSession((session) => {
        if (session.configuration.insituRun === this.id && !session.parentSession) this.session = session;
      }),
      vscode.debug.onDidTerminateDebugSession((session) => {
        if (session !== this.session) return;
        this.session = undefined;
        this.fail('it ended first');
      }),
    );
    try {
      const folder = project.scope && vscode.workspace.getWorkspaceFolder(project.scope);
      const options = { testRun: run, suppressSaveBeforeStart: true };
      if (!(await vscode.debug.startDebugging(folder, this.configuration(url), options)))
        this.fail('VS Code did not start it');
    } catch (error) {
      this.fail(messageOf(error).replace(/\.$/, ''));
    }
  }

  private configuration(url: string): vscode.DebugConfiguration {
    const { project, target } = this.options;
    return {
      ...attachConfiguration(url),
      name: `Insitu: ${target}`,
      insituRun: this.id,
      cwd: project.root,
      sourceMapPathOverrides: linkedFolders(project),
      skipFiles: [
        '**/*.bundle',
        '**/*.bundle?*',
        '**/*.bundle/**',
        '**/@insitu/loaded/**',
        '**/node_modules/**',
      ],
      // Nothing that runs is on the disk, so there is nothing to search for or to compare with.
      outFiles: [],
      enableContentValidation: false,
      attachExistingChildren: false,
      timeouts: { sourceMapMinPause: 30_000 },
    };
  }

  private fail(reason: string): void {
    if (this.isAttaching) this.giveUp(reason, RETRY);
  }

  private giveUp(reason: string, fix: string): void {
    this.stopWaiting();
    this.problem = { message: `The debugger could not attach: ${reason}.`, fix };
    this.failure.abort();
  }

  private stopWaiting(): void {
    this.isAttaching = false;
    clearTimeout(this.timer);
  }
}

/** Source maps have canonical paths, and breakpoints those of the folder as it was opened. */
function linkedFolders({ scope }: Project): Record<string, string> {
  const folders = [scope ?? [], vscode.workspace.workspaceFolders?.map(({ uri }) => uri) ?? []].flat();
  const linked = folders.filter((uri) => toPath(uri).toLowerCase() !== uri.fsPath.toLowerCase());
  const inside = (folder: string): string => `${folder.replaceAll('\\', '/')}/*`;
  return Object.fromEntries(linked.map((uri) => [inside(toPath(uri)), inside(uri.fsPath)]));
}
