// The picture of the screen that a failed test keeps.
import { rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { baselineName } from '../../common/baselines.ts';
import { withDeadline } from '../../common/deadline.ts';
import { namesIn, sha256, writeAtomically } from '../../common/files.ts';
import type { TestCase } from '../model.ts';
import { encode } from '../screenshots/pictures/index.ts';
import type { Controls } from '../targets/target.ts';
import { workFile } from '../workFolder.ts';

const FOLDER = 'failures';
const DEADLINE_MS = 5_000;
const KEPT_MS = 24 * 60 * 60 * 1000;

/** Resolves to its path. The name follows the pixels, so that an earlier result keeps its own picture. */
export async function takeFailurePicture(root: string, controls: Controls, test: TestCase): Promise<string> {
  const { bytes } = await withDeadline(controls.capture().then(encode), {
    ms: DEADLINE_MS,
    onTimeout: () => new Error(`the device gave no picture in ${DEADLINE_MS / 1000} s.`),
  });
  const folder = workFile(root, FOLDER);
  removeOld(folder);
  const file = path.join(folder, baselineName({ name: `${test.title} ${sha256(bytes).slice(0, 6)}` }));
  writeAtomically(file, bytes);
  return file;
}

function removeOld(folder: string): void {
  for (const file of namesIn(folder).map((name) => path.join(folder, name))) {
    const writtenAt = statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Date.now() - writtenAt > KEPT_MS) rmSync(file, { force: true });
  }
}
