// Keeps the open pages up to date with a store that other processes write to.
import type { ServerResponse } from 'node:http';
import { messageOf } from '../../common/errors.ts';
import type { HostMessage, RunSummary } from '../../common/reviewMessages.ts';
import type { ReviewStore } from '../../engine/review/store.ts';

/** Unlike a watcher, this survives the folder's deletion, and works on a network drive. */
const POLL_MS = 700;

/** Sends server-sent events until the page goes. */
export function feed(response: ServerResponse, store: ReviewStore, summary: RunSummary | undefined): void {
  const send = (message: HostMessage): void => void response.write(`data: ${JSON.stringify(message)}\n\n`);
  let known: Map<string, string> | undefined;

  function sendNews(): void {
    const all = store.list();
    const before = known;
    const now = (known = new Map(all.map((change) => [change.id, JSON.stringify(change)])));
    if (!before) return send({ type: 'changes', changes: all });
    const changes = all.filter(({ id }) => now.get(id) !== before.get(id));
    const removed = [...before.keys()].filter((id) => !now.has(id));
    if (changes.length + removed.length > 0) send({ type: 'update', changes, removed });
  }

  function look(): void {
    try {
      sendNews();
    } catch (error) {
      // The page says that it has lost the server, and connects again.
      console.error(`Could not read ${store.folder}: ${messageOf(error)}`);
      response.destroy();
    }
  }

  const timer = setInterval(look, POLL_MS);
  response.on('close', () => clearInterval(timer));
  response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' });
  if (summary) send({ type: 'summary', summary });
  look();
}
