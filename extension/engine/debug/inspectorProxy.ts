// The way to Hermes: React Native's inspector proxy. We reach it through memory, so it has no port to guard.
import { once } from 'node:events';
import { createServer, get, type IncomingMessage, type Server } from 'node:http';
import type { createConnection } from 'node:net';
import { duplexPair, type Duplex } from 'node:stream';
import { json } from 'node:stream/consumers';
import { WebSocket } from 'ws';
import { InsituError } from '../../common/errors.ts';
import { poll } from '../../common/poll.ts';
import { loadDevMiddleware, type DevMiddleware } from './devMiddleware.ts';
import type { Inspector, InspectorListener } from './inspector.ts';
import { SocketInspector } from './socketInspector.ts';

const ORIGIN = 'http://localhost';
const PAGE_TIMEOUT = 15_000;

interface Page {
  webSocketDebuggerUrl: string;
  reactNative: { capabilities: { nativePageReloads?: boolean } };
}

export class InspectorProxy {
  /** By the request that opened each, until the proxy has been given it. */
  private readonly devices = new Map<WebSocket, IncomingMessage | undefined>();
  private started: { server: Server; endpoints: DevMiddleware['websocketEndpoints'] } | undefined;

  /** An app that is refused asks again ever later, so its socket is kept. It is silent until someone debugs. */
  keep(socket: WebSocket, request: IncomingMessage): void {
    this.devices.set(socket, request);
    socket.on('error', () => socket.terminate());
    socket.on('close', () => this.devices.delete(socket));
  }

  async inspect(root: string, signal: AbortSignal, listener: InspectorListener): Promise<Inspector> {
    this.started ??= start(root);
    const page = await poll(() => this.findPage(), {
      ms: PAGE_TIMEOUT,
      interval: 50,
      signal,
    });
    if (!page) {
      const what = this.devices.size > 0 ? 'offers no JavaScript to debug' : 'has not connected to Insitu';
      throw new InsituError(`The app's inspector ${what}.`, {
        fix: 'Debugging needs a debug build that runs on Hermes. If it is one, close the app and debug again.',
      });
    }
    const socket = new WebSocket(page.webSocketDebuggerUrl, {
      origin: ORIGIN,
      createConnection: this.dial as unknown as typeof createConnection,
      // An answer is then passed on before the event that follows it.
      allowSynchronousEvents: false,
    });
    const inspector = new SocketInspector(socket, listener);
    await once(socket, 'open');
    return inspector;
  }

  private async findPage(): Promise<Page | undefined> {
    for (const [socket, request] of this.devices) {
      if (request) this.started?.endpoints['/inspector/device'].emit('connection', socket, request);
      this.devices.set(socket, undefined);
      // The proxy itself would first ask in a second.
      socket.send(JSON.stringify({ event: 'getPages' }));
    }
    const listing = get(`${ORIGIN}/json/list`, { createConnection: this.dial });
    const [response] = (await once(listing, 'response')) as [IncomingMessage];
    // Other runtimes, such as Reanimated's, are pages too. The newest comes last.
    return ((await json(response)) as Page[]).findLast(
      ({ reactNative }) => reactNative.capabilities.nativePageReloads,
    );
  }

  private readonly dial = (): Duplex => {
    const [ours, theirs] = duplexPair();
    ours.on('close', () => theirs.destroy());
    theirs.on('close', () => ours.push(null));
    // The proxy's version of ws calls these on every socket.
    Object.assign(theirs, { setTimeout: () => theirs, setNoDelay: () => theirs });
    this.started?.server.emit('connection', theirs);
    return ours;
  };
}

function start(root: string): NonNullable<InspectorProxy['started']> {
  const { middleware, websocketEndpoints: endpoints } = loadDevMiddleware(root, ORIGIN);
  const debuggers = endpoints['/inspector/debug'];
  const server = createServer(middleware).on('upgrade', (request, socket, head) =>
    debuggers.handleUpgrade(request, socket, head, (client) => debuggers.emit('connection', client, request)),
  );
  return { server, endpoints };
}
