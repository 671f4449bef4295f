import { withDeadline } from '../common/deadline.ts';
import { CLEAN_UP_MS, CLEANING_UP } from './protocol.ts';

/** Makes every way out of this process go through `cleanUp`. Returns the function that leaves on purpose. */
export function exitThrough(cleanUp: () => Promise<void>): (code: number) => void {
  let exiting = false;
  const exit = (code: number): void => {
    if (exiting) return;
    exiting = true;
    process.stdout.write(`\n${CLEANING_UP}\n`);
    withDeadline(cleanUp(), {
      ms: CLEAN_UP_MS,
      onTimeout: () => new Error(`The session did not stop within ${CLEAN_UP_MS} ms.`),
    })
      .catch(console.error)
      .finally(() => process.exit(code));
  };

  // The system closes the channel however the editor ends, so its process needs no watching.
  process.on('disconnect', () => exit(0));
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => exit(0));
  process.on('uncaughtException', (error) => {
    console.error(error);
    exit(1);
  });
  // A promise that a Metro or Babel plugin forgot is no reason to lose the session.
  process.on('unhandledRejection', (reason) => console.error(reason));
  // These pipes break when the editor dies, just as there is cleaning up to do.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => exit(0));

  if (!process.connected) exit(0);
  return exit;
}
