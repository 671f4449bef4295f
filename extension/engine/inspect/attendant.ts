// What a file's tests ask for on behalf of a person: to be held for them, and to keep a picture for them.
import type { AppRequest } from '../../../runtime-rn/protocol.ts';
import { messageOf } from '../../common/errors.ts';
import type { TestCase, TestResult } from '../model.ts';
import type { Asker } from '../screenshots/fileScreenshots.ts';
import type { FileResults } from '../session/fileResults.ts';
import { takeFailurePicture } from './failurePictures.ts';
import type { Pauses } from './pauses.ts';

export class Attendant {
  private readonly root: string;
  private readonly results: FileResults;
  /** By test id. */
  private readonly pictures = new Map<string, string>();

  constructor(root: string, results: FileResults) {
    this.root = root;
    this.results = results;
  }

  async hold(
    { stack, instructions }: Extract<AppRequest, { action: 'pause' }>,
    { test, locate, signal }: Asker,
    pauses: Pauses,
  ): Promise<void> {
    const resumed = pauses.wait(signal);
    this.results.report({ type: 'paused', test, location: locate(stack), instructions });
    await resumed.finally(() => this.results.report({ type: 'resumed' }));
  }

  async pictureFailure({ test, controls }: Asker): Promise<void> {
    if (!test || !controls) return;
    try {
      this.pictures.set(test.id, await takeFailurePicture(this.root, controls, test));
    } catch (error) {
      const text = `No picture of the screen was kept: ${messageOf(error)}`;
      this.results.report({ type: 'log', test, level: 'warn', text });
    }
  }

  pictureOf(test: TestCase): Pick<TestResult, 'picture'> {
    const picture = this.pictures.get(test.id);
    return picture === undefined ? {} : { picture };
  }
}
