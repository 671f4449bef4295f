import { overlooksEdgeToEdge } from '../../common/display.js';
import { contentBounds, isAncestor, rectInRoot, scrollOffset } from './measure.js';

const NO_RECT = { x: 0, y: 0, width: 0, height: 0 };
const Position = { disconnected: 1, preceding: 2, following: 4, contains: 8, containedBy: 16 };

const asList = ({ x, y, width, height } = NO_RECT) => [x, y, width, height];
const textOf = (view) => (view.name === 'RawText' ? view.props.text : view.children.map(textOf).join(''));
const isInModal = ({ parent }) =>
  parent?.parent !== undefined && (parent.component?.isRoot || isInModal(parent));
const pathTo = (view) => (view.parent ? [...pathTo(view.parent), view.parent.children.indexOf(view)] : []);

function findById(view, id) {
  if (view.props.nativeID === id) return view;
  return view.children.reduce((found, child) => found ?? findById(child, id), undefined);
}

/** NativeDOM.cpp and dom/DOM.cpp. A reference is a shadow node, or a root tag for the document. */
export function createNativeDom(manager, host) {
  const connected = (reference) => {
    const view =
      typeof reference === 'number' ? manager.trees.get(reference)?.root : manager.viewOf(reference);
    return view?.isConnected ? view : undefined;
  };
  const laidOut = (reference) => (rectInRoot(connected(reference), {}) ? connected(reference) : undefined);
  const visualRect = (reference) => rectInRoot(connected(reference), { includeTransform: true });
  // ReactSurfaceView.kt's viewportOffset, which a Modal's content does not get.
  const windowRect = (reference, includeTransform) => {
    const view = connected(reference);
    const rect = rectInRoot(view, { includeTransform });
    const isMoved = rect && overlooksEdgeToEdge(host) && !isInModal(view);
    return isMoved ? { ...rect, y: rect.y - host.display.statusBar } : rect;
  };
  const innerSize = ({ frame, border }) => [
    frame.width - border.left - border.right,
    frame.height - border.top - border.bottom,
  ];

  return {
    linkRootNode(rootTag, instanceHandle) {
      const root = manager.trees.get(rootTag)?.root;
      if (!root) return undefined;
      root.instanceHandle = instanceHandle;
      return manager.handleFor({ view: root, props: {}, children: [] });
    },
    isConnected: (reference) => connected(reference) !== undefined,
    getChildNodes(reference) {
      const view = connected(reference);
      const children = view && typeof reference === 'number' ? [view] : (view?.children ?? []);
      return children.map((child) => child.instanceHandle);
    },
    getParentNode(reference) {
      const view = typeof reference === 'number' ? undefined : connected(reference);
      return view?.parent ? view.parent.instanceHandle : view?.rootTag;
    },
    getElementById: (rootTag, id) => connected(rootTag) && findById(connected(rootTag), id)?.instanceHandle,
    compareDocumentPosition(reference, otherReference) {
      const [view, other] = [connected(reference), connected(otherReference)];
      if (!view || view.rootTag !== other?.rootTag) return Position.disconnected;
      const [isDocument, otherIsDocument] = [reference, otherReference].map((it) => typeof it === 'number');
      if (view === other && isDocument === otherIsDocument) return 0;
      if (!otherIsDocument && isAncestor(view, other)) return Position.containedBy | Position.following;
      if (isAncestor(other, view)) return Position.contains | Position.preceding;
      const otherPath = pathTo(other);
      const order = pathTo(view).map((index, depth) => index - otherPath[depth]);
      return order.find(Boolean) > 0 ? Position.preceding : Position.following;
    },
    getTagName: (reference) =>
      `RN:${manager.viewOf(reference).name.replace(/^Android(TextInput|Switch)$/, '$1')}`,
    getTextContent: (reference) => (connected(reference) ? textOf(connected(reference)) : ''),
    getBoundingClientRect: (reference, includeTransform) => asList(windowRect(reference, includeTransform)),
    getBorderWidth: (reference) => Object.values(laidOut(reference)?.border ?? [0, 0, 0, 0]).map(Math.round),
    getInnerSize: (reference) =>
      laidOut(reference) ? innerSize(laidOut(reference)).map(Math.round) : [0, 0],
    getScrollPosition(reference) {
      const { x, y } = laidOut(reference) ? scrollOffset(laidOut(reference)) : NO_RECT;
      return [x, y];
    },
    getScrollSize(reference) {
      const view = laidOut(reference);
      if (!view) return [0, 0];
      const { x, y, width, height } = contentBounds(view);
      const content = [
        x + width + view.padding.right - view.border.left,
        y + height + view.padding.bottom - view.border.top,
      ];
      return innerSize(view).map((size, axis) => Math.round(Math.max(size, content[axis])));
    },
    getOffset(reference) {
      const view = laidOut(reference);
      let parent = view?.parent;
      while (parent?.props.position === 'static') parent = parent.parent;
      if (!parent) return [undefined, 0, 0];
      const { x, y } = rectInRoot(view, { ancestor: parent });
      return [parent.instanceHandle, y - parent.border.top, x - parent.border.left];
    },
    measure(reference, callback) {
      const rect = visualRect(reference);
      const { x, y } = rect ? connected(reference).frame : NO_RECT;
      const [pageX, pageY, width, height] = asList(rect);
      callback(x, y, width, height, pageX, pageY);
    },
    measureInWindow: (reference, callback) => void callback(...asList(windowRect(reference, true))),
    measureLayout(reference, relativeTo, onFail, onSuccess) {
      const ancestor = connected(relativeTo);
      const rect = ancestor && rectInRoot(connected(reference), { ancestor });
      if (rect) onSuccess(...asList(rect));
      else onFail();
    },
    setNativeProps: (reference, props) => manager.setNativeProps(reference, props),
    hasPointerCapture: () => false,
    setPointerCapture() {},
    releasePointerCapture() {},
  };
}
