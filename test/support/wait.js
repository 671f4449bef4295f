import { setTimeout as sleep } from 'node:timers/promises';

/** Polls until `check` gives something. `describe` names what was awaited, should time run out. */
export async function until(check, describe, ms = 120_000) {
  const deadline = Date.now() + ms;
  for (;;) {
    const result = await check();
    if (result) return result;
    if (Date.now() > deadline) throw new Error(`Waited ${ms} ms for ${describe()}`);
    await sleep(20);
  }
}
