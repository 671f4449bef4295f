// The results that a running test adds under itself. They cannot run alone, so they are known only as they come.
import type { AppMessage } from '../../../runtime-rn/protocol.ts';
import { IdMaker } from '../discovery/ids.ts';
import type { Position, TestCase, TestNode } from '../model.ts';
import type { FileResults } from './fileResults.ts';

export class Subtests {
  private readonly owner: TestCase;
  private readonly source: TestNode[];
  private readonly results: FileResults;
  private readonly generatedIds = new IdMaker();
  private readonly byNumber = new Map<number, TestCase>();

  constructor(owner: TestCase, source: TestNode[], results: FileResults) {
    this.owner = owner;
    this.source = source;
    this.results = results;
  }

  add(
    { id, parent: parentNumber, title }: Extract<AppMessage, { type: 'subtest' }>,
    position?: Position,
  ): void {
    const parent = this.byNumber.get(parentNumber ?? -1) ?? this.owner;
    const equals = (findNode(this.source, parent.id)?.children ?? []).filter(
      (node) => node.title === title && !this.results.knows(node.id),
    );
    const node = equals.find(({ start }) => start.line === position?.line) ?? equals[0];
    const test: TestCase = {
      id: node?.id ?? this.generatedIds.next(parent.id, 'subtest*', [title]),
      title,
      ancestorTitles: [...parent.ancestorTitles, parent.title],
      suiteIds: parent.suiteIds,
      tags: parent.tags,
      position:
        node?.start ?? (position ? { line: position.line, column: position.column } : parent.position),
      generated: node ? undefined : { parentId: parent.id, label: title },
      subtestOf: { testId: this.owner.id, parentId: parent.id },
    };
    this.byNumber.set(id, test);
    this.results.startSubtest(test);
  }

  get hasAny(): boolean {
    return this.byNumber.size > 0;
  }

  get(id: number): TestCase | undefined {
    return this.byNumber.get(id);
  }
}

function findNode(nodes: TestNode[], id: string): TestNode | undefined {
  for (const node of nodes) {
    const found = node.id === id ? node : findNode(node.children, id);
    if (found) return found;
  }
  return undefined;
}
