// A line that keeps starting the same work by itself is a loop: a countdown, a blink, a pulse, a poll.
import { now } from '../clock.ts';

/** Work that goes on for this long is not waited for, whether in one piece or in many. */
export const LONGEST_BUSY_MS = 1_500;

const runs = new Map<string, { since: number; endedAt: number; isLoop: boolean }>();

/** Call it as the work starts. `site` is where it was started from. Call `ended` only if it ran to its end. */
export function noteStart(site: string): { isLoop: boolean; ended: () => void } {
  const last = runs.get(site);
  const continues = last !== undefined && now() - last.endedAt <= LONGEST_BUSY_MS;
  const since = continues ? last.since : now();
  const isLoop = continues && (last.isLoop || now() - since >= LONGEST_BUSY_MS);
  if (isLoop) last.isLoop = true;
  return { isLoop, ended: () => runs.set(site, { since, endedAt: now(), isLoop }) };
}

/** What starts from here on may be the test's doing, as a debounce is. */
export function noteTestActs(): void {
  for (const [site, { isLoop }] of runs) if (!isLoop) runs.delete(site);
}

export function forgetLoops(): void {
  runs.clear();
}
