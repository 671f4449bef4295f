// What only the computer at the other end can do to the device.
import { isConnected, send } from '../connection.ts';
import type { Step } from '../elements/step.ts';
import type { AppRequest, Reply } from '../protocol.ts';

const waiting = new Map<number, (reply: Reply) => void>();
let lastId = 0;

/** The engine answers each request, within a deadline of its own. */
export function request(request: AppRequest): Promise<Reply> {
  const id = ++lastId;
  return new Promise((resolve) => {
    waiting.set(id, resolve);
    if (isConnected()) send({ type: 'request', id, request });
    else dropRequests();
  });
}

export async function askDevice(step: Step, asked: AppRequest): Promise<void> {
  const { error, change } = await request(asked);
  step.throwIfCancelled();
  if (error === undefined) return;
  if (change === undefined) throw step.error(`failed: ${error}`);
  throw Object.assign(step.error(`failed: ${error}`, 'AssertionError'), { screenshotChange: change });
}

export function takeReply(reply: Reply): void {
  waiting.get(reply.id)?.(reply);
  waiting.delete(reply.id);
}

/** For when the engine has gone, and the app lives on. */
export function dropRequests(): void {
  for (const id of Array.from(waiting.keys())) takeReply({ id, error: 'the run was stopped.' });
}
