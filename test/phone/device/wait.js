import { setTimeout as sleep } from 'node:timers/promises';

/** Polls until `read` gives something truthy, and returns that. `what` may be a function, called on failure. */
export async function until(what, read, { timeout = 15_000 } = {}) {
  const deadline = Date.now() + timeout;
  for (;;) {
    const value = await within(Math.max(deadline - Date.now(), 1_000), what, read());
    if (value) return value;
    if (Date.now() > deadline) throw expired(what, timeout);
    await sleep(20);
  }
}

export function within(timeout, what, promise) {
  let timer;
  const deadline = new Promise(
    (_, reject) => (timer = setTimeout(() => reject(expired(what, timeout)), timeout)),
  );
  return Promise.race([promise, deadline]).finally(() => clearTimeout(timer));
}

const expired = (what, timeout) =>
  new Error(`Waited ${timeout} ms for ${typeof what === 'function' ? what() : what}.`);
