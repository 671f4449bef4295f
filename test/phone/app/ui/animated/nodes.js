const mapValues = (object, read) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, read(value)]));
const channelsOf = (color) => [24, 16, 8, 0].map((shift) => (color >>> shift) & 0xff);
const colorOf = (channels) =>
  channels.reduce((color, channel) => color * 256 + Math.min(Math.max(Math.round(channel), 0), 255), 0);
const combining = (operation) => (node, read) => node.input.map(read).reduce(operation);

function interpolate(
  { inputRange, outputRange, outputType, extrapolateLeft, extrapolateRight, parent },
  read,
) {
  const input = read(parent);
  const end = inputRange.findIndex(
    (stop, index) => index > 0 && (stop >= input || index === inputRange.length - 1),
  );
  const [low, high] = [inputRange[end - 1], inputRange[end]];
  const beyond = input < low ? extrapolateLeft : input > high ? extrapolateRight : 'extend';
  if (beyond === 'identity') return input;
  const exact = low === high ? Number(input > low) : (input - low) / (high - low);
  const progress = beyond === 'clamp' ? Math.min(Math.max(exact, 0), 1) : exact;
  const mix = (from, to) => from + (to - from) * progress;
  if (outputType !== 'color') return mix(parseFloat(outputRange[end - 1]), parseFloat(outputRange[end]));
  const target = channelsOf(outputRange[end]);
  return colorOf(channelsOf(outputRange[end - 1]).map((channel, index) => mix(channel, target[index])));
}

/** The value of each type of node, from its config (Libraries/Animated/nodes) and `read(tag)`. */
export const NODE_TYPES = {
  value: ({ value, offset }) => value + offset,
  interpolation: interpolate,
  addition: combining((a, b) => a + b),
  subtraction: combining((a, b) => a - b),
  multiplication: combining((a, b) => a * b),
  division: combining((a, b) => a / b),
  modulus: ({ input, modulus }, read) => ((read(input) % modulus) + modulus) % modulus,
  diffclamp(node, read) {
    const input = read(node.input);
    node.clamped = Math.min(
      Math.max((node.clamped ?? 0) + input - (node.lastInput ?? 0), node.min),
      node.max,
    );
    node.lastInput = input;
    return node.clamped;
  },
  color: ({ r, g, b, a }, read) => colorOf([read(a) * 255, read(r), read(g), read(b)]),
  transform: ({ transforms }, read) =>
    transforms.map(({ type, property, nodeTag, value }) => ({
      [property]: type === 'animated' ? read(nodeTag) : value,
    })),
  style: (node, read) => mapValues(node.style, read),
  props(node, read) {
    const { style, ...others } = mapValues(node.props, read);
    return { ...others, ...style };
  },
};
