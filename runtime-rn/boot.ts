// The entry that the engine serves to an app calls `start`, and from then on the engine is in charge.
import { obey, sayHello } from './commands.ts';
import { connect } from './connection.ts';
import { setPlatform, type Platform } from './platform/platform.ts';
import { takeOver } from './takeOver.ts';

export function start(platform: Platform): void {
  setPlatform(platform);
  const mounted = takeOver();
  connect(platform.serverUrl, {
    onOpen: () => void mounted.then(() => sayHello({ embedded: false })),
    onMessage: obey,
  });
}
