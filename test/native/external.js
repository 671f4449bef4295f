// Sessions with a stand-in app that the test starts by hand, as a person does for `external: true`.
import { startApp } from '../phone/index.js';
import { LiveEngine } from '../support/engine.js';
import { until } from '../support/wait.js';

export function externalConfig(platform, more = {}) {
  return JSON.stringify({ targets: { desk: { platform, external: true } }, ...more });
}

/** Starts a live engine, and resolves once it has said where it waits. */
export async function waitingEngine(project) {
  const engine = new LiveEngine(project, { port: 0 });
  const warm = engine.engine.warmUp();
  warm.catch(() => undefined);
  const address = () => /Waiting for an app at (\S+)\. /.exec(engine.notices.join('\n'))?.[1];
  const url = await Promise.race([until(address, () => 'the address'), warm]);
  return { engine, url, warm };
}

/** For a `describe`, after `useProject`: `engine` and the `app` that is connected to it. */
export function useExternalApp(project, options) {
  const session = {};
  before(async () => {
    Object.assign(session, await waitingEngine(project));
    session.app = startApp({ url: session.url, ...options });
    await session.warm;
  });
  after(async () => {
    await session.engine?.dispose();
    await session.app?.stop();
  });
  return session;
}
