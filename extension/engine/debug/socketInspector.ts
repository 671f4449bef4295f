import type { WebSocket } from 'ws';
import * as v from 'valibot';
import type { Inspector, InspectorListener, Params } from './inspector.ts';

const params = v.optional(v.record(v.string(), v.unknown()), {});
const message = v.pipe(
  v.string(),
  v.parseJson(),
  v.union([
    v.object({ id: v.number(), result: params, error: v.optional(v.object({ message: v.string() })) }),
    v.object({ method: v.string(), params }),
  ]),
);

/** CDP over an open WebSocket. */
export class SocketInspector implements Inspector {
  readonly lost: Promise<unknown>;
  private readonly socket: WebSocket;
  private readonly waiting = new Map<number, PromiseWithResolvers<Params>>();
  private lastId = 0;

  constructor(socket: WebSocket, listener: InspectorListener) {
    this.socket = socket;
    this.lost = new Promise((resolve) => socket.on('close', resolve)).then(() => {
      for (const { reject } of this.waiting.values()) reject(new Error('The app has gone.'));
    });
    socket.on('error', () => socket.terminate());
    socket.on('message', (data: Buffer) => {
      try {
        this.receive(v.parse(message, data.toString()), listener);
      } catch {
        // What a device says cannot be trusted to have the protocol's shape.
        socket.terminate();
      }
    });
  }

  send(method: string, params: Params = {}): Promise<Params> {
    const id = ++this.lastId;
    const answer = Promise.withResolvers<Params>();
    this.waiting.set(id, answer);
    this.socket.send(JSON.stringify({ id, method, params }), (error) => error && answer.reject(error));
    return answer.promise.finally(() => this.waiting.delete(id));
  }

  close(): void {
    this.socket.close();
  }

  private receive(received: v.InferOutput<typeof message>, listener: InspectorListener): void {
    if ('method' in received) listener(received.method, received.params);
    else if (received.error) this.waiting.get(received.id)?.reject(new Error(received.error.message));
    else this.waiting.get(received.id)?.resolve(received.result);
  }
}
