import * as vscode from 'vscode';
import type { TestCase, TestFile, TestNode } from '../../server/protocol.ts';
import { plainLabel } from '../plainText.ts';
import { toRange } from '../uris.ts';

type CreateItem = (id: string, label: string) => vscode.TestItem;

const labelFor = (title: string): string => plainLabel(title.trim() || '(no title)');

/** The suites and tests of one file: those found in its source, and those that only a run can tell of. */
export class FileItems {
  readonly item: vscode.TestItem;
  private readonly create: CreateItem;
  private declared = new Map<string, { item: vscode.TestItem; node: TestNode }>();
  private readonly generated = new Map<
    string,
    { item: vscode.TestItem; parent: vscode.TestItem; subtestOf?: string }
  >();

  constructor(item: vscode.TestItem, create: CreateItem) {
    this.item = item;
    this.create = create;
  }

  /** Items are kept where their ids are, so that results and the tree's open branches survive an edit. */
  update({ tests, syntaxError }: TestFile): void {
    this.item.error = syntaxError && plainLabel(`Line ${syntaxError.line}: ${syntaxError.message}`);
    const before = this.declared;
    this.declared = new Map();

    const place = (nodes: TestNode[], parent: vscode.TestItem): void => {
      for (const node of nodes) {
        this.removeGenerated(node.id);
        const known = before.get(node.id)?.item;
        const item = known?.parent === parent ? known : this.create(node.id, labelFor(node.title));
        if (item === known) before.delete(node.id);
        else parent.children.add(item);
        item.label = labelFor(node.title);
        item.description = node.modifier;
        this.tag(item, node.tags);
        item.range = toRange(node.start, node.end);
        this.declared.set(node.id, { item, node });
        place(node.children, item);
      }
    };
    place(tests, this.item);
    for (const { item } of before.values()) item.parent?.children.delete(item.id);
    this.followCallSites();
  }

  get(id: string): vscode.TestItem | undefined {
    return (this.declared.get(id) ?? this.generated.get(id))?.item;
  }

  /** Adds the test to the tree if the source did not show it. */
  itemFor(test: TestCase): vscode.TestItem {
    const known = this.declared.get(test.id) ?? this.generated.get(test.id);
    if (known) return known.item;

    // A test that is not `generated` gets here when the file on disk is not the text in the editor.
    const parentId = test.generated ? test.generated.parentId : test.suiteIds.at(-1);
    const site = parentId === undefined ? undefined : this.declared.get(parentId);
    const parent = site?.item ?? this.generated.get(parentId ?? '')?.item ?? this.item;
    const item = this.create(test.id, labelFor(test.generated?.label ?? test.title));
    item.range = site?.node.dynamic ? parent.range : test.position && toRange(test.position);
    parent.children.add(item);
    if (test.subtestOf !== undefined) {
      this.tag(item, test.tags);
      item.sortText = String(parent.children.size).padStart(6, '0');
    }
    this.generated.set(test.id, { item, parent, subtestOf: test.subtestOf?.testId });
    return item;
  }

  /** Makes the run-time tests those that the file has just registered, in that order. */
  setRegistered(tests: TestCase[]): void {
    const ids = new Set(tests.map(({ id }) => id));
    for (const [id, { subtestOf }] of this.generated) if (!ids.has(subtestOf ?? id)) this.removeGenerated(id);
    tests.forEach((test, index) => {
      const item = this.itemFor(test);
      this.tag(item, test.tags);
      // Rows share a range, so VS Code would sort them by title.
      if (this.generated.has(test.id)) item.sortText = String(index).padStart(6, '0');
    });
  }

  /** Drops the subtests that an earlier run of this test added, and this one has not. */
  keepSubtests(test: TestCase, kept: Set<vscode.TestItem>): void {
    const gone = [...this.generated].filter(
      ([, { item, subtestOf }]) => subtestOf === test.id && !kept.has(item),
    );
    for (const [id] of gone) this.removeGenerated(id);
  }

  /** The file's item has the project's tag. */
  private tag(item: vscode.TestItem, tags: string[] = []): void {
    item.tags = [...this.item.tags, ...tags.map((name) => new vscode.TestTag(name))];
  }

  private followCallSites(): void {
    const sites = new Map([...this.declared.values()].map(({ item, node }) => [item, node]));
    for (const [id, { item, parent, subtestOf }] of this.generated) {
      const site = sites.get(parent);
      if (subtestOf === undefined ? !site && parent !== this.item : !this.get(subtestOf))
        this.removeGenerated(id);
      // Where a test has no call site to follow, its old position may now be any line.
      else item.range = site?.dynamic ? parent.range : undefined;
    }
  }

  private removeGenerated(id: string): void {
    const generated = this.generated.get(id);
    generated?.parent.children.delete(generated.item.id);
    this.generated.delete(id);
  }
}
