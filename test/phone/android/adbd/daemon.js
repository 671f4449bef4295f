import { once } from 'node:events';
import net from 'node:net';
import { Connection } from './connection.js';
import { Reverses } from './reverse.js';
import { serveExec, serveShell } from './shell-service.js';
import { serveSync } from './sync-service.js';

// `adb emu` sends the token in ~/.emulator_console_auth_token first, and prints what follows the second OK.
const CONSOLE_BANNER = 'Android Console: Authentication required\r\nOK\r\n';
const CONSOLE_WELCOME = "Android Console: type 'help' for a list of commands\r\nOK\r\n";

/** adbd on a loopback port, and for an emulator the console on the port below it. */
export class Daemon {
  connection;
  reverses;
  #device;
  #server = net.createServer({ noDelay: true }, (socket) => this.#accept(socket));
  #console = net.createServer((socket) => this.#serveConsole(socket));

  constructor(device) {
    this.#device = device;
  }

  /** Listens on the port it had before, or on a free one. */
  async listen() {
    for (let attemptsLeft = 50; ; attemptsLeft--) {
      await once(this.#server.listen(this.port ?? 0, '127.0.0.1'), 'listening');
      const { port } = this.#server.address();
      try {
        if (this.#device.avd) await once(this.#console.listen(port - 1, '127.0.0.1'), 'listening');
        this.port = port;
        return;
      } catch (error) {
        this.#server.close();
        if (attemptsLeft === 0) throw error;
      }
    }
  }

  close() {
    this.#server.close();
    this.#console.close();
    this.connection?.close();
  }

  #accept(socket) {
    this.connection?.close();
    this.connection = new Connection(socket, {
      device: this.#device,
      onOpen: (service) => this.#serviceFor(service),
    });
    const reverses = (this.reverses = new Reverses(this.connection));
    socket.on('close', () => reverses.clear());
  }

  #serviceFor(service) {
    const { shell, calls } = this.#device;
    const [, name, options, argument] = /^(\w+)([^:]*):(.*)$/s.exec(service) ?? [];
    calls.push(`${name} ${argument}`.trim());
    if (name === 'sync') return (stream) => serveSync(stream, (path) => shell.hostPath(path));
    if (name === 'reverse') return async (stream) => stream.end(await this.reverses.answer(argument));
    if (name !== 'shell' && name !== 'exec') return undefined;
    return (stream) => {
      const child = shell.run(argument);
      (options.includes(',v2') ? serveShell : serveExec)(stream, child);
      stream.on('close', () => shell.hangUp(child));
    };
  }

  #serveConsole(socket) {
    socket.on('error', () => socket.destroy()).write(CONSOLE_BANNER);
    socket.on('data', (data) => {
      for (const command of String(data).split(/\r?\n/).filter(Boolean)) {
        if (command === 'quit') return socket.end();
        if (command.startsWith('auth ')) {
          socket.write(CONSOLE_WELCOME);
          continue;
        }
        this.#device.calls.push(`emu ${command}`);
        if (command === 'avd name') socket.write(`${this.#device.avd}\r\nOK\r\n`);
        else if (command === 'kill')
          socket.write('OK: killing emulator, bye bye\r\nOK\r\n', () => void this.#device.powerOff());
        else socket.write("KO: unknown command, try 'help'\r\n");
      }
    });
  }
}
