// Our server hands out the project's source, so only the app may reach it: no web page, and no other device.
import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Network } from '../targets/target.ts';

/** An Android emulator calls its host 10.0.2.2, and Genymotion 10.0.3.2. */
const LOCAL_NAMES = ['127.0.0.1', 'localhost', '[::1]', '10.0.2.2', '10.0.3.2'];

/** A remote browser is sent to this path with its token at the end, and trades that for a cookie. */
export const ENTRANCE = '/@insitu/enter/';
const COOKIE = 'insitu-token=';

export function tokenCookie(token: string): string {
  return `${COOKIE}${token}; Path=/; HttpOnly; SameSite=Strict`;
}

function hasToken({ url = '', headers }: IncomingMessage, token: string): boolean {
  const cookies = headers.cookie?.split(/; */) ?? [];
  const equals = (a: Buffer, b: Buffer): boolean => a.length === b.length && timingSafeEqual(a, b);
  return (
    equals(Buffer.from(url), Buffer.from(ENTRANCE + token)) ||
    cookies.some((cookie) => equals(Buffer.from(cookie), Buffer.from(COOKIE + token)))
  );
}

export class Gate {
  private readonly network: Network | undefined;
  private readonly onStranger: (address: string) => void;
  private readonly strangers = new Set<string>();
  private peer: string | undefined;
  private isExpecting = false;

  /** With no `network` the server is on loopback. `onStranger` hears once of each address that is turned away. */
  constructor(network: Network | undefined, onStranger: (address: string) => void) {
    this.network = network;
    this.onStranger = onStranger;
    this.peer = network?.peer;
  }

  /** A stock app can send no token, so on a network the first to ask after our launch is taken to be it. */
  expectApp(): void {
    this.isExpecting = true;
    if (this.network?.isRoaming) this.peer = this.network.peer;
  }

  /** Why the request is refused, if it is. */
  refusalOf(request: IncomingMessage): string | undefined {
    const { headers, socket } = request;
    const { address, publicName, token } = this.network ?? {};
    const host = URL.parse(`http://${headers.host ?? ''}`);
    // A foreign name that leads to us is how DNS rebinding looks.
    if (
      !host ||
      /[/\\?#@]/.test(headers.host ?? '') ||
      ![...LOCAL_NAMES, address, publicName].includes(host.hostname)
    )
      return 'Unknown Host.';
    // React Native's WebSocket sends the server's own address as its Origin.
    if (headers.origin !== undefined && URL.parse(headers.origin)?.host !== host.host)
      return 'Foreign Origin.';
    // A <script> on another site sends no Origin.
    if (!['same-origin', 'none'].includes(headers['sec-fetch-site'] ?? 'none')) return 'Cross-site request.';
    if (token !== undefined) return hasToken(request, token) ? undefined : 'Unknown browser.';
    return !this.network || this.admits(socket.remoteAddress ?? '') ? undefined : 'Unknown device.';
  }

  private admits(address: string): boolean {
    if (this.isExpecting) this.peer ??= address;
    if (address === this.peer) return true;
    if (!this.strangers.has(address)) this.onStranger(address);
    this.strangers.add(address);
    return false;
  }
}
