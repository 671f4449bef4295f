// The language server: one process per project. It speaks over Node's IPC channel, because project code
// such as metro.config.js runs here and may print.
import {
  createConnection,
  TextDocuments,
  TextDocumentSyncKind,
  type CancellationToken,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { createProtocolConnection, IPCMessageReader, IPCMessageWriter } from 'vscode-languageserver/node';
import { CONFIG_FILES } from '../common/project.ts';
import { highlight, pick } from '../engine/inspect/screens.ts';
import { installCommand } from '../engine/packages.ts';
import { Discovery } from './discovery.ts';
import { exitThrough } from './lifetime.ts';
import { PluginRules } from './pluginRules.ts';
import { PROTOCOL_VERSION, type Notifications, type Requests, type ServerOptions } from './protocol.ts';
import { Reviews } from './reviews.ts';
import { Runner } from './runner.ts';
import { answerPlanTest } from './writing/planTest.ts';
import { Writing, WRITING_CAPABILITIES } from './writing/writing.ts';

if (!process.send) {
  console.error('The Insitu extension starts this server. In a terminal, use "npx insitu run".');
  process.exit(2);
}

let runner: Runner | undefined;
const exit = exitThrough(async () => runner?.dispose());

// The library's own watchdog would end the process without stopping Metro and the device.
const connection = createConnection(
  (logger) => createProtocolConnection(new IPCMessageReader(process), new IPCMessageWriter(process), logger),
  { shutdownReceived: false, initialize: () => undefined, exit },
);
const documents = new TextDocuments(TextDocument);

function notify<Method extends keyof Notifications>(method: Method, params: Notifications[Method]): void {
  if (process.connected) connection.sendNotification(method, params).catch(console.error);
}

function answer<Method extends keyof Requests>(
  method: Method,
  handler: (
    params: Requests[Method]['params'],
    token: CancellationToken,
  ) => Requests[Method]['result'] | Promise<Requests[Method]['result']>,
): void {
  connection.onRequest<unknown, never>(method, handler);
}

function serve(options: ServerOptions): Runner {
  const discovery = new Discovery(options.root, documents, (changes) =>
    notify('insitu/testsChanged', changes),
  );
  connection.onDidChangeWatchedFiles(({ changes }) => {
    discovery.filesChanged(changes.map(({ uri }) => uri));
    if (changes.some(({ uri }) => CONFIG_FILES.some((name) => uri.endsWith(`/${name}`))))
      pluginRules.refresh();
  });
  answer('insitu/discover', () => {
    discovery.scan();
    pluginRules.refresh();
    return null;
  });
  answer('insitu/installCommand', () => installCommand(options.root, []));

  const reviews: Reviews = new Reviews(options, (update) => {
    notify('insitu/changesUpdated', update);
    writing.changesUpdated();
  });
  const writing = new Writing({ connection, documents, options, changes: () => reviews.changes });
  answer('insitu/planTest', (params) => answerPlanTest(options, params));
  answer('insitu/refreshChanges', () => {
    reviews.refresh();
    return null;
  });
  answer('insitu/decide', (decision) => reviews.decide(decision));

  const runner = new Runner(options, {
    onEvent: (event) => notify('insitu/sessionEvent', event),
    onAffected: (files) => notify('insitu/affected', { files }),
  });
  answer('insitu/saved', ({ changes }) => runner.saved(changes));
  const pluginRules = new PluginRules({ root: options.root, connection, discovery, runner });
  answer('insitu/targets', (_, token) => runner.ask(token, (engine) => engine.targets()));
  answer('insitu/defaultTarget', (_, token) => runner.ask(token, (engine) => engine.defaultTarget()));
  answer('insitu/devices', ({ target }, token) => runner.ask(token, (engine) => engine.devices(target)));
  answer('insitu/prepare', (where, token) => runner.ask(token, (engine) => engine.prepare(where)));
  answer('insitu/start', (where, token) => runner.ask(token, (engine) => engine.warmUp(where)));
  answer('insitu/pick', (_, token) =>
    runner.ask(token, async (engine, signal) => pick(await engine.liveSessions(), signal)),
  );
  answer('insitu/highlight', ({ cursor }, token) =>
    runner.ask(token, async (engine) => highlight(await engine.liveSessions(), cursor)),
  );
  answer('insitu/resume', () => runner.resume());
  answer('insitu/stop', () => runner.stop());
  answer('insitu/run', ({ runId, request }, token) =>
    runner.run(request, (event) => notify('insitu/runEvent', { runId, event }), token),
  );
  return runner;
}

connection.onInitialize(({ initializationOptions }) => {
  runner = serve(initializationOptions as ServerOptions);
  return {
    capabilities: {
      ...WRITING_CAPABILITIES,
      textDocumentSync: TextDocumentSyncKind.Incremental,
      experimental: { insituProtocol: PROTOCOL_VERSION },
    },
  };
});
documents.listen(connection);
connection.listen();
