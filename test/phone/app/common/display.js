/** Where the app's window lies on the screen, and its safe area, in points. */
export function windowOf({ width, height, density, statusBar, navigationBar, edgeToEdge }) {
  // System bars are a whole number of pixels high.
  const top = Math.round(statusBar * density) / density;
  const bottom = Math.round(navigationBar * density) / density;
  const screen = { width: width / density, height: height / density };
  return {
    screen,
    bars: { top, bottom },
    top: edgeToEdge ? 0 : top,
    width: screen.width,
    height: edgeToEdge ? screen.height : screen.height - top - bottom,
    insets: { top: edgeToEdge ? top : 0, right: 0, bottom: edgeToEdge ? bottom : 0, left: 0 },
  };
}

/** Android 15 draws an app edge to edge unasked, and React Native 0.82 then measures from below the status bar. */
export const overlooksEdgeToEdge = ({ platform, version, display }) =>
  platform === 'android' && version.minor <= 82 && display.edgeToEdge;
