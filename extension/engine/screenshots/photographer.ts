// Carries out a screenshot's steps on the device.
import type { ScreenshotRequest } from '../../../runtime-rn/protocol.ts';
import type { Region } from '../../common/review.ts';
import type { Controls } from '../targets/target.ts';
import { awaitCover, captureSteady, type Capture, type TakeFrame } from './capture.ts';
import type { Cover } from './cover.ts';

type Request<Action> = Extract<ScreenshotRequest, { action: Action }>;

export class Photographer {
  private readonly takeFrame: TakeFrame;
  private found: { cover: Cover; region: Region } | undefined;

  constructor(controls: Controls | undefined, signal: AbortSignal) {
    this.takeFrame = () => {
      signal.throwIfAborted();
      if (!controls)
        throw new Error('Insitu cannot see the screen of an external target. Use one that it launches.');
      return controls.capture();
    };
  }

  async findCover({
    region: { width, height },
    masks,
    split,
    colors,
    timeout,
  }: Request<'find-cover'>): Promise<void> {
    const cover = { width, height, split, colors, masks };
    this.found = { cover, region: await awaitCover(this.takeFrame, cover, timeout) };
  }

  capture({ region, masks, timeout, mayChange }: Request<'capture'>): Promise<Capture> {
    const { found } = this;
    this.found = undefined;
    return captureSteady(this.takeFrame, { region, masks, timeout, mayChange, cover: undefined, ...found });
  }
}
