import { decode } from '../../screenshots/pictures/index.ts';
import type { Raster } from '../../screenshots/pictures/types.ts';
import type { Adb } from './adb.ts';

/** Width, height and pixel format. Since Android 9 a colour space follows (screencap.cpp). */
const SHORT_HEADER = 12;
const LONG_HEADER = 16;
const RGBA_8888 = 1;
const RGBX_8888 = 2;
const DISPLAY_P3 = 2;

/** Raw pixels spare the device an encoding. With several displays it prints a warning, which would spoil them. */
export async function screencap(adb: Adb): Promise<Raster> {
  const raster = parseRaw(await adb.read('screencap 2>/dev/null'));
  if (raster) return raster;
  const png = await adb.read('screencap -p 2>/dev/null');
  if (png.length === 0)
    throw new Error('the device gave no picture. It refuses while a window has FLAG_SECURE.');
  return decode(png).catch((error: unknown) => {
    throw new Error('screencap gave something that is not a picture.', { cause: error });
  });
}

export function parseRaw(bytes: Buffer): Raster | undefined {
  if (bytes.length <= LONG_HEADER) return undefined;
  const [width = 0, height = 0, format, colorSpace] = [0, 4, 8, 12].map((at) => bytes.readUInt32LE(at));
  const header = bytes.length - width * height * 4;
  if (![SHORT_HEADER, LONG_HEADER].includes(header) || (format !== RGBA_8888 && format !== RGBX_8888))
    return undefined;
  const data = bytes.subarray(header);
  if (format === RGBX_8888) for (let at = 3; at < data.length; at += 4) data[at] = 0xff;
  const isP3 = header === LONG_HEADER && colorSpace === DISPLAY_P3;
  return { width, height, data, colorSpace: isP3 ? 'Display P3' : 'sRGB' };
}
