import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { WebSocketServer, type WebSocket } from 'ws';
import { InsituError } from '../../common/errors.ts';
import type { Bundler } from '../bundler/bundler.ts';
import type { Device } from '../targets/target.ts';
import { refusalOf } from './gate.ts';

const SESSION_PATH = '/@insitu/session';

export interface AppServerOptions {
  bundler: Bundler;
  device: Device;
  /** A free one when absent. */
  port: number | undefined;
  /** False while an app is connected: a second one is turned away. */
  isVacant: () => boolean;
  onApp: (socket: WebSocket) => void;
}

/** What one device talks to. Each has a port of its own, so results cannot mix. */
export class AppServer {
  private readonly options: AppServerOptions;
  private readonly http: Server;
  private readonly sockets = new WebSocketServer({ noServer: true });

  static async listen(options: AppServerOptions): Promise<AppServer> {
    const server = new AppServer(options);
    try {
      await once(server.http.listen(options.port ?? 0, '127.0.0.1'), 'listening');
    } catch (error) {
      const reason = (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'is in use' : 'cannot be used';
      throw new InsituError(`Port ${options.port ?? 0} ${reason}.`, {
        fix: 'Choose another port, or none: then a free one is used.',
      });
    }
    return server;
  }

  private constructor(options: AppServerOptions) {
    this.options = options;
    this.http = createServer((request, response) => this.serve(request, response));
    this.http.on('upgrade', (request, socket, head) => this.upgrade(request, socket, head));
  }

  get port(): number {
    return (this.http.address() as AddressInfo).port;
  }

  async close(): Promise<void> {
    for (const socket of this.sockets.clients) socket.terminate();
    const closed = once(this.http.close(), 'close');
    this.http.closeAllConnections();
    await closed;
  }

  private serve(request: IncomingMessage, response: ServerResponse): void {
    const { bundler, device } = this.options;
    const url = urlOf(request);
    const refusal = refusalOf(request.headers);
    if (refusal !== undefined || !url) {
      response.writeHead(403, { 'content-type': 'text/plain' }).end(refusal);
      return;
    }
    if (device.serve?.(url, request, response)) return;

    const extension = /\.(bundle|map)(?=$|\/\/&)/.exec(url.pathname)?.[0];
    if (url.pathname.startsWith('/assets')) bundler.serve(request, response);
    else if (extension) bundler.serveBoot(device.platform, request, response, extension);
    else response.writeHead(404).end();
  }

  private upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const { isVacant, onApp } = this.options;
    socket.on('error', () => socket.destroy());
    if (
      refusalOf(request.headers) !== undefined ||
      urlOf(request)?.pathname !== SESSION_PATH ||
      !isVacant()
    ) {
      socket.end('HTTP/1.1 403 Forbidden\r\n\r\n', () => socket.destroy());
      return;
    }
    this.sockets.handleUpgrade(request, socket, head, onApp);
  }
}

function urlOf(request: IncomingMessage): URL | null {
  return URL.parse(`http://${request.headers.host ?? ''}${request.url ?? ''}`);
}
