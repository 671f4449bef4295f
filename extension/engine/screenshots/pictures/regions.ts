// Groups changed pixels into the boxes that a reviewer jumps between.
import type { Region } from '../../../common/review.ts';
import type { Mask } from './encodePng.ts';

const MAX_REGIONS = 100;
/** Changes with fewer pixels than this between them make one region. */
const GAP = 16;

/** `right` and `bottom` are the last column and row inside. */
interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export function findRegions(mask: Mask): Region[] {
  let boxes = boxesByCell(mask);
  for (let gap = GAP; gap === GAP || boxes.length > MAX_REGIONS; gap *= 2) boxes = mergeNear(boxes, gap);
  return boxes
    .map(({ left, top, right, bottom }) => ({
      x: left,
      y: top,
      width: right - left + 1,
      height: bottom - top + 1,
    }))
    .sort((a, b) => a.y - b.y || a.x - b.x);
}

/** Pixels in one cell are near each other anyway, so this leaves far fewer boxes to merge. */
function boxesByCell({ width, height, data }: Mask): Box[] {
  const boxes: Box[] = [];
  for (let top = 0; top < height; top += GAP) {
    const cells = new Array<Box | undefined>(Math.ceil(width / GAP));
    for (let y = top; y < Math.min(top + GAP, height); y++) {
      for (let x = 0; x < width; x++) {
        if (!data[y * width + x]) continue;
        const box = (cells[Math.floor(x / GAP)] ??= { left: x, top: y, right: x, bottom: y });
        box.left = Math.min(box.left, x);
        box.right = Math.max(box.right, x);
        box.bottom = y;
      }
    }
    boxes.push(...cells.filter((box) => box !== undefined));
  }
  return boxes;
}

/** Sweeps downwards, again and again, as a box that has grown may reach one that was passed. */
function mergeNear(boxes: Box[], gap: number): Box[] {
  const passed: Box[] = [];
  let open: Box[] = [];
  for (let box of boxes.toSorted((a, b) => a.top - b.top)) {
    const { top } = box;
    const apart: Box[] = [];
    for (const other of open) {
      if (top - other.bottom > gap) passed.push(other);
      else if (Math.max(other.left - box.right, box.left - other.right) > gap) apart.push(other);
      else box = union(box, other);
    }
    open = [...apart, box];
  }
  const merged = [...passed, ...open];
  return merged.length < boxes.length ? mergeNear(merged, gap) : merged;
}

function union(a: Box, b: Box): Box {
  return {
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  };
}
