import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import { freePort } from '../../support/ports.js';
import { until, within } from '../device/wait.js';

// With these, the server looks for no USB device, no emulator port and no mDNS service.
const NO_DISCOVERY = {
  ADB_USB: '0',
  ADB_EMU: '0',
  ADB_LOCAL_TRANSPORT_MAX_PORT: '1',
  ADB_MDNS: '0',
  ADB_MDNS_AUTO_CONNECT: '0',
};
const TIMEOUT_MS = 15_000;

/** The real adb server on a port of its own, so that it never meets the developer's. */
export class AdbServer {
  #path;
  #child;
  #port;
  #kill = () => this.#child.kill('SIGKILL');

  async start({ path, env }) {
    this.#path = path;
    this.#port = await freePort();
    this.env = { ...env, ...NO_DISCOVERY, ANDROID_ADB_SERVER_PORT: String(this.#port) };
    process.on('exit', this.#kill);
    await this.#spawn();
  }

  get pid() {
    return this.#child.pid;
  }

  /** The next server knows no device. A client may have started it sooner than we do. */
  async restart() {
    await this.#end();
    await this.#spawn();
  }

  /** Runs the real client. Resolves to { stdout, stderr, code }, whatever the code. */
  run(args, { input = '', encoding = 'utf8' } = {}) {
    return new Promise((resolve) => {
      const options = { env: this.env, encoding, timeout: TIMEOUT_MS, maxBuffer: Infinity };
      const { stdin } = execFile(this.#path, args, options, (error, stdout, stderr) =>
        resolve({ stdout, stderr: String(stderr), code: error ? (error.code ?? error.signal) : 0 }),
      );
      stdin.on('error', () => stdin.destroy()).end(input);
    });
  }

  async attach(device, port) {
    // The server holds its answer back while a device is silent, so its list is what tells.
    const request = this.#request(device.avd ? `host:emulator:${port}` : `host:connect:127.0.0.1:${port}`);
    request.catch(() => {});
    await this.waitForState(device);
  }

  async detach({ serial, avd }) {
    if (!avd) await this.#request(`host:disconnect:${serial}`);
    await until(
      `adb to forget ${serial}`,
      async () => !(await this.#request('host:devices')).includes(`${serial}\t`),
    );
  }

  async waitForState({ serial, state }) {
    const isListed = async () => (await this.#request('host:devices')).includes(`${serial}\t${state}`);
    await until(`adb to list ${serial} as ${state}`, isListed);
  }

  async stop() {
    process.off('exit', this.#kill);
    if (this.#child) await this.#end();
  }

  async #spawn() {
    this.#child = spawn(this.#path, ['nodaemon', 'server'], { env: this.env, stdio: 'ignore' });
    await until('the adb server to listen', () => this.#request('host:version').catch(() => false));
  }

  async #end() {
    if (this.#kill()) return within(TIMEOUT_MS, 'the adb server to exit', once(this.#child, 'exit'));
    await this.#request('host:kill').catch(() => {});
    await until('the adb server to exit', () =>
      this.#request('host:version').then(
        () => false,
        () => true,
      ),
    );
  }

  async #request(text) {
    const socket = net.connect(this.#port, '127.0.0.1').setTimeout(TIMEOUT_MS, () => socket.destroy());
    socket.write(text.length.toString(16).padStart(4, '0') + text);
    return (await socket.toArray()).join('');
  }
}
