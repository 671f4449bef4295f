// A real Selenium Grid on loopback: a hub, and nodes with one Chromium each.
import { spawn } from 'node:child_process';
import selenium from 'selenium-server';
import { freePort } from '../support/ports.js';
import { descendantsOf, waitUntilGone } from '../support/processes.js';
import { Folder } from '../support/project.js';
import { until } from '../support/wait.js';

export const CAPABILITIES = {
  browserName: 'chrome',
  'goog:chromeOptions': {
    args: [
      '--headless',
      '--no-sandbox',
      '--disable-dev-shm-usage',
      // These keep it from calling home.
      '--disable-background-networking',
      '--disable-component-update',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.*',
    ],
  },
};

export class Grid {
  nodes = [];
  #temp = new Folder();

  async start(count) {
    this.hub = await this.#launch('hub');
    const { origin } = this.hub;
    this.url = `${origin}/wd/hub`;
    await until(
      () => this.#slots(),
      () => 'the hub',
      60_000,
    );
    const flags = ['-hub', `${origin}/grid/register`, '-browser', 'browserName=chrome,maxInstances=1'];
    while (this.nodes.length < count) this.nodes.push(await this.#launch('node', ...flags));
    await until(
      async () => (await this.#slots())?.total === count,
      () => 'the nodes',
      60_000,
    );
  }

  async freeSlots() {
    return (await this.#slots()).free;
  }

  /** As if its machine had lost power. */
  async kill({ child }) {
    if (child.exitCode !== null || child.signalCode !== null) return;
    const processes = [{ pid: child.pid }, ...descendantsOf(child.pid)];
    for (const { pid } of processes) {
      try {
        process.kill(pid, 'SIGKILL');
      } catch {
        // It went with its parent.
      }
    }
    await waitUntilGone(processes);
  }

  async stop() {
    for (const each of [...this.nodes, this.hub].filter(Boolean)) await this.kill(each);
    this.#temp.remove();
  }

  async #launch(role, ...flags) {
    const port = await freePort();
    const java = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-jar', selenium.path];
    const child = spawn('java', [...java, '-role', role, '-host', '127.0.0.1', '-port', port, ...flags], {
      env: { ...process.env, TMPDIR: this.#temp.root },
      stdio: 'ignore',
    });
    return { child, origin: `http://127.0.0.1:${port}` };
  }

  async #slots() {
    const response = await fetch(`${this.hub.origin}/grid/api/hub`).catch(() => undefined);
    return response?.ok ? (await response.json()).slotCounts : undefined;
  }
}
