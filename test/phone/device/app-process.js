import { fork } from 'node:child_process';
import { once } from 'node:events';
import { openChannel } from '../app/common/channel.js';
import { within } from './wait.js';

const CALL_TIMEOUT_MS = 30_000;

/** One run of an app: a child process, and the channel to its native side. */
export class AppProcess {
  isAlive = true;
  #child;
  #channel;

  constructor(launch, handlers) {
    const options = {
      serialization: 'advanced',
      execArgv: [],
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    };
    this.#child = fork(new URL('../app/main.js', import.meta.url), options);
    this.pid = this.#child.pid;
    this.#channel = openChannel(this.#child, handlers);
    this.exited = once(this.#child, 'exit').then(() => {
      this.isAlive = false;
      this.#channel.abandon('The app is not running.');
    });
    this.post('create', launch);
  }

  post(method, ...args) {
    this.#channel.post(method, ...args);
  }

  async call(method, ...args) {
    if (!this.isAlive) throw new Error('The app is not running.');
    return within(CALL_TIMEOUT_MS, `the app to answer ${method}`, this.#channel.call(method, ...args));
  }

  async kill() {
    this.#child.kill('SIGKILL');
    await within(CALL_TIMEOUT_MS, `process ${this.pid} to exit`, this.exited);
  }
}
