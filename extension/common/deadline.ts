export interface Deadline {
  ms: number;
  /** The error for when time runs out. It names what was awaited. */
  onTimeout: () => Error;
  signal?: AbortSignal;
}

/** Stops waiting for `work`, which itself goes on. */
export async function withDeadline<T>(work: Promise<T>, { ms, onTimeout, signal }: Deadline): Promise<T> {
  const expiry = Promise.withResolvers<never>();
  const timer = setTimeout(() => expiry.reject(onTimeout()), ms);
  try {
    return await untilAborted(Promise.race([work, expiry.promise]), signal);
  } finally {
    clearTimeout(timer);
  }
}

/** For work that has a deadline of its own. */
export async function untilAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  const abortion = Promise.withResolvers<never>();
  const abort = (): void => abortion.reject(signal?.reason);
  if (signal?.aborted) abort();
  signal?.addEventListener('abort', abort);
  try {
    return await Promise.race([abortion.promise, work]);
  } finally {
    signal?.removeEventListener('abort', abort);
  }
}
