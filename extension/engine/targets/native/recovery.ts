import type { DeviceContext } from '../target.ts';
import { openToolchain } from './driver.ts';
import { isAbandoned, Journal, readJournals, type JournalFile } from './journal.ts';

export const UNWATCHED: DeviceContext = {
  signal: new AbortController().signal,
  progress: () => undefined,
  notice: () => undefined,
  isInUse: () => false,
  isWanted: () => true,
};

export function abandonedJournals(root: string): JournalFile[] {
  return readJournals().filter((journal) => journal.project === root && isAbandoned(journal));
}

/** Undoes what the project's dead runs left on devices that are on now. The rest stays on record. */
export async function putBackAbandoned(root: string): Promise<void> {
  for (const { platform, device: id } of abandonedJournals(root)) {
    try {
      const device = (await (await openToolchain(platform)).listUsual()).find((each) => each.id === id);
      if (device?.state !== 'running') continue;
      const driver = await device.connect(UNWATCHED);
      const journal = await Journal.open({ platform, device, project: root });
      await journal.undoAll((change) => driver.undo?.(change)).finally(() => journal.close());
    } catch {
      // That must not stop a run elsewhere. A run on that device reports it, and so does `insitu doctor`.
    }
  }
}
