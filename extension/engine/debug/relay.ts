// The socket that a debugger attaches to. Whoever has it can run code in the app, so it is hard to reach.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import * as v from 'valibot';
import { WebSocketServer, type WebSocket } from 'ws';
import { messageOf } from '../../common/errors.ts';
import type { Params } from './inspector.ts';

/** Chrome's own DevTools. No web page can claim it. */
const DEVTOOLS_ORIGIN = 'devtools://devtools';
const LOCAL_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/;
const SERVER_ERROR = -32000;

const request = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ id: v.number(), method: v.string(), params: v.nullish(v.record(v.string(), v.unknown()), {}) }),
);

interface RelayListener {
  onRequest(method: string, params: Params): Promise<Params>;
  onLeave(): void;
}

/** Takes one debugger, once. */
export class Relay {
  private readonly listener: RelayListener;
  private readonly path = `/${randomUUID()}`;
  private readonly http = createServer((_, response) => response.writeHead(404).end());
  private readonly sockets = new WebSocketServer({ noServer: true });
  private client: WebSocket | undefined;

  constructor(listener: RelayListener) {
    this.listener = listener;
    this.http.on('upgrade', (upgrade, socket, head) => {
      socket.on('error', () => socket.destroy());
      if (this.admits(upgrade)) this.sockets.handleUpgrade(upgrade, socket, head, (it) => this.accept(it));
      else socket.end('HTTP/1.1 403 Forbidden\r\n\r\n', () => socket.destroy());
    });
  }

  /** Resolves to the address to attach to. */
  async listen(): Promise<string> {
    await once(this.http.listen(0, '127.0.0.1'), 'listening');
    return `ws://127.0.0.1:${(this.http.address() as AddressInfo).port}${this.path}`;
  }

  emit(method: string, params: Params = {}): void {
    this.client?.send(JSON.stringify({ method, params }));
  }

  close(): void {
    this.client?.close();
    this.http.close();
    this.http.closeAllConnections();
  }

  private admits({ url, headers: { host = '', origin = DEVTOOLS_ORIGIN } }: IncomingMessage): boolean {
    return !this.client && url === this.path && LOCAL_HOST.test(host) && origin === DEVTOOLS_ORIGIN;
  }

  private accept(client: WebSocket): void {
    this.client = client;
    client.on('error', () => client.terminate());
    client.on('close', () => this.listener.onLeave());
    client.on('message', (data: Buffer) => {
      void this.answer(data.toString()).then((answer) => client.send(JSON.stringify(answer)));
    });
  }

  private async answer(text: string): Promise<object> {
    const parsed = v.safeParse(request, text);
    if (!parsed.success) return { error: { code: SERVER_ERROR, message: 'This is not a CDP request.' } };
    const { id, method, params } = parsed.output;
    try {
      return { id, result: await this.listener.onRequest(method, params) };
    } catch (error) {
      return { id, error: { code: SERVER_ERROR, message: messageOf(error) } };
    }
  }
}
