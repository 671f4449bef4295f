import { ViewLocator } from '../elements/locator.ts';
import type { Rect } from '../types/elements.ts';
import type { ScreenshotOptions } from '../types/screenshots.ts';

const MOST = { threshold: 1, maxDiffPixelRatio: 1, maxDiffPixels: Number.MAX_SAFE_INTEGER, timeout: 600_000 };

export function refuseUnknownKeys(given: object, known: string[], owner: string): void {
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown !== undefined)
    throw new TypeError(`${owner} has no option '${unknown}'. It takes ${known.join(', ')}.`);
}

function isRect(value: unknown): boolean {
  const { x, y, width, height } = (value ?? {}) as Rect;
  return [x, y, width, height].every(Number.isFinite) && width > 0 && height > 0;
}

export function requireMasks(mask: unknown): void {
  if (mask === undefined) return;
  if (!Array.isArray(mask) || !mask.every((each) => each instanceof ViewLocator || isRect(each))) {
    throw new TypeError(
      "`mask` takes a list of locators and rectangles: [element(by.id('clock')), { x: 0, y: 0, width: 80, height: 20 }].",
    );
  }
}

export function requireOptions(options: unknown): ScreenshotOptions {
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    throw new TypeError("toMatchScreenshot() takes a name and options: ('open', { maxDiffPixels: 10 }).");
  refuseUnknownKeys(options, ['mask', ...Object.keys(MOST)], 'toMatchScreenshot()');
  requireMasks((options as ScreenshotOptions).mask);
  for (const [key, most] of Object.entries(MOST)) {
    const value: unknown = Reflect.get(options, key);
    if (value !== undefined && !(typeof value === 'number' && value >= 0 && value <= most))
      throw new TypeError(
        `\`${key}\` takes a number from 0 ${key === 'maxDiffPixels' ? 'up' : `to ${most}`}.`,
      );
  }
  return options;
}
