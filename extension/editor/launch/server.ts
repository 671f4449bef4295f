import type * as vscode from 'vscode';
import {
  CloseAction,
  DidChangeWatchedFilesNotification,
  ErrorAction,
  IPCMessageReader,
  IPCMessageWriter,
  LanguageClient,
  type FileEvent,
} from 'vscode-languageclient/node';
import { withDeadline } from '../../common/deadline.ts';
import { InsituError } from '../../common/errors.ts';
import { PACKAGE_NAME, TEST_FILE_GLOB } from '../../common/project.ts';
import {
  PROTOCOL_VERSION,
  type Notifications,
  type Requests,
  type ServerOptions,
} from '../../server/protocol.ts';
import { ServerProcess } from './serverProcess.ts';

const START_MS = 60_000;

export type Listeners = { [Method in keyof Notifications]: (params: Notifications[Method]) => void };

interface Launch extends ServerOptions {
  node: string;
  script: string;
  log: vscode.LogOutputChannel;
  listeners: Partial<Listeners>;
}

/** The library would put up notices of its own, which offer no way forward. */
class QuietClient extends LanguageClient {
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }
}

/** Node reports no `close` for a child whose channel we closed, or whose pipes its own children hold open. */
class ReaderUntilExit extends IPCMessageReader {
  constructor({ child, ended }: ServerProcess) {
    super(child);
    void ended.then(() => this.fireClose());
  }
}

/** One life of a project's server, as a language client. It does not restart. */
export class Server {
  private readonly process: ServerProcess;
  private readonly client: LanguageClient;
  private stopping = false;
  /** Resolves when the process has ended: to an error, unless that was asked for. */
  readonly ended: Promise<InsituError | undefined>;

  constructor({ node, script, root, trusted, log, listeners }: Launch) {
    const server = new ServerProcess({ node, script, cwd: root, onOutput: (line) => log.info(line) });
    const transports = { reader: new ReaderUntilExit(server), writer: new IPCMessageWriter(server.child) };
    this.process = server;
    this.ended = server.ended.then((how) => {
      if (this.stopping) return undefined;
      return new InsituError(`Insitu's server stopped unexpectedly (${how}).`, {
        fix: 'The next run gets a new one.',
      });
    });
    this.client = new QuietClient('insitu', 'Insitu', () => Promise.resolve(transports), {
      documentSelector: [{ scheme: 'file', pattern: TEST_FILE_GLOB }],
      initializationOptions: { root, trusted } satisfies ServerOptions,
      outputChannel: log,
      initializationFailedHandler: () => false,
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue, handled: true }),
        closed: () => ({
          action: CloseAction.DoNotRestart,
          message: `The server for ${root} ended.`,
          handled: true,
        }),
      },
    });
    for (const [method, listener] of Object.entries(listeners)) this.client.onNotification(method, listener);
  }

  async start(): Promise<void> {
    await withDeadline(this.explainingDeath(this.client.start()), {
      ms: START_MS,
      onTimeout: () =>
        new InsituError(`Insitu's server did not start within ${START_MS / 1000} s.`, {
          fix: 'Look at the log, then refresh the tests.',
        }),
    });
    const features = this.client.initializeResult?.capabilities.experimental as
      { insituProtocol?: number } | undefined;
    const version = features?.insituProtocol ?? 0;
    if (version !== PROTOCOL_VERSION) {
      throw new InsituError(
        `This project's ${PACKAGE_NAME} does not work with this version of the extension.`,
        {
          fix: version > PROTOCOL_VERSION ? 'Update the extension.' : `Update ${PACKAGE_NAME}.`,
        },
      );
    }
  }

  request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
    token?: vscode.CancellationToken,
  ): Promise<Requests[Method]['result']> {
    return this.explainingDeath(this.client.sendRequest(method, params, token));
  }

  filesChanged(changes: FileEvent[]): Promise<void> {
    return this.client.sendNotification(DidChangeWatchedFilesNotification.type, { changes });
  }

  stop(): Promise<void> {
    this.stopping = true;
    return this.process.stop();
  }

  /** Replaces the library's "connection got disposed" with what happened. */
  private async explainingDeath<T>(answer: Promise<T>): Promise<T> {
    try {
      return await answer;
    } catch (error) {
      if (this.process.isAlive) throw error;
      throw (await this.ended) ?? new ServerStoppedError();
    }
  }
}

/** The answer to a request that was under way when the editor stopped the server on purpose. */
export class ServerStoppedError extends InsituError {
  constructor() {
    super("Insitu's server was restarted or closed before it had finished.", { fix: 'Run the tests again.' });
  }
}
