import { windowOf } from '../common/display.js';

const capitalise = (word) => word[0].toUpperCase() + word.slice(1);

/** react-native-safe-area-context. Every provider and view is taken to fill the window. */
export default (host) => {
  const metrics = () => {
    const { insets, width, height, top } = windowOf(host.display);
    return { insets, frame: { x: 0, y: top, width, height } };
  };

  function reportInsets({ tag, state }) {
    const current = JSON.stringify(metrics());
    if (state.reported !== current) host.dispatchEvent(tag, 'topInsetsChange', metrics());
    state.reported = current;
  }

  function insetStyle({ props }) {
    const { mode = 'padding', edges = {} } = props;
    const entries = Object.entries(metrics().insets).map(([side, inset]) => {
      const axis = side === 'top' || side === 'bottom' ? 'Vertical' : 'Horizontal';
      const own = props[mode + capitalise(side)] ?? props[mode + axis] ?? props[mode] ?? 0;
      const byEdgeMode = { off: own, maximum: Math.max(own, inset), additive: own + inset };
      return [mode + capitalise(side), byEdgeMode[edges[side] ?? 'additive']];
    });
    return Object.fromEntries(entries);
  }

  return {
    modules: { RNCSafeAreaContext: { getConstants: () => ({ initialWindowMetrics: metrics() }) } },
    views: { RNCSafeAreaProvider: { onLayout: reportInsets }, RNCSafeAreaView: { style: insetStyle } },
  };
};
