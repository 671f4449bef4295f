// What only the computer at the other end can do to the device.
import { send } from '../connection.ts';
import type { Step } from '../elements/step.ts';
import type { DeviceRequest, Reply, ScreenshotRequest } from '../protocol.ts';

const waiting = new Map<number, (reply: Reply) => void>();
let lastId = 0;

/** The engine answers each request, within a deadline of its own. */
export async function askDevice(step: Step, request: DeviceRequest | ScreenshotRequest): Promise<void> {
  const id = ++lastId;
  const { error, change } = await new Promise<Reply>((resolve) => {
    waiting.set(id, resolve);
    send({ type: 'request', id, request });
  });
  step.throwIfCancelled();
  if (error === undefined) return;
  if (change === undefined) throw step.error(`failed: ${error}`);
  throw Object.assign(step.error(`failed: ${error}`, 'AssertionError'), { screenshotChange: change });
}

export function takeReply(reply: Reply): void {
  waiting.get(reply.id)?.(reply);
  waiting.delete(reply.id);
}
