import { windowOf } from '../common/display.js';
import { mapRect, multiply, transformOf, translation } from '../common/geometry.js';
import { setText } from '../common/text.js';

/**
 * A window's views as they stand on the screen, animations and scrolling included. Each has a `matrix`
 * from its own points to the screen's, and `bounds` in its own.
 */
export function placeWindow(screen, root) {
  const place = (view, parentMatrix, frame = view.frame) => {
    const props = screen.propsOf(view);
    const matrix = [parentMatrix, transformOf(props, frame), translation(frame.x, frame.y)].reduce(multiply);
    const { x = 0, y = 0 } = view.control?.offset ?? {};
    const contentMatrix = multiply(matrix, translation(-x, -y));
    const children = screen.visibleChildrenOf(view).map((child) => place(child, contentMatrix));
    return { view, props, matrix, bounds: { ...frame, x: 0, y: 0 }, children };
  };
  // ReactModalHostView.kt
  const top = root.props.statusBarTranslucent ? 0 : windowOf(screen.display).top;
  return place(root, translation(0, top), { ...root.frame, x: 0, y: 0 });
}

/** The text that a view shows, as runs. */
function runsOf({ view, props }) {
  if (!view.isKnown) return [{ text: `Unimplemented component: <${view.name}>` }];
  const text = view.control?.text;
  if (text === undefined) return view.runs;
  if (text === '')
    return [{ ...props, text: props.placeholder ?? '', color: props.placeholderTextColor ?? 0xff999999 }];
  return [{ ...props, text: props.secureTextEntry ? '•'.repeat(text.length) : text }];
}

/** A view's glyphs, each with a `rect` in the view's own points. */
export function glyphsOf(placed, { fontScale }) {
  const { view, props, bounds } = placed;
  const [left, top, right] = ['left', 'top', 'right'].map((side) => view.border[side] + view.padding[side]);
  const maxWidth = bounds.width - left - right;
  const { lines } = setText(runsOf(placed) ?? [], { maxWidth, maxLines: props.numberOfLines, fontScale });
  const share = { center: 0.5, right: 1 }[props.textAlign] ?? 0;
  return lines.flatMap(({ glyphs, y, width, height }) =>
    glyphs.map((glyph) => ({
      ...glyph,
      rect: { x: left + (maxWidth - width) * share + glyph.x, y: top + y, width: glyph.advance, height },
    })),
  );
}

/** What a test sees of the mounted views: a flat list from back to front, with rects in screen points. */
export function listViews(screen) {
  const describe = (placed) => {
    const { view, props, matrix, bounds, children } = placed;
    const description = {
      type: view.name,
      testID: props.testID,
      text:
        view.control?.text ??
        runsOf(placed)
          ?.map((run) => run.text)
          .join(''),
      value: view.control?.value,
      offset: view.control?.offset,
      focused: view === screen.focused,
      rect: mapRect(matrix, bounds),
      props,
    };
    return [description, ...children.flatMap(describe)];
  };
  return screen.windows().flatMap((root) => describe(placeWindow(screen, root)));
}
