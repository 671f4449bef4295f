// The project's own @react-native/dev-middleware, which speaks the app's side of the inspector's protocol.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { WebSocketServer } from 'ws';
import { InsituError, messageOf } from '../../common/errors.ts';
import { findExpoCli } from '../bundler/expo.ts';
import { findPackage, requireReactNative } from '../packages.ts';

const NAME = '@react-native/dev-middleware';

export interface DevMiddleware {
  middleware: (request: IncomingMessage, response: ServerResponse) => void;
  websocketEndpoints: Record<'/inspector/device' | '/inspector/debug', WebSocketServer>;
}

/** The real one fetches the desktop DevTools as soon as it is made. */
const NO_LAUNCHER = {
  launchDebuggerAppWindow: (): Promise<void> => Promise.resolve(),
  prepareDebuggerShell: (): Promise<object> => Promise.resolve({ code: 'not_implemented' }),
};

export function loadDevMiddleware(root: string, serverBaseUrl: string): DevMiddleware {
  const cli = findPackage('@react-native/community-cli-plugin', requireReactNative(root).folder);
  const folder = [findExpoCli(root), cli?.folder, root].find(
    (each) => each !== undefined && findPackage(NAME, each),
  );
  if (folder === undefined) {
    throw new InsituError(`Debugging on a device needs ${NAME}, which is not installed for ${root}.`, {
      fix: "It comes with react-native: install the app's dependencies again.",
    });
  }
  try {
    const { createDevMiddleware } = createRequire(path.join(folder, 'package.json'))(NAME) as {
      createDevMiddleware: (options: object) => DevMiddleware;
    };
    return createDevMiddleware({
      serverBaseUrl,
      unstable_experiments: { enableStandaloneFuseboxShell: false },
      unstable_toolLauncher: NO_LAUNCHER,
      // For older releases.
      unstable_browserLauncher: NO_LAUNCHER,
      projectRoot: root,
    });
  } catch (error) {
    throw new InsituError(`Could not start the project's ${NAME}: ${messageOf(error)}`, {
      fix: 'Check that your own Metro starts in this project.',
    });
  }
}
