import { InsituError } from '../../common/errors.ts';
import { AppModules, type Folders } from '../bundler/appModules.ts';
import { StackMapper } from '../bundler/stackMapper.ts';
import type { AppConnection } from './appConnection.ts';

/** An app connects as its bundle runs, and says hello once the native side has asked for its root. */
const HELLO_TIMEOUT = 20_000;

/** One JavaScript context in the app, from its hello to its reload or death. */
export interface App {
  connection: AppConnection;
  modules: AppModules;
  stacks: StackMapper;
  /** Through `<Insitu />`. */
  isEmbedded: boolean;
  /** Whether a test file has been loaded in it. */
  used: boolean;
}

interface Expected {
  platform: string;
  folders: Folders;
  signal: AbortSignal;
}

/** Resolves to nothing for a client that is not the app that we wait for. */
export async function greet(
  connection: AppConnection,
  { platform, folders, signal }: Expected,
): Promise<App | undefined> {
  const deadline = Date.now() + HELLO_TIMEOUT;
  let message = await connection.next(deadline, signal);
  while (message?.type === 'log') message = await connection.next(deadline, signal);
  if (!message) {
    throw new InsituError(
      'The app has loaded Insitu, but shows no React Native screen for tests to render in.',
      {
        fix: 'Unlock the device and bring the app to the front. If it starts on a native screen, go to one that is React Native.',
      },
    );
  }
  if (message.type !== 'hello' || message.platform !== platform) return undefined;

  const modules = new AppModules(folders, message);
  if (!modules.hasOurRuntime()) {
    throw new InsituError(
      'The app has another copy of react-native-insitu than the one that runs the tests.',
      {
        fix: "Run the copy in the app's own node_modules, from the app's folder. After an upgrade, reload the app.",
      },
    );
  }
  return {
    connection,
    modules,
    stacks: new StackMapper((id) => modules.moduleWithId(id), message.columns),
    isEmbedded: message.embedded,
    used: false,
  };
}
