// The server that the editor starts, over real JSON-RPC.
import { fork } from 'node:child_process';
import path from 'node:path';
import { createProtocolConnection, IPCMessageReader, IPCMessageWriter } from 'vscode-languageserver/node';
import { CHECKOUT } from './project.js';

export const SERVER = path.join(CHECKOUT, 'dist/host/server.js');

/** Listeners can be added to `connection` until `initialized` resolves, and miss nothing. */
export function startServer(root, { trusted = true, env = process.env, execArgv = [] } = {}) {
  const child = fork(SERVER, { cwd: root, execArgv, silent: true, env });
  const connection = createProtocolConnection(new IPCMessageReader(child), new IPCMessageWriter(child));
  connection.listen();
  // So that a request to a server that has died fails at once.
  child.once('exit', () => connection.dispose());
  const initializationOptions = { root, trusted };
  const initialized = connection.sendRequest('initialize', { capabilities: {}, initializationOptions });
  return { child, connection, initialized };
}
