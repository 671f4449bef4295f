/** The native half of JavaScript's WebSocket (WebSocketModule.kt, RCTWebSocketModule.mm). */
export class AppSockets {
  #sockets = new Map();
  #network;
  #emit;

  constructor(network, emit) {
    this.#network = network;
    this.#emit = emit;
  }

  connect(id, { url, protocols, headers }) {
    const given = Object.fromEntries(
      Object.entries(headers ?? {}).map(([name, value]) => [name.toLowerCase(), value]),
    );
    let socket;
    try {
      const origin = `http://${new URL(url).host}`;
      socket = this.#network.openSocket(url, { protocols, headers: { origin, ...given } });
    } catch (error) {
      return this.#emit('websocketFailed', { id, message: error.message });
    }
    const end = (event, details) => this.#sockets.delete(id) && this.#emit(event, { id, ...details });
    this.#sockets.set(id, socket);
    socket.on('open', () => this.#emit('websocketOpen', { id, protocol: socket.protocol }));
    socket.on('message', (data, isBinary) =>
      this.#emit('websocketMessage', {
        id,
        type: isBinary ? 'binary' : 'text',
        data: data.toString(isBinary ? 'base64' : 'utf8'),
      }),
    );
    socket.on('error', ({ message }) => end('websocketFailed', { message }));
    // A connection that drops with no close frame is a failure.
    socket.on('close', (code, reason) =>
      code === 1006
        ? end('websocketFailed', { message: null })
        : end('websocketClosed', { code, reason: String(reason) }),
    );
  }

  send(id, data) {
    this.#open(id)?.send(data);
  }

  ping(id) {
    this.#open(id)?.ping();
  }

  close(id, { code, reason }) {
    const isSendable = (code >= 3000 && code < 5000) || [1000, 1001, 1002, 1003, 1008, 1011].includes(code);
    this.#open(id)?.close(isSendable ? code : 1000, Buffer.from(reason).subarray(0, 123));
  }

  closeAll() {
    for (const socket of this.#sockets.values()) socket.close(1001);
    this.#sockets.clear();
  }

  #open(id) {
    const socket = this.#sockets.get(id);
    return socket?.readyState === 1 ? socket : undefined;
  }
}
