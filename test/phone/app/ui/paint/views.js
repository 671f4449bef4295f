import { uptime } from '../../common/frames.js';
import { clipsChildren, mapRect, multiply, resolveLength } from '../../common/geometry.js';
import { glyphsOf } from '../placement.js';
import { intersect } from './canvas.js';

const BLACK = 0xff000000;
const CARET_BLINK_MS = 500;

// A platform colour is an object that only a device can resolve.
const colorOf = (color) => (typeof color === 'object' ? 0xff808080 : color);

export function paintView(canvas, placed, { screen, clip, opacity: inherited = 1 }) {
  const { view, props, bounds, children } = placed;
  const { density } = screen.display;
  const matrix = multiply([density, 0, 0, density, 0, 0], placed.matrix);
  const opacity = inherited * Math.min(Math.max(props.opacity ?? 1, 0), 1);
  const ownClip = clip ? intersect(clip, mapRect(matrix, bounds)) : mapRect(matrix, bounds);
  const fill = (rect, color) => canvas.fill(rect, color, { matrix, clip: ownClip, opacity });

  fill(bounds, boxColor(placed));
  if (view.control?.bitmap) fill(bounds, bitmapColor(view.control.bitmap, bounds));
  if (view.control?.value !== undefined) paintSwitch(fill, bounds, view.control.value);
  const glyphs = glyphsOf(placed, screen.display);
  for (const glyph of glyphs) paintGlyph(fill, glyph);
  if (view === screen.focused && !props.caretHidden && Math.floor(uptime() / CARET_BLINK_MS) % 2 === 0) {
    const last = view.control.text ? glyphs.at(-1)?.rect : undefined;
    const x = last ? last.x + last.width : view.border.left + view.padding.left;
    fill({ ...bounds, x, width: 2 }, colorOf(props.cursorColor ?? props.selectionColor ?? 0xff007aff));
  }

  for (const child of children)
    paintView(canvas, child, { screen, opacity, clip: clipsChildren(props) ? ownClip : clip });
}

/** A block whose height depends on the character, so that different texts give different pictures. */
export function paintGlyph(fill, { character, rect, size, run }) {
  if (/\s/u.test(character)) return;
  const height = size * (0.3 + (character.codePointAt(0) % 11) * 0.05);
  const y = rect.y + (rect.height + size * 0.8) / 2 - height;
  fill({ x: rect.x + rect.width * 0.1, y, width: rect.width * 0.8, height }, colorOf(run.color ?? BLACK));
}

function boxColor({ view, props, bounds: { width, height } }) {
  const { border } = view;
  const background = colorOf(props.backgroundColor ?? 0);
  const radius = Math.min(resolveLength(props.borderRadius ?? 0, width), width / 2, height / 2);
  const hasBorder = Object.values(border).some(Boolean);
  if (!hasBorder && (radius === 0 || background === 0)) return background;

  const [top, right, bottom, left] = ['Top', 'Right', 'Bottom', 'Left'].map((side) =>
    colorOf(props[`border${side}Color`] ?? props.borderColor ?? BLACK),
  );
  return (x, y) => {
    const intoCornerX = Math.max(radius - x, x - (width - radius));
    const intoCornerY = Math.max(radius - y, y - (height - radius));
    if (intoCornerX > 0 && intoCornerY > 0) {
      const fromEdge = radius - Math.hypot(intoCornerX, intoCornerY);
      if (fromEdge < 0) return 0;
      if (fromEdge < (y < radius ? border.top : border.bottom)) return y < radius ? top : bottom;
    }
    if (y < border.top) return top;
    if (y >= height - border.bottom) return bottom;
    if (x < border.left) return left;
    return x >= width - border.right ? right : background;
  };
}

const bitmapColor = (bitmap, bounds) => (x, y) => {
  const column = Math.min(Math.max(Math.floor((x / bounds.width) * bitmap.width), 0), bitmap.width - 1);
  const row = Math.min(Math.max(Math.floor((y / bounds.height) * bitmap.height), 0), bitmap.height - 1);
  const rgba = bitmap.data.readUInt32BE((row * bitmap.width + column) * 4);
  return (rgba >>> 8) | (rgba << 24);
};

function paintSwitch(fill, bounds, isOn) {
  const knob = bounds.height - 4;
  fill(bounds, isOn ? 0xff34c759 : 0xffc7c7cc);
  fill({ x: isOn ? bounds.width - knob - 2 : 2, y: 2, width: knob, height: knob }, 0xffffffff);
}
