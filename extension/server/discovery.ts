import { existsSync } from 'node:fs';
import type { TextDocuments } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { canonicalPath } from '../common/paths.ts';
import { Catalog } from '../engine/discovery/catalog.ts';
import type { DiscoveryRules } from '../engine/discovery/rules.ts';
import type { Notifications, TestFile } from './protocol.ts';

type Changes = Notifications['insitu/testsChanged'];

const pathOf = (uri: string): string => canonicalPath(URI.parse(uri).fsPath);

/** Keeps the editor told of a project's tests. An open document counts for more than its file on disk. */
export class Discovery {
  private readonly root: string;
  private catalog: Catalog;
  private readonly publish: (changes: Changes) => void;
  private readonly buffers = new Map<string, TextDocument>();
  /** Each file as the editor last heard of it, in JSON. */
  private readonly published = new Map<string, string>();

  constructor(root: string, documents: TextDocuments<TextDocument>, publish: (changes: Changes) => void) {
    this.root = root;
    this.catalog = new Catalog(root);
    this.publish = publish;
    documents.onDidChangeContent(({ document }) => {
      const file = pathOf(document.uri);
      this.buffers.set(file, document);
      this.update([file]);
    });
    documents.onDidClose(({ document }) => {
      const file = pathOf(document.uri);
      this.buffers.delete(file);
      this.update([file]);
    });
  }

  useRules(rules: DiscoveryRules): void {
    this.catalog = new Catalog(this.root, rules);
    this.scan();
  }

  scan(): void {
    const files = new Map<string, TestFile | undefined>();
    for (const file of this.published.keys()) files.set(file, undefined);
    for (const file of this.catalog.scan()) files.set(file.path, file);
    for (const file of this.buffers.keys()) files.set(file, this.read(file));
    this.publishChanges(files);
  }

  /** A folder, a manifest or a `.gitignore` can change which files are the project's, so those cost a scan. */
  filesChanged(uris: string[]): void {
    const files = uris.map(pathOf);
    if (files.every(this.catalog.isTest)) this.update(files);
    else this.scan();
  }

  private update(files: string[]): void {
    this.publishChanges(new Map(files.map((file) => [file, this.read(file)])));
  }

  private read(file: string): TestFile | undefined {
    // A tab can outlive its file, and tests that are not on disk cannot run.
    const buffer = existsSync(file) ? this.buffers.get(file) : undefined;
    return this.catalog.update(file, buffer?.getText());
  }

  private publishChanges(files: Map<string, TestFile | undefined>): void {
    const changes: Changes = { changed: [], removed: [] };
    for (const [path, file] of files) {
      if (!file) {
        if (this.published.delete(path)) changes.removed.push(path);
        continue;
      }
      const json = JSON.stringify(file);
      if (this.published.get(path) !== json) changes.changed.push(file);
      this.published.set(path, json);
    }
    if (changes.changed.length + changes.removed.length > 0) this.publish(changes);
  }
}
