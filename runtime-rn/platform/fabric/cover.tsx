// Nothing tells JavaScript when a commit is on the screen, or where. A picture that shows this cover tells both.
import { cloneElement, isValidElement, useEffect, useState, type ReactNode } from 'react';
import { View } from 'react-native';
import type { Cover } from '../camera.ts';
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

let setRootCover: ((cover: Cover | undefined) => void) | undefined;

function CoverView({ rect: { x, y, width, height }, split, colors }: Cover): ReactNode {
  return (
    <View collapsable={false} pointerEvents="none" style={ON_TOP}>
      <View style={{ position: 'absolute', left: x, top: y, width, height, backgroundColor: colors[1] }}>
        <View style={{ width: split, height, backgroundColor: colors[0] }} />
      </View>
    </View>
  );
}

export function RootCover(): ReactNode {
  const [cover, set] = useState<Cover>();
  useEffect(() => {
    setRootCover = set;
  }, []);
  return cover && <CoverView {...cover} />;
}

export function coverRoot(cover: Cover): () => void {
  setRootCover?.(cover);
  return () => setRootCover?.(undefined);
}

/** A Modal is a native window above the root, so the cover has to be among what that Modal renders. */
export function coverModal(host: HostElement, cover: Cover): () => void {
  const modal = ownerInstanceOf(host);
  if (!modal) throw new Error("This version of React Native's Modal cannot be captured. Update Insitu.");
  const render = modal.render.bind(modal);
  modal.render = () => intoContainer(render(), <CoverView {...cover} />);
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
