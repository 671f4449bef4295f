import path from 'node:path';
import * as vscode from 'vscode';
import { isInside, relativePath } from '../../common/paths.ts';
import type { Selector, TestFile } from '../../server/protocol.ts';
import { plainLabel } from '../plainText.ts';
import { toPath, type Uris } from '../uris.ts';
import { FileItems } from './fileItems.ts';

/** A project's folders and files in the Test Explorer. A folder is there for as long as it holds a test file. */
export class TestTree {
  /** Every item has it, so that a project's run profiles are offered for its tests alone. */
  readonly tag: vscode.TestTag;
  private readonly controller: vscode.TestController;
  private readonly uris: Uris;
  private readonly tops: { path: string; uri: vscode.Uri }[];
  private readonly folders = new Map<string, vscode.TestItem>();
  private readonly files = new Map<string, FileItems>();
  private readonly selectors = new WeakMap<vscode.TestItem, Selector>();
  private disposed = false;

  constructor(controller: vscode.TestController, folders: vscode.Uri[], uris: Uris) {
    this.controller = controller;
    this.uris = uris;
    this.tops = folders.map((uri) => ({ path: toPath(uri), uri }));
    this.tag = new vscode.TestTag(this.tops[0]?.path ?? '');
  }

  get label(): string {
    return this.tops.map(({ uri }) => topLabel(uri)).join(', ');
  }

  get roots(): vscode.TestItem[] {
    return this.tops.flatMap((top) => this.folders.get(top.path) ?? []);
  }

  get paths(): string[] {
    return [...this.files.keys()];
  }

  hasFile(file: string): boolean {
    return this.files.has(file);
  }

  /** Nothing for an item of another project. */
  selectorOf(item: vscode.TestItem): Selector | undefined {
    return this.selectors.get(item);
  }

  itemOf({ path, id }: Selector): vscode.TestItem | undefined {
    const file = this.files.get(path);
    return id === undefined ? (file?.item ?? this.folders.get(path)) : file?.get(id);
  }

  /** The item itself while it is in the tree, and its file once it has been taken out. */
  nearestTo(item: vscode.TestItem): vscode.TestItem {
    const selector = this.selectors.get(item);
    const file = selector && this.files.get(selector.path);
    return file && selector.id !== undefined && !file.get(selector.id) ? file.item : item;
  }

  /** Adds the file if it is new. Nothing for a file in a part of the project that is not open. */
  file(file: string): FileItems | undefined {
    if (this.disposed || !this.tops.some((top) => isInside(top.path, file))) return undefined;
    let items = this.files.get(file);
    if (!items) {
      const item = this.add(file, path.basename(file), this.folder(path.dirname(file)).children);
      item.sortText = `1${item.label}`;
      items = new FileItems(item, (id, label) => {
        // An item's id may not hold a NUL, and a test's id is made from its title.
        const test = this.controller.createTestItem(JSON.stringify(id), label, item.uri);
        test.tags = [this.tag];
        this.selectors.set(test, { path: file, id });
        return test;
      });
      this.files.set(file, items);
    }
    return items;
  }

  setFile(file: TestFile): void {
    this.file(file.path)?.update(file);
  }

  removeFile(file: string): void {
    let item = this.files.get(file)?.item;
    this.files.delete(file);
    for (let folder = path.dirname(file); item; folder = path.dirname(folder)) {
      const parent: vscode.TestItem | undefined = item.parent;
      (parent?.children ?? this.controller.items).delete(item.id);
      item = parent?.children.size === 0 ? parent : undefined;
      if (item) this.folders.delete(folder);
    }
  }

  /** Says why tests cannot be listed, on an item that can be run to try again. */
  setProblem(message: string | undefined): void {
    if (this.disposed) return;
    for (const top of this.tops) {
      const item = message ? this.folder(top.path) : this.folders.get(top.path);
      if (item) item.error = message && plainLabel(message);
      if (message || item?.children.size !== 0) continue;
      this.controller.items.delete(item.id);
      this.folders.delete(top.path);
    }
  }

  dispose(): void {
    this.disposed = true;
    for (const root of this.roots) this.controller.items.delete(root.id);
  }

  private folder(folder: string): vscode.TestItem {
    let item = this.folders.get(folder);
    if (!item) {
      const top = this.tops.find((each) => each.path === folder);
      item = top
        ? this.add(folder, topLabel(top.uri), this.controller.items)
        : this.add(folder, path.basename(folder), this.folder(path.dirname(folder)).children);
      item.sortText = `0${item.label}`;
      this.folders.set(folder, item);
    }
    return item;
  }

  private add(file: string, label: string, siblings: vscode.TestItemCollection): vscode.TestItem {
    const uri = this.uris.toUri(file);
    const item = this.controller.createTestItem(uri.toString(), plainLabel(label), uri);
    item.tags = [this.tag];
    this.selectors.set(item, { path: file });
    siblings.add(item);
    return item;
  }
}

/** `shop` for a workspace folder, and `apps/mobile` for an app inside one. */
function topLabel(uri: vscode.Uri): string {
  const workspaceFolder = vscode.workspace.getWorkspaceFolder(uri);
  if (!workspaceFolder) return path.basename(uri.fsPath);
  return relativePath(workspaceFolder.uri.fsPath, uri.fsPath) || workspaceFolder.name;
}
