// What we draw in the top layer.
import { StyleSheet, View, type ViewStyle } from 'react-native';
import type { Point, Rect } from '../../types/elements.ts';
import type { Cover } from '../camera.ts';
import { OVERLAY_COLORS, type Overlay } from '../overlay.ts';
import { frontFrame, frontModal } from './screen.ts';
import { showOnTop } from './topLayer.tsx';

const { line, fill, veil } = OVERLAY_COLORS;
const OUTLINE = { borderWidth: 2, borderColor: line };

function placedAt({ x, y, width, height }: Rect): ViewStyle {
  const origin = frontFrame();
  return { position: 'absolute', left: x - origin.x, top: y - origin.y, width, height };
}

/** Nothing tells JavaScript when a commit is on the screen, or where. A picture that shows this cover tells both. */
export function cover({ rect, split, colors }: Cover): () => void {
  return showOnTop(
    frontModal()?.element,
    <View style={[placedAt(rect), { backgroundColor: colors[1] }]}>
      <View style={{ width: split, height: rect.height, backgroundColor: colors[0] }} />
    </View>,
  );
}

export const overlay: Overlay = {
  mark: (rects) =>
    showOnTop(
      frontModal()?.element,
      rects.map((rect, index) => (
        <View key={index} style={[placedAt(rect), OUTLINE, { backgroundColor: fill }]} />
      )),
    ),

  catchTap(onTap) {
    const origin = frontFrame();
    let point: Point = origin;
    const catcher = (
      <View
        style={[StyleSheet.absoluteFill, OUTLINE, { backgroundColor: veil }]}
        onStartShouldSetResponder={() => true}
        onResponderGrant={({ nativeEvent: { locationX, locationY } }) => {
          point = { x: origin.x + locationX, y: origin.y + locationY };
        }}
        onResponderRelease={() => onTap(point)}
      />
    );
    return showOnTop(frontModal()?.element, catcher, 'auto');
  },
};
