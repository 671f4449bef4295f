import { isDeepStrictEqual } from 'node:util';
import Yoga, { Direction, Edge, Errata, MeasureMode } from 'yoga-layout';
import { windowOf } from '../../common/display.js';
import { textRuns } from './components.js';
import { applyStyle } from './yoga-style.js';

const EDGES = { top: Edge.Top, right: Edge.Right, bottom: Edge.Bottom, left: Edge.Left };

/**
 * What C++ calls a ShadowNodeFamily, with its place in the committed tree. React holds immutable
 * nodes, { view, props, children }; a view takes on the one that was last committed.
 */
export function createView({ tag, name, component, rootTag, instanceHandle }) {
  return {
    tag,
    name,
    component,
    rootTag,
    instanceHandle,
    props: {},
    children: [],
    state: {},
    isConnected: false,
  };
}

export function mergeProps(props, changes) {
  const merged = { ...props, ...changes };
  for (const name in changes) if (changes[name] === null) delete merged[name];
  return merged;
}

/** One surface's committed tree, laid out by Yoga at each commit. */
export class ShadowTree {
  views = new Map();
  #host;
  #config = Yoga.Config.create();
  #changed = new Set();
  #removed = [];
  #children = [];

  constructor(host, rootTag) {
    this.#host = host;
    this.#config.setErrata(Errata.All);
    this.#config.setPointScaleFactor(host.display.density);
    this.root = createView({ tag: rootTag, name: 'RootView', component: { isRoot: true }, rootTag });
  }

  commit(children = this.#children) {
    this.#children = children;
    const before = this.views;
    this.views = new Map();
    this.#adopt({ view: this.root, props: {}, children }, undefined, true);
    for (const [tag, view] of before) if (!this.views.has(tag)) this.#release(view);

    const { width, height } = windowOf(this.#host.display);
    this.root.yoga.calculateLayout(width, height, this.#host.display.rtl ? Direction.RTL : Direction.LTR);
    this.#readLayout(this.root);
  }

  /** Commits again after something other than React changed a view, or all of them. */
  refresh(view) {
    for (const stale of view ? [view] : this.views.values()) stale.node = undefined;
    this.commit();
  }

  /** What the UI thread has yet to mount. */
  takeMutations() {
    if (this.#changed.size === 0) return undefined;
    const updated = [...this.#changed].filter((view) => view.isConnected).map(describeForMounting);
    this.#changed.clear();
    return { rootTag: this.root.tag, updated, removed: this.#removed.splice(0) };
  }

  #adopt(node, parent, takesPartInLayout) {
    const { view } = node;
    const isNew = view.node !== node;
    const hasNewProps = view.node?.props !== node.props;
    this.views.set(view.tag, view);
    Object.assign(view, { node, parent, isConnected: true });
    if (hasNewProps) view.props = mergeProps(node.props, view.nativeProps);

    const laysOutChildren = takesPartInLayout && !view.component?.measure;
    for (const child of node.children) this.#adopt(child, view, laysOutChildren);
    if (!isNew) return;
    view.children = node.children.map((child) => child.view);
    if (!takesPartInLayout) return;

    this.#changed.add(view);
    view.yoga ??= this.#createYogaNode(view);
    if (hasNewProps) this.#restyle(view);
    if (view.component?.holdsText) view.runs = textRuns(view);
    if (laysOutChildren) attachYogaChildren(view);
    else view.yoga.markDirty();
  }

  #createYogaNode(view) {
    const yoga = Yoga.Node.create(this.#config);
    if (!view.component?.measure) return yoga;
    yoga.setMeasureFunc((width, mode) => {
      const maxWidth = mode === MeasureMode.Undefined ? Infinity : width;
      const size = view.component.measure(view, maxWidth, this.#host.display);
      return { width: Math.min(size.width, maxWidth), height: size.height };
    });
    return yoga;
  }

  // Styling a fresh node is the only way to unset what the old props had set.
  #restyle(view) {
    const fresh = Yoga.Node.create(this.#config);
    applyStyle(fresh, { ...view.props, ...view.component?.style?.(view, this.#host.display) });
    view.yoga.copyStyle(fresh);
    fresh.free();
  }

  #release(view) {
    view.yoga?.free();
    Object.assign(view, { isConnected: false, node: undefined, yoga: undefined, yogaChildren: undefined });
    this.#removed.push(view.tag);
  }

  #readLayout(view) {
    const { yoga } = view;
    if (!yoga?.hasNewLayout()) return;
    yoga.markLayoutSeen();
    const { left, top, width, height } = yoga.getComputedLayout();
    const frame = { x: left, y: top, width: width || 0, height: height || 0 };
    if (!isDeepStrictEqual(frame, view.frame)) this.#changed.add(view);
    view.frame = frame;
    view.border = mapEdges((edge) => yoga.getComputedBorder(edge));
    view.padding = mapEdges((edge) => yoga.getComputedPadding(edge));

    if (view.props.onLayout && !isDeepStrictEqual(frame, view.reportedFrame)) {
      view.reportedFrame = frame;
      this.#host.dispatchEvent(view.tag, 'topLayout', { layout: frame });
    }
    view.component?.onLayout?.(view);
    for (const child of view.children) this.#readLayout(child);
  }
}

function mapEdges(read) {
  const result = {};
  for (const name in EDGES) result[name] = read(EDGES[name]);
  return result;
}

function attachYogaChildren(view) {
  const { yoga, children, yogaChildren = [] } = view;
  if (children.length === yogaChildren.length && children.every((child, at) => child === yogaChildren[at]))
    return;
  for (const child of yogaChildren) if (child.yoga) yoga.removeChild(child.yoga);
  children.forEach((child, index) => yoga.insertChild(child.yoga, index));
  view.yogaChildren = children;
}

function describeForMounting({ tag, name, component, props, frame, border, padding, runs, children }) {
  const childTags = component?.measure ? [] : children.map((child) => child.tag);
  return { tag, name, isKnown: Boolean(component), props, frame, border, padding, runs, childTags };
}
