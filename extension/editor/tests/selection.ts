import type * as vscode from 'vscode';
import { runsOn } from '../../common/project.ts';
import type { RunRequest } from '../../server/protocol.ts';
import type { TestTree } from './testTree.ts';

/** One project's share of what the user asked to run. */
export interface Selection {
  request: RunRequest;
  /** What was asked for, with nothing that is inside another of them. */
  items: vscode.TestItem[];
  /** The tests that those hold, as far as the tree knows. */
  leaves: vscode.TestItem[];
}

export function selectionIn(
  tree: TestTree,
  { include, exclude = [] }: vscode.TestRunRequest,
): Selection | undefined {
  const excluded = new Set(exclude);
  const included = new Set((include ?? tree.roots).filter((item) => tree.selectorOf(item)));
  const leavesOf = (item: vscode.TestItem): vscode.TestItem[] => {
    if (excluded.has(item)) return [];
    return item.children.size === 0 ? [item] : [...item.children].flatMap(([, child]) => leavesOf(child));
  };

  const items = [...included].filter(
    (item) =>
      !ancestorsOf(item).some((each) => included.has(each) || excluded.has(each)) &&
      leavesOf(item).length > 0,
  );
  // To the engine, an empty selection means everything.
  if (items.length === 0) return undefined;
  return {
    items,
    leaves: items.flatMap(leavesOf),
    request: {
      include: items.flatMap((item) => tree.selectorOf(item) ?? []),
      exclude: exclude.flatMap((item) => tree.selectorOf(item) ?? []),
    },
  };
}

/** Leaves out the tests of files that are named for another platform. What remains may be nothing. */
export function selectionOn(platform: string, tree: TestTree, all: Selection): Selection {
  const leaves = all.leaves.filter(({ uri }) => runsOn(uri?.path ?? '', platform));
  const holders = new Set(leaves.flatMap((leaf) => [leaf, ...ancestorsOf(leaf)]));
  const items = all.items.filter((item) => holders.has(item));
  const include = items.flatMap((item) => tree.selectorOf(item) ?? []);
  return { items, leaves, request: { ...all.request, include } };
}

export function ancestorsOf({ parent }: vscode.TestItem): vscode.TestItem[] {
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}
