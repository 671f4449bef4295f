// A layer of our own above all else in the front window. It shows one thing at a time.
import { cloneElement, isValidElement, useEffect, useState, type ReactNode } from 'react';
import { View } from 'react-native';
import { ownerInstanceOf, type HostElement } from './fibers.ts';

const ON_TOP = {
  position: 'absolute',
  top: 0,
  right: 0,
  bottom: 0,
  left: 0,
  direction: 'ltr',
  zIndex: 2 ** 30,
  // On Android a view's elevation outranks its order.
  elevation: 1_000,
} as const;

let setRootLayer: ((layer: ReactNode) => void) | undefined;

export function RootLayer(): ReactNode {
  const [layer, set] = useState<ReactNode>();
  useEffect(() => {
    setRootLayer = set;
  }, []);
  return layer;
}

/** Returns the function that removes it. */
export function showOnTop(
  modal: HostElement | undefined,
  content: ReactNode,
  pointerEvents: 'none' | 'auto' = 'none',
): () => void {
  const layer = (
    <View collapsable={false} pointerEvents={pointerEvents} style={ON_TOP}>
      {content}
    </View>
  );
  if (modal) return showInModal(modal, layer);
  setRootLayer?.(layer);
  return () => setRootLayer?.(undefined);
}

/** A Modal is a native window above the root, so the layer has to be among what that Modal renders. */
function showInModal(host: HostElement, layer: ReactNode): () => void {
  const modal = ownerInstanceOf(host);
  if (!modal) throw new Error("Insitu cannot draw over this version of React Native's Modal. Update Insitu.");
  const render = modal.render.bind(modal);
  modal.render = () => intoContainer(render(), layer);
  modal.forceUpdate();
  return () => {
    Reflect.deleteProperty(modal, 'render');
    modal.forceUpdate();
  };
}

/** The container is the first View on the way down. Its own child stays first, and so keeps its state. */
function intoContainer(node: ReactNode, extra: ReactNode): ReactNode {
  if (!isValidElement<{ children?: ReactNode }>(node)) return node;
  const { children } = node.props;
  return node.type === View
    ? cloneElement(node, undefined, children, extra)
    : cloneElement(node, undefined, intoContainer(children, extra));
}
