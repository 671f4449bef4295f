import { crc32, deflateSync } from 'node:zlib';
import { windowOf } from '../../common/display.js';
import { placeWindow } from '../placement.js';
import { Canvas } from './canvas.js';
import { paintGlyph, paintView } from './views.js';

const WALLPAPER = 0xff37474f;
const COVERS = { splash: 0xff3355aa, launcher: 0xffeeeeee, redBox: 0xffcc0000, alert: 0x80000000 };

/** The whole screen as { width, height, data }. With no `screen` it shows the home screen. */
export function paintFrame({ display, screen, overlays = {} }) {
  const canvas = new Canvas(display.width, display.height);
  const { screen: size, bars } = windowOf(display);
  const whole = { x: 0, y: 0, ...size };
  const fill = (rect, color) =>
    canvas.fill(rect, color, { matrix: [display.density, 0, 0, display.density, 0, 0] });
  const isDark = display.colorScheme === 'dark';

  if (display.asleep) {
    fill(whole, 0xff000000);
    return canvas;
  }
  fill(whole, screen ? (isDark ? 0xff121212 : 0xffffffff) : WALLPAPER);
  for (const root of screen?.windows() ?? []) paintView(canvas, placeWindow(screen, root), { screen });
  for (const [name, color] of Object.entries(COVERS)) if (overlays[name] !== undefined) fill(whole, color);
  if (overlays.banner !== undefined) fill({ ...whole, y: bars.top, height: 24 }, 0xff2584e8);

  if (!display.edgeToEdge) {
    fill({ ...whole, height: bars.top }, 0xff757575);
    fill({ ...whole, y: size.height - bars.bottom, height: bars.bottom }, 0xff000000);
  }
  [...(display.clock ?? new Date().toTimeString().slice(0, 5))].forEach((character, index) => {
    const rect = { x: 16 + index * 7, y: 0, width: 7, height: bars.top };
    if (bars.top > 0)
      paintGlyph(fill, { character, rect, size: 14, run: { color: isDark ? 0xffffffff : 0xff000000 } });
  });
  return canvas;
}

/** Unfiltered rows at the fastest compression: pngjs takes several times as long for a whole screen. */
export function encodePng({ width, height, data }) {
  const stride = width * 4;
  const rows = Buffer.alloc((stride + 1) * height);
  for (let row = 0; row < height; row++)
    rows.set(data.subarray(row * stride, (row + 1) * stride), row * (stride + 1) + 1);

  const word = (value) => Buffer.from([24, 16, 8, 0].map((shift) => value >>> shift));
  const chunk = (type, content) => {
    const body = Buffer.concat([Buffer.from(type), content]);
    return Buffer.concat([word(content.length), body, word(crc32(body))]);
  };
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', Buffer.concat([word(width), word(height), Buffer.from([8, 6, 0, 0, 0])])),
    chunk('IDAT', deflateSync(rows, { level: 1 })),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}
