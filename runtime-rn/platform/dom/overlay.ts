import { OVERLAY_COLORS, type Overlay } from '../overlay.ts';

const { line, fill, veil } = OVERLAY_COLORS;

/** Not a div, which would be taken for a root of the app. */
function addBox(style: string): HTMLElement {
  const box = document.body.appendChild(document.createElement('aside'));
  box.style.cssText = `position: fixed; z-index: 2147483647; box-sizing: border-box; border: 2px solid ${line}; ${style}`;
  return box;
}

export const overlay: Overlay = {
  mark(rects) {
    const boxes = rects.map(({ x, y, width, height }) =>
      addBox(
        `left: ${x}px; top: ${y}px; width: ${width}px; height: ${height}px; background: ${fill}; pointer-events: none`,
      ),
    );
    return () => boxes.forEach((box) => box.remove());
  },

  catchTap(onTap) {
    const box = addBox(`inset: 0; background: ${veil}; cursor: crosshair`);
    box.onclick = ({ clientX, clientY }) => onTap({ x: clientX, y: clientY });
    return () => box.remove();
  },
};
