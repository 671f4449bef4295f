import { Keyboard, PixelRatio, StyleSheet, TextInput, type StyleProp, type ViewStyle } from 'react-native';
import type { Camera } from '../camera.ts';
import type { View } from '../screen.ts';
import { propsOf, type HostElement } from './fibers.ts';
import { cover } from './overlay.tsx';
import { frontFrame, frontModal, frontTop, screen } from './screen.ts';
import { safeAreaInsets } from './startUp.ts';
import { FabricView } from './view.ts';

export const camera: Camera = {
  get scale() {
    return PixelRatio.get();
  },

  window() {
    const frame = frontFrame();
    const { right, bottom, left, ...insets } = safeAreaInsets();
    // A sheet starts further down.
    const top = Math.max(0, insets.top - Math.max(0, screen.frame.height - frame.height));
    const [width, height] = [frame.width - left - right, frame.height - top - bottom];
    return { frame, clear: { x: frame.x + left, y: frame.y + top, width, height } };
  },

  isBehindModal(view) {
    const front = frontModal();
    for (let each: View | undefined = view; each; each = each.parent) if (each === front) return false;
    return front !== undefined;
  },

  keyboard() {
    const metrics = Keyboard.metrics();
    if (!metrics || metrics.height <= 0) return undefined;
    const frame = frontFrame();
    const sheetTop = Math.max(0, screen.frame.height - frame.height);
    return { ...frame, y: metrics.screenY - frontTop() - sheetTop };
  },

  sizeIfRotated(view) {
    if (!(view instanceof FabricView)) return undefined;
    const transform = StyleSheet.flatten(view.props.style as StyleProp<ViewStyle>)?.transform ?? [];
    // It is a string, or a list of objects.
    return /rotateZ?\b/.test(JSON.stringify(transform))
      ? { width: view.element.offsetWidth, height: view.element.offsetHeight }
      : undefined;
  },

  hideCaret() {
    const input = TextInput.State.currentlyFocusedInput() as unknown as HostElement | null;
    if (!input || propsOf(input).caretHidden === true) return () => undefined;
    input.setNativeProps({ caretHidden: true });
    return () => input.parentElement && input.setNativeProps({ caretHidden: false });
  },

  cover,
};
