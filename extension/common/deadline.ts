interface Deadline {
  ms: number;
  /** The error for when time runs out. It names what was awaited. */
  onTimeout: () => Error;
  signal?: AbortSignal;
}

/** Stops waiting for `work`, which itself goes on. */
export async function withDeadline<T>(work: Promise<T>, { ms, onTimeout, signal }: Deadline): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const expiry = new Promise<never>((_, reject) => (timer = setTimeout(() => reject(onTimeout()), ms)));
  try {
    return await untilAborted(Promise.race([work, expiry]), signal);
  } finally {
    clearTimeout(timer);
  }
}

/** For work that has a deadline of its own. */
export async function untilAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  // The editor runs this too, on a Node that may have no Promise.withResolvers.
  let abort = (): void => undefined;
  const abortion = new Promise<never>((_, reject) => (abort = () => reject(signal?.reason as Error)));
  if (signal?.aborted) abort();
  signal?.addEventListener('abort', abort);
  try {
    return await Promise.race([abortion, work]);
  } finally {
    signal?.removeEventListener('abort', abort);
  }
}
