import { setTimeout as sleep } from 'node:timers/promises';

interface Polling {
  /** How long to go on, in ms. */
  ms: number;
  interval?: number;
  signal?: AbortSignal;
}

/** For what devices do not announce. Resolves to the first truthy answer, or to nothing when time is up. */
export async function poll<T>(
  check: () => T | Promise<T>,
  { ms, interval = 200, signal }: Polling,
): Promise<T | undefined> {
  const deadline = Date.now() + ms;
  for (;;) {
    signal?.throwIfAborted();
    const answer = await check();
    if (answer) return answer;
    if (Date.now() >= deadline) return undefined;
    // The next turn throws the signal's own reason.
    await sleep(interval, undefined, { signal }).catch(() => undefined);
  }
}
