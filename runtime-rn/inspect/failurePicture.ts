// Has the screen photographed for a test that has failed, before it is cleared.
import { leaveOut, now, startTimer } from '../clock.ts';
import { send } from '../connection.ts';
import { request } from '../device/requests.ts';
import { platform } from '../platform/platform.ts';
import { MOUNT_MS } from '../platform/screen.ts';
import type { WireError } from '../protocol.ts';
import { settings } from '../settings.ts';
import { currentContent } from '../stage/Stage.tsx';

/** Longer than the engine's own deadline for the picture. */
const DEADLINE_MS = 10_000;

export async function pictureFailure(errors: WireError[]): Promise<void> {
  const content = currentContent();
  // A changed screenshot has pictures of its own.
  const isExplained = errors.every(({ change }) => change !== undefined);
  if (!content || content.hasCrashed || isExplained || settings.screenshots.namesOnly) return;
  const since = now();
  send({ type: 'deadline', ms: DEADLINE_MS });
  if (platform().camera.cover) await new Promise<void>((resolve) => startTimer(resolve, MOUNT_MS));
  await request({ action: 'picture-failure' });
  leaveOut(now() - since);
}
