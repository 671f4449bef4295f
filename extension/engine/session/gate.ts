// Our server hands out the project's source, so no web page but our own may reach it.
import type { IncomingHttpHeaders } from 'node:http';

/** An Android emulator calls its host 10.0.2.2, and Genymotion 10.0.3.2. */
const LOCAL_NAMES = ['127.0.0.1', 'localhost', '[::1]', '10.0.2.2', '10.0.3.2'];

/** Why the request is refused, if it is. */
export function refusalOf(headers: IncomingHttpHeaders): string | undefined {
  const host = URL.parse(`http://${headers.host ?? ''}`);
  // A foreign name that leads to us is how DNS rebinding looks.
  if (!host || !LOCAL_NAMES.includes(host.hostname)) return 'Unknown Host.';
  // React Native's WebSocket sends the server's own address as its Origin.
  if (headers.origin !== undefined && URL.parse(headers.origin)?.host !== host.host) return 'Foreign Origin.';
  // A <script> on another site sends no Origin.
  if (!['same-origin', 'none'].includes(headers['sec-fetch-site'] ?? 'none')) return 'Cross-site request.';
  return undefined;
}
