import { invert, mapRect } from '../../common/geometry.js';

/** RGBA pixels. Colours are ARGB integers, as processColor gives them. Nothing is anti-aliased. */
export class Canvas {
  #words;

  constructor(width, height) {
    Object.assign(this, { width, height, data: Buffer.alloc(width * height * 4) });
    this.#words = new Uint32Array(this.data.buffer, this.data.byteOffset, width * height);
  }

  /**
   * Paints the pixels whose centres lie in `rect`. `color` may be a function of the point in the rect's
   * own coordinates. `matrix` leads from those to pixels; `clip` is a rect in pixels.
   */
  fill(rect, color, { matrix, clip, opacity = 1 }) {
    if (!color || opacity === 0) return;
    const box = intersect(intersect(mapRect(matrix, rect), clip ?? this.#bounds), this.#bounds);
    const [left, top, right, bottom] = [box.x, box.y, box.x + box.width, box.y + box.height].map(Math.round);
    const isUpright = matrix[1] === 0 && matrix[2] === 0;
    const isSolid = isUpright && typeof color === 'number' && color >>> 24 === 0xff && opacity === 1;
    const [a, b, c, d, tx, ty] = invert(matrix);

    for (let row = top; row < bottom; row++) {
      const start = row * this.width;
      if (isSolid) {
        this.#words.fill(toWord(color), start + left, start + right);
        continue;
      }
      for (let column = left; column < right; column++) {
        const x = a * (column + 0.5) + c * (row + 0.5) + tx;
        const y = b * (column + 0.5) + d * (row + 0.5) + ty;
        if (!isUpright && (x < rect.x || y < rect.y || x >= rect.x + rect.width || y >= rect.y + rect.height))
          continue;
        this.#blend((start + column) * 4, typeof color === 'number' ? color : color(x, y), opacity);
      }
    }
  }

  get #bounds() {
    return { x: 0, y: 0, width: this.width, height: this.height };
  }

  #blend(offset, color, opacity) {
    const alpha = ((color >>> 24) / 255) * opacity;
    if (alpha === 0) return;
    for (let channel = 0; channel < 3; channel++) {
      const value = (color >>> (16 - 8 * channel)) & 0xff;
      this.data[offset + channel] = Math.round(value * alpha + this.data[offset + channel] * (1 - alpha));
    }
  }
}

const toWord = (color) => (color & 0xff00ff00) | ((color & 0xff) << 16) | ((color >>> 16) & 0xff);

export function intersect(a, b) {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const width = Math.max(Math.min(a.x + a.width, b.x + b.width) - x, 0);
  return { x, y, width, height: Math.max(Math.min(a.y + a.height, b.y + b.height) - y, 0) };
}
