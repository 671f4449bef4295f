import assert from 'node:assert/strict';
import { setTimeout as pause } from 'node:timers/promises';

/** Generous, since a cold Metro on a busy machine is slow. No passing test waits this long. Lower it to fail sooner. */
export const PATIENCE = Number(process.env.EDITOR_PATIENCE ?? 120_000);

/** Tries `check` until it stops throwing, and returns what it returned. At the deadline, its error is thrown. */
export async function eventually(check, ms = PATIENCE / 4) {
  const deadline = Date.now() + ms;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await pause(50);
  }
}

export function becomes(read, expected, ms) {
  return eventually(async () => assert.deepEqual(await read(), expected), ms);
}
