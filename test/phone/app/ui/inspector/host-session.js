import { HermesAgent, METHOD_NOT_FOUND } from './hermes-agent.js';

const HOST_METHODS = /^(Log|Network)\.(en|dis)able$/;
const DOMAIN_SWITCH = /^(Runtime|Debugger)\.(en|dis)able$/;

/** One debugger's session with the app (HostAgent.cpp). It enables its domains again in each new runtime. */
export class HostSession {
  #send;
  #enabled = new Set();
  #agent;

  constructor(send) {
    this.#send = send;
  }

  setRuntime(worker) {
    if (this.#agent && this.#enabled.has('Runtime'))
      this.#send({ method: 'Runtime.executionContextsCleared' });
    this.#agent?.close();
    this.#agent = worker && new HermesAgent(worker, (method, params) => this.#send({ method, params }));
    for (const domain of this.#enabled) this.#agent?.handle(`${domain}.enable`, {}).catch(() => {});
  }

  async receive(text) {
    const { id, method, params = {} } = JSON.parse(text);
    const [, domain, direction] = DOMAIN_SWITCH.exec(method) ?? [];
    if (domain) this.#enabled[direction === 'en' ? 'add' : 'delete'](domain);
    try {
      if (HOST_METHODS.test(method) || (domain && !this.#agent)) return this.#send({ id, result: {} });
      if (!this.#agent) throw Object.assign(new Error(method), { code: METHOD_NOT_FOUND });
      this.#send({ id, result: await this.#agent.handle(method, params) });
    } catch ({ code, message }) {
      this.#send({ id, error: { code, message } });
    }
  }

  close() {
    this.#agent?.close();
  }
}
