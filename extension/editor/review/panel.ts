import { existsSync } from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import type { Change } from '../../common/review.ts';
import { pageHtml, type HostMessage, type PageMessage } from '../../common/reviewMessages.ts';
import { REVIEW_FOLDER } from '../../server/protocol.ts';
import { plainNotice } from '../plainText.ts';
import type { Project } from '../projects/project.ts';
import { toRange } from '../uris.ts';

/** Hosts the review page for one project. */
export class ReviewPanel {
  readonly project: Project;
  private readonly panel: vscode.WebviewPanel;
  /** A hidden page is unloaded, and says `ready` again when it is back. */
  private isListening = false;
  private wanted: string | undefined;

  constructor(panel: vscode.WebviewPanel, project: Project, extension: vscode.Uri) {
    this.panel = panel;
    this.project = project;
    const { webview } = panel;
    const subscriptions = vscode.Disposable.from(
      webview.onDidReceiveMessage((message: PageMessage) => this.receive(message)),
      panel.onDidChangeViewState(() => (this.isListening &&= panel.visible)),
      project.changes.onDidUpdate(({ changes, removed, isAll }) =>
        this.post(isAll ? { type: 'changes', changes } : { type: 'update', changes, removed }),
      ),
      project.status.onDidChange(() => this.postRunning()),
    );
    panel.onDidDispose(() => {
      this.isListening = false;
      subscriptions.dispose();
    });

    const assets = vscode.Uri.joinPath(extension, 'dist/review');
    const pictures = vscode.Uri.file(path.join(project.root, REVIEW_FOLDER, 'pictures'));
    panel.iconPath = vscode.Uri.joinPath(extension, 'media/icon.png');
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [assets, pictures] };
    webview.html = pageHtml({
      setup: { host: 'editor', root: project.root, pictures: webview.asWebviewUri(pictures).toString() },
      assets: webview.asWebviewUri(assets).toString(),
      source: webview.cspSource,
    });
  }

  show(id: string | undefined): void {
    this.panel.reveal();
    this.wanted = id;
    this.postWanted();
  }

  dispose(): void {
    this.panel.dispose();
  }

  private async receive(message: PageMessage): Promise<void> {
    const { changes } = this.project;
    switch (message.type) {
      case 'ready':
        this.isListening = true;
        this.post({ type: 'changes', changes: changes.all });
        this.postRunning();
        this.postWanted();
        return changes.refresh();
      case 'decide': {
        const outcomes = await changes.decide(message.decision);
        this.post({ type: 'decided', request: message.request, outcomes });
        return;
      }
      case 'goToSource': {
        const change = changes.get(message.id);
        if (change) await this.goToSource(change);
      }
    }
  }

  private async goToSource({ file, line = 1 }: Change): Promise<void> {
    const source = path.join(this.project.root, file);
    if (!existsSync(source)) {
      void vscode.window.showInformationMessage(plainNotice(`${file} is no longer there.`));
      return;
    }
    const uri = this.project.uris.toUri(source);
    const shown = vscode.window.visibleTextEditors.find(({ document }) => document.uri.path === uri.path);
    await vscode.window.showTextDocument(uri, {
      selection: toRange({ line, column: 1 }),
      // Never over the review itself.
      viewColumn:
        shown?.viewColumn ??
        (this.panel.viewColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Beside : vscode.ViewColumn.One),
    });
  }

  private postRunning(): void {
    const { status } = this.project;
    this.post({ type: 'running', running: status.used.some((name) => status.of(name).state === 'running') });
  }

  private postWanted(): void {
    if (!this.isListening || this.wanted === undefined) return;
    this.post({ type: 'show', id: this.wanted });
    this.wanted = undefined;
  }

  private post(message: HostMessage): void {
    if (this.isListening) void this.panel.webview.postMessage(message);
  }
}
