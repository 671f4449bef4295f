import { once } from 'node:events';
import net from 'node:net';
import { FORBIDDEN_PORTS } from '../../device/device.js';

const withLength = (text) => text.length.toString(16).padStart(4, '0') + text;
const fail = (message) => `FAIL${withLength(message)}`;

/** `adb reverse`. The traffic really passes through the adb server, and the mappings die with the connection. */
export class Reverses {
  #byDevicePort = new Map();
  #connection;

  constructor(connection) {
    this.#connection = connection;
  }

  /** Pairs such as ['tcp:8081', 'tcp:40000'], the device's end first. */
  list() {
    return Array.from(this.#byDevicePort, ([local, { remote }]) => [local, remote]);
  }

  /** The device shares the host's ports, so a free one stands in for the port that the app dials. */
  route(port) {
    const { server, remote } = this.#byDevicePort.get(`tcp:${port}`) ?? {};
    if (!server || FORBIDDEN_PORTS.includes(Number(remote.slice('tcp:'.length)))) return undefined;
    return { port: server.address().port };
  }

  clear() {
    for (const local of this.#byDevicePort.keys()) this.#remove(local);
  }

  /** handle_forward_request in adb.cpp */
  async answer(request) {
    if (request === 'list-forward')
      return withLength(
        this.list()
          .map((pair) => `host-1 ${pair.join(' ')}\n`)
          .join(''),
      );
    if (request === 'killforward-all') {
      this.clear();
      return 'OKAY';
    }
    const [, removed] = /^killforward:(.*)$/.exec(request) ?? [];
    if (removed) return this.#remove(removed) ? 'OKAY' : fail(`listener '${removed}' not found`);

    const [, noRebind, local, remote] = /^forward:(norebind:)?(tcp:\d+);(tcp:\d+)$/.exec(request) ?? [];
    if (!local) return fail(`bad forward: ${request}`);
    if (noRebind && this.#byDevicePort.has(local)) return fail('cannot rebind existing socket');
    const server = net.createServer({ noDelay: true }, (socket) => {
      const stream = this.#connection.open(remote);
      socket.pipe(stream).pipe(socket);
      socket.on('error', () => stream.destroy());
      stream.on('close', () => socket.end());
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const chosen = local === 'tcp:0' ? String(server.address().port) : undefined;
    this.#remove(local);
    this.#byDevicePort.set(chosen ? `tcp:${chosen}` : local, { server, remote });
    return chosen ? `OKAY${withLength(chosen)}` : 'OKAY';
  }

  #remove(local) {
    this.#byDevicePort.get(local)?.server.close();
    return this.#byDevicePort.delete(local);
  }
}
