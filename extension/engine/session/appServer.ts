import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { WebSocketServer, type WebSocket } from 'ws';
import { DEFAULT_PORT, LIMITS } from '../../../runtime-rn/protocol.ts';
import { InsituError } from '../../common/errors.ts';
import type { Bundler } from '../bundler/bundler.ts';
import { InspectorProxy } from '../debug/inspectorProxy.ts';
import type { Device } from '../targets/target.ts';
import { Gate } from './gate.ts';

/** A character takes up to three bytes, and a frame may hold some small messages before a large one. */
const MOST_FRAME_BYTES = 3 * (LIMITS.message + LIMITS.text);

/** Metro would build any file whose path here ends in one of those, and takes `//&` for the path's end. */
const ASSET = /^\/assets($|\/)(?!.*(\.(bundle|map|assets)$|\/&))/;

interface AppServerOptions {
  bundler: Bundler;
  device: Device;
  /** The user's choice, if they made one. */
  port: number | undefined;
  /** False while an app is connected: a second one is turned away. */
  isVacant: () => boolean;
  onApp: (socket: WebSocket) => void;
  onBootError: (message: string) => void;
  onNotice: (message: string) => void;
}

/** What one device talks to: it stands in for the app's dev server. Each has its own port, so results cannot mix. */
export class AppServer {
  readonly gate: Gate;
  readonly inspectorProxy = new InspectorProxy();
  private readonly options: AppServerOptions;
  private readonly http: Server;
  private readonly sockets = new WebSocketServer({ noServer: true, maxPayload: MOST_FRAME_BYTES });
  private readonly commandSockets = new WebSocketServer({ noServer: true, maxPayload: MOST_FRAME_BYTES });

  static async listen(options: AppServerOptions): Promise<AppServer> {
    const server = new AppServer(options);
    const port = options.port ?? options.device.network?.port;
    if (port !== undefined || !options.device.isExternal) return server.listenOn(port ?? 0);
    return server.listenOn(DEFAULT_PORT).catch(() => {
      options.onNotice(`Port ${DEFAULT_PORT} is in use, so Insitu takes another.`);
      return server.listenOn(0);
    });
  }

  private constructor(options: AppServerOptions) {
    this.options = options;
    this.gate = new Gate(options.device.network, (address) => {
      options.onNotice(
        `Turned away ${address}. If that is your device, set \`deviceAddress: '${address}'\` on its target.`,
      );
    });
    this.http = createServer((request, response) => this.serve(request, response));
    this.http.on('upgrade', (request, socket, head) => this.upgrade(request, socket, head));
  }

  get port(): number {
    return (this.http.address() as AddressInfo).port;
  }

  /** Asks the app's native side, which listens even when its JavaScript does not. */
  askNativeToReload(): void {
    for (const socket of this.commandSockets.clients)
      socket.send(JSON.stringify({ version: 2, method: 'reload' }));
  }

  async close(): Promise<void> {
    for (const socket of [...this.sockets.clients, ...this.commandSockets.clients]) socket.terminate();
    const closed = once(this.http.close(), 'close');
    this.http.closeAllConnections();
    await closed;
  }

  private async listenOn(port: number): Promise<this> {
    const address = this.options.device.network?.address ?? '127.0.0.1';
    try {
      await once(this.http.listen(port, address), 'listening');
      return this;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EADDRNOTAVAIL') {
        throw new InsituError(`${address} is not an address of this computer.`, {
          fix: 'Correct `lan` on the target.',
        });
      }
      throw new InsituError(`Port ${port} ${code === 'EADDRINUSE' ? 'is in use' : 'cannot be used'}.`, {
        fix: 'Choose another port, or none: then a free one is used.',
      });
    }
  }

  private serve(request: IncomingMessage, response: ServerResponse): void {
    const { bundler, device } = this.options;
    const url = urlOf(request);
    const refusal = this.gate.refusalOf(request);
    if (refusal !== undefined || !url) {
      response.writeHead(403, { 'content-type': 'text/plain' }).end(refusal);
      return;
    }
    if (device.serve?.(url, request, response)) return;

    const extension = /\.(bundle|map)(?=$|\/\/&)/.exec(url.pathname)?.[0];
    const platform = url.searchParams.get('platform') ?? device.platform;
    if (url.pathname === '/status') {
      // Exactly this, or the app falls back to another bundle.
      response.end('packager-status:running');
    } else if (ASSET.test(url.pathname)) {
      // Metro reads a URL in its own way, so it gets the one that was checked.
      request.url = url.pathname + url.search;
      bundler.serve(request, response);
    } else if (extension && platform !== device.platform) {
      this.options.onNotice(
        `An app on another platform asked for a bundle, but this target is for ${device.platform}.`,
      );
      response.writeHead(409).end(`This Insitu session is for ${device.platform}.`);
    } else if (extension) {
      bundler.serveBoot(platform, request, response, extension);
    } else {
      response.writeHead(404).end();
    }
  }

  private upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const { isVacant, onApp, onBootError } = this.options;
    const url = this.gate.refusalOf(request) === undefined ? urlOf(request) : null;
    const ignore = (client: WebSocket): unknown => client.on('error', () => client.terminate());
    socket.on('error', () => socket.destroy());

    if (url?.pathname === '/@insitu/session' && isVacant()) {
      this.sockets.handleUpgrade(request, socket, head, onApp);
    } else if (url?.pathname === '/hot') {
      // Left open and silent: Fast Refresh then neither patches a running test nor shows its banner.
      this.sockets.handleUpgrade(request, socket, head, ignore);
    } else if (url?.pathname === '/inspector/device') {
      this.sockets.handleUpgrade(request, socket, head, (client) =>
        this.inspectorProxy.keep(client, request),
      );
    } else if (url?.pathname === '/message') {
      this.commandSockets.handleUpgrade(request, socket, head, ignore);
    } else {
      if (url?.pathname === '/@insitu/boot-failed') onBootError(url.searchParams.get('message') ?? '');
      socket.end('HTTP/1.1 403 Forbidden\r\n\r\n', () => socket.destroy());
    }
  }
}

function urlOf(request: IncomingMessage): URL | null {
  return URL.parse(`http://${request.headers.host ?? ''}${request.url ?? ''}`);
}
