// A matrix is [a, b, c, d, tx, ty], as in CSS's matrix(). A rect is { x, y, width, height }.

const IDENTITY = [1, 0, 0, 1, 0, 0];

export const translation = (x, y) => [1, 0, 0, 1, x, y];

export const multiply = (m, n) => [
  m[0] * n[0] + m[2] * n[1],
  m[1] * n[0] + m[3] * n[1],
  m[0] * n[2] + m[2] * n[3],
  m[1] * n[2] + m[3] * n[3],
  m[0] * n[4] + m[2] * n[5] + m[4],
  m[1] * n[4] + m[3] * n[5] + m[5],
];

export function invert([a, b, c, d, x, y]) {
  const det = a * d - b * c;
  return [d / det, -b / det, -c / det, a / det, (c * y - d * x) / det, (b * x - a * y) / det];
}

export const mapPoint = (m, { x, y }) => ({ x: m[0] * x + m[2] * y + m[4], y: m[1] * x + m[3] * y + m[5] });

export function mapRect(matrix, rect) {
  if (matrix === IDENTITY) return rect;
  const corners = [rect.x, rect.x + rect.width].flatMap((x) =>
    [rect.y, rect.y + rect.height].map((y) => ({ ...mapPoint(matrix, { x, y }), width: 0, height: 0 })),
  );
  return corners.reduce(union);
}

export function union(a, b) {
  const x = Math.min(a.x, b.x);
  const y = Math.min(a.y, b.y);
  const width = Math.max(a.x + a.width, b.x + b.width) - x;
  return { x, y, width, height: Math.max(a.y + a.height, b.y + b.height) - y };
}

export const contains = (rect, { x, y }) =>
  x >= rect.x && y >= rect.y && x <= rect.x + rect.width && y <= rect.y + rect.height;

export function withHitSlop(rect, slop) {
  if (!slop) return rect;
  const side = (name) => (typeof slop === 'number' ? slop : (slop[name] ?? 0));
  return {
    x: rect.x - side('left'),
    y: rect.y - side('top'),
    width: rect.width + side('left') + side('right'),
    height: rect.height + side('top') + side('bottom'),
  };
}

export const resolveLength = (value, whole) =>
  typeof value === 'string' && value.endsWith('%') ? (parseFloat(value) * whole) / 100 : Number(value);

const radians = (angle) => parseFloat(angle) * (String(angle).endsWith('deg') ? Math.PI / 180 : 1);
const rotation = (angle) => [Math.cos(angle), Math.sin(angle), -Math.sin(angle), Math.cos(angle), 0, 0];

const OPERATIONS = {
  translateX: (value, frame) => translation(resolveLength(value, frame.width), 0),
  translateY: (value, frame) => translation(0, resolveLength(value, frame.height)),
  translate: ([x, y], frame) => translation(resolveLength(x, frame.width), resolveLength(y, frame.height)),
  scale: (value) => [value, 0, 0, value, 0, 0],
  scaleX: (value) => [value, 0, 0, 1, 0, 0],
  scaleY: (value) => [1, 0, 0, value, 0, 0],
  rotate: (value) => rotation(radians(value)),
  rotateZ: (value) => rotation(radians(value)),
  rotateX: (value) => [1, 0, 0, Math.cos(radians(value)), 0, 0],
  rotateY: (value) => [Math.cos(radians(value)), 0, 0, 1, 0, 0],
  skewX: (value) => [1, 0, Math.tan(radians(value)), 1, 0, 0],
  skewY: (value) => [1, Math.tan(radians(value)), 0, 1, 0, 0],
  matrix: (m) =>
    m.length === 16 ? [m[0], m[1], m[4], m[5], m[12], m[13]] : [m[0], m[1], m[3], m[4], m[6], m[7]],
};

/** A view's `transform` prop, about its origin, in the coordinates that `frame` is given in. */
export function transformOf({ transform, transformOrigin = ['50%', '50%'] }, frame) {
  if (!Array.isArray(transform) || transform.length === 0) return IDENTITY;
  const x = frame.x + resolveLength(transformOrigin[0], frame.width);
  const y = frame.y + resolveLength(transformOrigin[1], frame.height);
  const steps = transform
    .flatMap(Object.entries)
    .map(([name, value]) => OPERATIONS[name]?.(value, frame) ?? IDENTITY);
  return [translation(x, y), ...steps, translation(-x, -y)].reduce(multiply);
}

/** Siblings from back to front (ConcreteViewShadowNode.h). */
export function byPaintOrder(siblings) {
  const order = ({ props }) => (props.position === 'static' ? 0 : (props.zIndex ?? 0));
  return siblings.toSorted((a, b) => order(a) - order(b));
}

export const clipsChildren = ({ overflow }) => overflow === 'hidden' || overflow === 'scroll';
