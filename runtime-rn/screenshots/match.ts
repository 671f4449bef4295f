// The app's half of toMatchScreenshot(). The engine takes the pictures, and holds the baselines.
import { device } from '../device/device.ts';
import { askDevice } from '../device/requests.ts';
import { ViewLocator } from '../elements/locator.ts';
import type { Query } from '../elements/query.ts';
import { step, type Step } from '../elements/step.ts';
import { hasOwnAnimations } from '../idle/animations.ts';
import { platform } from '../platform/platform.ts';
import type { PictureName } from '../protocol.ts';
import { currentTest } from '../runner/currentTest.ts';
import { hasOwnTimers } from '../runner/leftovers.ts';
import { settings } from '../settings.ts';
import type { ScreenshotOptions } from '../types/screenshots.ts';
import { frame, type Framing } from './framing.ts';
import { requireOptions } from './options.ts';

/** Muted, so that they come out much the same in sRGB and in Display P3. */
const COVER_COLORS: [string, string] = ['#b070b0', '#70b070'];
const MOST_FRAMINGS = 3;

let unnamedSoFar = 0;
/** There is one screen, so screenshots that are awaited together take turns. */
let lastTurn: Promise<unknown> = Promise.resolve();

/** For each try at a test. */
export function resetScreenshots(): void {
  unnamedSoFar = 0;
  lastTurn = Promise.resolve();
}

export function toMatchScreenshot(subject: unknown, args: unknown[], isNegated: boolean): Promise<void> {
  if (isNegated) throw new TypeError('toMatchScreenshot() cannot follow `.not`: any fault would pass.');
  const [name, options = {}] = typeof args[0] === 'object' ? [undefined, ...args] : args;
  if (name !== undefined && (typeof name !== 'string' || name.replace(/\.png$/, '').trim() === ''))
    throw new TypeError("A screenshot's name must be some text, such as 'open'.");
  const picture = name === undefined ? { index: unnamedSoFar++ } : { name: name.replace(/\.png$/, '') };
  return matchPicture(subject, picture, options);
}

export function matchPicture(subject: unknown, picture: PictureName, given: unknown): Promise<void> {
  if (subject !== device && !(subject instanceof ViewLocator))
    throw new TypeError("toMatchScreenshot() needs `device` or a locator, such as element(by.id('card')).");
  const query = subject instanceof ViewLocator ? subject.query : undefined;
  const options = requireOptions(given);
  const { threshold, maxDiffPixels, maxDiffPixelRatio } = options;
  const isFailing = currentTest()?.isFailing === true;
  const name =
    'scenario' in picture
      ? 'The screenshot'
      : `expect(${query?.toString() ?? 'device'}).toMatchScreenshot(${'name' in picture ? `'${picture.name}'` : ''})`;

  return step(name, (current) => {
    const turn = lastTurn.then(async () => {
      current.throwIfCancelled();
      await askDevice(current, { action: 'name-picture', picture, stack: current.stack });
      if (settings.screenshots.namesOnly) return;
      await captureInPlace(current, query, options);
      await askDevice(current, { action: 'compare', isFailing, threshold, maxDiffPixels, maxDiffPixelRatio });
    });
    lastTurn = turn.catch(() => undefined);
    return turn;
  });
}

/** A picture counts only if the view and its masks are where they were before it was taken. */
async function captureInPlace(
  current: Step,
  query: Query | undefined,
  options: ScreenshotOptions,
): Promise<void> {
  const { mask = [], timeout = settings.actionTimeout } = options;
  const awaitFraming = (): Promise<Framing> =>
    current.until(() => frame(query, mask), { idle: true, timeout });

  let framing = await awaitFraming();
  for (let round = 0; round < MOST_FRAMINGS; round += 1) {
    const showCaret = platform().camera.hideCaret();
    try {
      await proveOnScreen(current, framing, timeout);
      const mayChange = hasOwnTimers() || hasOwnAnimations();
      await askDevice(current, { action: 'capture', ...framing, timeout, mayChange });
    } finally {
      showCaret();
    }
    const before = JSON.stringify(framing);
    framing = await awaitFraming();
    if (JSON.stringify(framing) === before) return;
  }
  throw current.error('failed: the view or a mask keeps moving. Name a view around it that stays put.');
}

async function proveOnScreen(current: Step, { region, masks }: Framing, timeout: number): Promise<void> {
  const { camera } = platform();
  if (!camera.cover) return;
  const { scale } = camera;
  const { x, y } = camera.window().frame;
  const [width, split] = [Math.max(2, region.width), Math.ceil(region.width / 2)];
  const uncover = camera.cover({
    rect: {
      x: x + region.x / scale,
      y: y + region.y / scale,
      width: width / scale,
      height: region.height / scale,
    },
    split: split / scale,
    colors: COVER_COLORS,
  });
  try {
    await current.settle();
    await askDevice(current, { action: 'find-cover', region, masks, split, colors: COVER_COLORS, timeout });
  } finally {
    uncover();
  }
  await current.settle();
}
