// Waiting for a person, who has no deadline.
import { leaveOut, now } from '../clock.ts';
import { askDevice } from '../device/requests.ts';
import { step, type Step } from '../elements/step.ts';
import { currentRunnable } from '../runner/running.ts';
import { settings } from '../settings.ts';
import { allowInspection } from './inspection.ts';

/** The running test or hook cannot time out until `work` ends, and that time does not count as its own. */
export async function withoutDeadline<T>(work: () => Promise<T>): Promise<T> {
  const running = currentRunnable();
  const limit = (running?.timeout() ?? 0) as number;
  const since = now();
  running?.timeout(0);
  try {
    return await work();
  } finally {
    if (running === currentRunnable()) {
      leaveOut(now() - since);
      running?.timeout(limit);
    }
  }
}

/** Resolves when a person resumes the test. They are shown `instructions`. It rejects once the test is over. */
export function untilResumed(current: Step, instructions?: string, stack = current.stack): Promise<void> {
  return askDevice(current, { action: 'pause', stack, instructions });
}

export function pause(): Promise<void> {
  return step('pause()', async (current) => {
    if (!currentRunnable()) throw current.error('works only in a test or a hook.');
    if (!settings.attended) {
      throw current.error(
        'failed: nobody is there to resume this run. Remove the call, or run the test from the editor or in a terminal.',
      );
    }
    const endInspection = allowInspection();
    await withoutDeadline(() => untilResumed(current)).finally(endInspection);
  });
}
