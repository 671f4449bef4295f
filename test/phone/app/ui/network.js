import http from 'node:http';
import net from 'node:net';
import WebSocket from 'ws';

const REDIRECTS = [301, 302, 303, 307, 308];

/** All of the app's traffic. `route(host, port)` gives the loopback port that a connection may use, if any. */
export class Network {
  #userAgent;
  #agent = new http.Agent();

  constructor({ route, userAgent }) {
    this.#userAgent = userAgent;
    this.#agent.createConnection = ({ host, port }, callback) => {
      route(host, Number(port)).then((target) => {
        if (target) callback(null, net.connect({ host: '127.0.0.1', noDelay: true, ...target }));
        else
          callback(
            Object.assign(new Error(`Failed to connect to ${host}:${port}`), { code: 'ECONNREFUSED' }),
          );
      }, callback);
    };
  }

  async request({ method = 'GET', url, headers = {}, body, timeout, signal }, redirectsLeft = 20) {
    const response = await new Promise((resolve, reject) => {
      if (!url.startsWith('http:')) throw new Error(`Failed to connect to ${url}`);
      const options = {
        method,
        agent: this.#agent,
        signal,
        headers: { 'user-agent': this.#userAgent, ...headers },
      };
      const request = http.request(url, options, (incoming) => {
        const { statusCode: status, headers } = incoming;
        incoming
          .toArray()
          .then((chunks) => resolve({ url, status, headers, body: Buffer.concat(chunks) }), reject);
      });
      if (timeout > 0) {
        const timer = setTimeout(
          () => request.destroy(Object.assign(new Error('timeout'), { code: 'ETIMEDOUT' })),
          timeout,
        );
        request.on('close', () => clearTimeout(timer));
      }
      request.on('error', reject).end(body);
    });
    if (!REDIRECTS.includes(response.status) || redirectsLeft === 0) return response;
    const next = { url: new URL(response.headers.location, url).href, headers, timeout, signal };
    return this.request(response.status >= 307 ? { ...next, method, body } : next, redirectsLeft - 1);
  }

  openSocket(url, { protocols, headers } = {}) {
    // The phone speaks no TLS. Port 0 is never routed, so such a socket fails like any refused one.
    const plainUrl = /^(ws|http):/.test(url) ? url : 'ws://unreachable:0';
    return new WebSocket(plainUrl, protocols ?? [], {
      agent: this.#agent,
      perMessageDeflate: false,
      headers: { 'user-agent': this.#userAgent, ...headers },
    });
  }
}
