// Serves the review page on loopback. It writes to the project, so only a page that knows its address may reach it.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { lstatSync, readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { InsituError, messageOf } from '../../common/errors.ts';
import { pageHtml, pagePolicy, type PageShell } from '../../common/reviewMessages.ts';
import { REVIEW_PAGE_FOLDER } from '../../engine/ownFiles.ts';
import { Gate } from '../../engine/session/gate.ts';
import { answer } from './answer.ts';
import { feed } from './feed.ts';
import type { Served } from './report.ts';

const SHELL: PageShell = { setup: { host: 'server', pictures: 'pictures' }, assets: '.', source: "'self'" };
const ASSET_TYPES = new Map([
  ['page.js', 'text/javascript'],
  ['page.css', 'text/css'],
]);
const HEADERS = new Map([
  ['content-security-policy', `${pagePolicy(SHELL)}; frame-ancestors 'none'`],
  ['x-content-type-options', 'nosniff'],
]);
/** Enough for a decision on 50,000 changes. */
const MAX_BODY_BYTES = 4_000_000;

interface Reply {
  status?: number;
  body: string | Buffer;
  type?: string;
}

/** Resolves to the page's address. The server lasts as long as the process. */
export async function serveReview(served: Served, port: number): Promise<string> {
  const prefix = Buffer.from(`/${randomBytes(16).toString('hex')}/`);
  const gate = new Gate(undefined, () => undefined);
  const server = createServer((request, response) => {
    response.setHeaders(HEADERS);
    // A terminal in a browser opens the address as a link from its own site. No site can read what that loads.
    if (request.method === 'GET' && request.headers['sec-fetch-dest'] === 'document')
      delete request.headers['sec-fetch-site'];
    const refusal = gate.refusalOf(request);
    if (refusal) return send(response, { status: 403, body: refusal });
    const url = Buffer.from(request.url?.split('?')[0] ?? '');
    if (url.length < prefix.length || !timingSafeEqual(url.subarray(0, prefix.length), prefix))
      return send(response, { status: 403, body: 'Open the whole address that `insitu review` printed.' });
    const name = url.subarray(prefix.length).toString();
    if (request.method === 'GET' && name === 'events') return feed(response, served.store, served.summary);
    route(served, name, request).then(
      (reply) => send(response, reply),
      (error: unknown) => send(response, { status: 500, body: messageOf(error) }),
    );
  });
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: unknown) => {
    throw new InsituError(`Could not listen on port ${port}: ${messageOf(error)}`, {
      fix: 'Give --port another number, or leave it out for a free one.',
    });
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}${prefix.toString()}`;
}

async function route(served: Served, name: string, request: IncomingMessage): Promise<Reply> {
  if (request.method === 'POST' && name === 'messages') {
    if (!(Number(request.headers['content-length']) <= MAX_BODY_BYTES))
      return { status: 413, body: 'The message is too long, or does not say how long it is.' };
    const messages = answer(served, await text(request));
    return messages
      ? { body: JSON.stringify(messages), type: 'application/json' }
      : { status: 400, body: 'That is not a decision.' };
  }
  if (request.method !== 'GET') return { status: 405, body: 'Method not allowed.' };
  if (name === '') return { body: pageHtml(SHELL), type: 'text/html' };
  // Always this package's own: a report's scripts could do anything with the right to accept.
  if (ASSET_TYPES.has(name))
    return { body: readFileSync(path.join(REVIEW_PAGE_FOLDER, name)), type: ASSET_TYPES.get(name) };

  const [, hash] = /^pictures\/([0-9a-f]{64})\.png$/.exec(name) ?? [];
  const file = hash && served.store.picturePath(hash);
  if (!file || !isPlainFile(file)) return { status: 404, body: 'Not found.' };
  return { body: readFileSync(file), type: 'image/png' };
}

function isPlainFile(file: string): boolean {
  const stats = lstatSync(file, { throwIfNoEntry: false });
  return stats !== undefined && stats.isFile() && lstatSync(path.dirname(file)).isDirectory();
}

function send(response: ServerResponse, { status = 200, body, type = 'text/plain' }: Reply): void {
  // A picture is named for its bytes.
  const caching = type === 'image/png' ? 'private, max-age=86400, immutable' : 'no-store';
  response.writeHead(status, { 'content-type': type, 'cache-control': caching }).end(body);
}
