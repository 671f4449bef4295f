import { randomBytes } from 'node:crypto';
import { Duplex } from 'node:stream';

const HEADER_BYTES = 24;
const MAX_PAYLOAD = 1024 * 1024;
const VERSION = 0x01000001;
const AUTH = { token: 1, signature: 2 };

/** The device's end of an adb transport (protocol.txt in adb's source). Each service is a Duplex. */
export class Connection {
  #socket;
  #device;
  #onOpen;
  #streams = new Map();
  #lastId = 0;
  #received = Buffer.alloc(0);

  /** `onOpen(service)` returns a function that takes the new stream, or nothing to refuse. */
  constructor(socket, { device, onOpen }) {
    this.#socket = socket;
    this.#device = device;
    this.#onOpen = onOpen;
    socket.on('data', (chunk) => this.#read(chunk)).on('error', () => socket.destroy());
    socket.on('close', () => this.#streams.forEach(({ stream }) => stream.destroy()));
  }

  /** Answers the host's greeting according to the device's state. An offline device stays silent. */
  greet() {
    const { state, info } = this.#device;
    const properties = `ro.product.name=${info.product};ro.product.model=${info.model};ro.product.device=${info.product}`;
    if (state === 'device')
      this.#send('CNXN', VERSION, MAX_PAYLOAD, `device::${properties};features=shell_v2,cmd`);
    if (state === 'unauthorized') this.#send('AUTH', AUTH.token, 0, randomBytes(20));
  }

  /** Opens a stream towards the host, as a reversed port does. */
  open(service) {
    const entry = this.#createStream(0);
    this.#send('OPEN', entry.id, 0, `${service}\0`);
    return entry.stream;
  }

  close() {
    this.#socket.destroy();
  }

  #read(chunk) {
    this.#received = Buffer.concat([this.#received, chunk]);
    while (this.#received.length >= HEADER_BYTES) {
      const packet = this.#received;
      const end = HEADER_BYTES + packet.readUInt32LE(12);
      if (packet.length < end) return;
      this.#received = packet.subarray(end);
      this.#handle(
        packet.toString('latin1', 0, 4),
        packet.readUInt32LE(4),
        packet.readUInt32LE(8),
        packet.subarray(HEADER_BYTES, end),
      );
    }
  }

  #handle(command, remoteId, localId, payload) {
    const entry = this.#streams.get(localId);
    if (command === 'CNXN' || (command === 'AUTH' && remoteId === AUTH.signature)) this.greet();
    else if (command === 'OPEN') this.#accept(remoteId, payload.toString().replace(/\0$/, ''));
    else if (command === 'OKAY' && entry) entry.acknowledged(remoteId);
    else if (command === 'CLSE' && entry) entry.closedByHost();
    else if (command === 'WRTE' && entry) {
      this.#send('OKAY', localId, remoteId);
      entry.stream.push(payload);
    }
  }

  #accept(remoteId, service) {
    const serve = this.#onOpen(service);
    if (!serve) return this.#send('CLSE', 0, remoteId);
    const { id, stream } = this.#createStream(remoteId);
    this.#send('OKAY', id, remoteId);
    serve(stream);
  }

  // Each WRTE must be acknowledged before the next, and the first must wait for the host's id.
  #createStream(remoteId) {
    const id = ++this.#lastId;
    let resume;
    const write = (data, done) => {
      if (data.length === 0) return done();
      const payload = remoteId ? data.subarray(0, MAX_PAYLOAD) : data.subarray(0, 0);
      resume = () => write(data.subarray(payload.length), done);
      if (remoteId) this.#send('WRTE', id, remoteId, payload);
    };
    const stream = new Duplex({
      read() {},
      write: (data, encoding, done) => write(data, done),
      destroy: (error, done) => {
        if (this.#streams.delete(id) && remoteId) this.#send('CLSE', id, remoteId);
        done();
      },
    });
    stream.on('finish', () => stream.destroy()).on('error', () => stream.destroy());
    const entry = {
      id,
      stream,
      acknowledged(hostId) {
        const next = resume;
        [remoteId, resume] = [hostId, undefined];
        next?.();
      },
      closedByHost() {
        stream.on('end', () => stream.destroy()).push(null);
        stream.resume();
      },
    };
    this.#streams.set(id, entry);
    return entry;
  }

  #send(command, first, second, data = '') {
    const payload = Buffer.from(data);
    const header = Buffer.alloc(HEADER_BYTES);
    header.write(command, 'latin1');
    [first, second, payload.length].forEach((value, index) => header.writeUInt32LE(value, 4 + 4 * index));
    header.writeInt32LE(~header.readInt32LE(0), 20);
    this.#socket.write(Buffer.concat([header, payload]));
  }
}
