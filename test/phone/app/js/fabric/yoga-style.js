import {
  Align,
  BoxSizing,
  Direction,
  Display,
  Edge,
  FlexDirection,
  Gutter,
  Justify,
  Overflow,
  PositionType,
  Wrap,
} from 'yoga-layout';

const pascalCase = (text) => text.replace(/(?:^|-)(\w)/g, (_, letter) => letter.toUpperCase());
const ALIASES = { nowrap: 'NoWrap', ltr: 'LTR', rtl: 'RTL' };
const isLength = (value) => Number.isFinite(value) || value === 'auto' || /^-?[\d.]+%$/.test(value);

const keyword = (setter, values) => (node, name) => {
  const value = values[ALIASES[name] ?? pascalCase(String(name))];
  if (value !== undefined) node[setter](value);
};
const length =
  (setter, ...edge) =>
  (node, value) => {
    const takesAuto = `${setter}Auto` in node;
    if (isLength(value) && (value !== 'auto' || takesAuto)) node[setter](...edge, value);
  };

// Which prop sets which part of a Yoga style: YogaStylableProps.cpp and propsConversions.h.
const SETTERS = new Map(
  Object.entries({
    alignContent: keyword('setAlignContent', Align),
    alignItems: keyword('setAlignItems', Align),
    alignSelf: keyword('setAlignSelf', Align),
    boxSizing: keyword('setBoxSizing', BoxSizing),
    direction: keyword('setDirection', Direction),
    display: keyword('setDisplay', Display),
    flexDirection: keyword('setFlexDirection', FlexDirection),
    flexWrap: keyword('setFlexWrap', Wrap),
    justifyContent: keyword('setJustifyContent', Justify),
    overflow: keyword('setOverflow', Overflow),
    position: keyword('setPositionType', PositionType),
    gap: length('setGap', Gutter.All),
    rowGap: length('setGap', Gutter.Row),
    columnGap: length('setGap', Gutter.Column),
  }),
);

const SIZES = ['width', 'height', 'minWidth', 'minHeight', 'maxWidth', 'maxHeight', 'aspectRatio'];
for (const name of [...SIZES, 'flex', 'flexGrow', 'flexShrink', 'flexBasis']) {
  SETTERS.set(name, length(`set${pascalCase(name)}`));
}

const SIDES = ['Left', 'Top', 'Right', 'Bottom', 'Start', 'End'];
const EDGES = {
  ...Object.fromEntries([...SIDES, 'Horizontal', 'Vertical'].map((name) => [name, Edge[name]])),
  '': Edge.All,
  Inline: Edge.Horizontal,
  InlineStart: Edge.Start,
  InlineEnd: Edge.End,
  Block: Edge.Vertical,
  BlockStart: Edge.Top,
  BlockEnd: Edge.Bottom,
};
for (const [suffix, edge] of Object.entries(EDGES)) {
  SETTERS.set(`margin${suffix}`, length('setMargin', edge));
  SETTERS.set(`padding${suffix}`, length('setPadding', edge));
  SETTERS.set(`border${suffix}Width`, length('setBorder', edge));
  SETTERS.set(SIDES.includes(suffix) ? suffix.toLowerCase() : `inset${suffix}`, length('setPosition', edge));
}

export function applyStyle(node, props) {
  for (const name in props) SETTERS.get(name)?.(node, props[name]);
}
