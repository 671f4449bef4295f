// What is rendered, as a tree that is the same on every platform: what a person or a locator can tell, and no styles.
import { TAGS } from '../../elements/explain.ts';
import { ariaRole, valueOf } from '../../elements/views.ts';
import type { View } from '../../platform/screen.ts';
import type { RenderedNode } from '../../types/render.ts';

/** Printers show an object with this mark as JSX. */
const MARK = Symbol.for('react.test.json');

/** One root stands alone, as in React's test renderer. */
export function treeOf(
  views: View[],
  { keepsRoots } = { keepsRoots: false },
): RenderedNode | RenderedNode[] | null {
  const nodes = views.flatMap((view) => nodesOf(view, keepsRoots));
  return nodes.length > 1 ? nodes : (nodes[0] ?? null);
}

/** Platforms differ in the bare views that they add, so the children of one take its place. */
function nodesOf(view: View, isKept = false): RenderedNode[] {
  if (view.absent) return [];
  const props = propsOf(view);
  const holdsViews = view.kind === 'view' || view.kind === 'scroll' || view.kind === 'image';
  const inside = holdsViews ? view.children.flatMap((child) => nodesOf(child)) : [];
  if (view.kind === 'view' && Object.keys(props).length === 0 && !isKept) return inside;
  const children = view.kind === 'text' && view.text !== '' ? [view.text] : inside;
  const node = { type: TAGS[view.kind], props, children: children.length > 0 ? children : null };
  return [Object.defineProperty(node, '$$typeof', { value: MARK })];
}

function propsOf(view: View): RenderedNode['props'] {
  const { testID, label, role, field, state } = view;
  const { checked, expanded, ...flags } = state;
  const all: Record<string, string | number | boolean | undefined> = {
    ...Object.fromEntries(Object.entries(flags).filter(([, isSet]) => isSet)),
    testID,
    label,
    role: role === undefined || view.kind === 'switch' ? undefined : ariaRole(role),
    placeholder: field?.placeholder,
    value: valueOf(view),
    checked,
    expanded,
  };
  return Object.fromEntries(
    Object.entries(all).filter(
      (entry): entry is [string, string | number | boolean] => entry[1] !== undefined,
    ),
  );
}
