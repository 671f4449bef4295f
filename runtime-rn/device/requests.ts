// What only the computer at the other end can do to the device.
import { send } from '../connection.ts';
import type { Step } from '../elements/step.ts';
import type { DeviceRequest } from '../protocol.ts';

const waiting = new Map<number, (error: string | undefined) => void>();
let lastId = 0;

/** The engine answers each request, within a deadline of its own. */
export async function askDevice(step: Step, request: DeviceRequest): Promise<void> {
  const id = ++lastId;
  const error = await new Promise<string | undefined>((resolve) => {
    waiting.set(id, resolve);
    send({ type: 'request', id, request });
  });
  step.throwIfCancelled();
  if (error !== undefined) throw step.error(`failed: ${error}`);
}

export function takeReply({ id, error }: { id: number; error?: string }): void {
  waiting.get(id)?.(error);
  waiting.delete(id);
}
