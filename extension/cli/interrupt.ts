import { EXIT } from './exitCodes.ts';

/** The first signal stops the run in good order. A second one is for when that takes too long. */
export function abortOnInterrupt(): AbortSignal {
  const controller = new AbortController();
  let firstAt: number | undefined;
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(name, () => {
      firstAt ??= Date.now();
      // npm passes on the Ctrl+C that the terminal has already sent us.
      if (Date.now() - firstAt > 500) process.exit(EXIT.interrupted);
      controller.abort();
    });
  }
  return controller.signal;
}
