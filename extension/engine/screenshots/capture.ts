// Takes frames from the screen until there is one to trust.
import type { Region } from '../../common/review.ts';
import { findCover, showsCover, type Cover, type Sighting } from './cover.ts';
import { crop, fill, isSame } from './pictures/raster.ts';
import type { Raster } from './pictures/types.ts';

const MASK_COLOR = [255, 0, 255] as const;
/** A slow device gets this many tries, however long they take. */
const FEWEST_FRAMES = 4;
const KEPT_FRAMES = 4;
/** Longer than a blink, or the tick of a clock. */
const WATCH_MS = 1_100;
/** Two captures of one frame of the display would be equal whatever moves. */
const FRAME_MS = 34;

export type TakeFrame = () => Promise<Raster>;

/** The screen does not show what the app has rendered. */
export class NotShown extends Error {
  readonly screen: Raster;

  constructor(message: string, screen: Raster) {
    super(message);
    this.screen = screen;
  }
}

/** Resolves to the cover's place on the screen. */
export async function awaitCover(takeFrame: TakeFrame, cover: Cover, timeout: number): Promise<Region> {
  const deadline = Date.now() + timeout;
  for (let taken = 1; ; taken += 1) {
    const screen = await takeFrame();
    const sighting = findCover(screen, cover);
    if (sighting?.isWhole) return sighting.region;
    if (taken >= FEWEST_FRAMES && Date.now() >= deadline) throw new NotShown(explain(sighting), screen);
  }
}

function explain(sighting: Sighting): string {
  return sighting
    ? 'something that the test did not render lies over it, such as a notification or a dev menu button. Remove or mask that.'
    : 'the screen does not show what the test rendered. Is the device asleep, or is an alert, a splash screen or another app in front?';
}

interface Shot {
  /** On the screen. */
  region: Region;
  masks: Region[];
  timeout: number;
  mayChange: boolean;
  /** It has been taken away, and a frame that still shows it is old. */
  cover: Cover | undefined;
}

/** The frames of a picture that never came to rest all differ from the one before. */
export type Capture = { picture: Raster } | { frames: [Raster, Raster, ...Raster[]] };

export async function captureSteady(takeFrame: TakeFrame, shot: Shot): Promise<Capture> {
  const { region, masks, timeout, mayChange, cover } = shot;
  const restMs = mayChange ? WATCH_MS : FRAME_MS;
  const deadline = Date.now() + timeout;
  const frames: Raster[] = [];
  let seenAt = 0;

  for (let taken = 1; ; taken += 1) {
    const askedAt = Date.now();
    const screen = await takeFrame();
    const isLate = taken >= FEWEST_FRAMES && Date.now() >= deadline;
    if (cover && showsCover(screen, region, cover)) {
      if (isLate)
        throw new NotShown(
          'the screen has stopped following the app, or all of the picture is masked.',
          screen,
        );
      continue;
    }

    const picture = crop(screen, region);
    for (const mask of masks) fill(picture, mask, MASK_COLOR);
    const last = frames.at(-1);
    if (last && isSame(last, picture)) {
      if (askedAt - seenAt >= restMs) return { picture };
    } else if (last && isLate) {
      return { frames: [...frames, picture].slice(-KEPT_FRAMES) as [Raster, Raster, ...Raster[]] };
    } else {
      frames.splice(0, frames.push(picture) - KEPT_FRAMES);
      seenAt = askedAt;
    }
  }
}
